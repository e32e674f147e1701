package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.TypeParameterText;
import typeshift.internal.print.TypeText;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Writes the declarations that add to the global scope or to a library's interface. */
public final class Augmented {
  private Augmented() {}

  /**
   * The declarations for properties of the target, or for global variables if there is none.
   *
   * @param isScript whether the file has neither imports nor exports, so that it is global itself
   */
  public static List<DeclarationText> of(
      @Nullable Declaration target,
      List<Property> properties,
      TypeWriter writer,
      boolean isScript) {
    return target != null
        ? members(target, properties, writer, isScript)
        : globals(properties, writer, isScript);
  }

  private static List<DeclarationText> globals(
      List<Property> properties, TypeWriter writer, boolean isScript) {
    List<String> modifiers = isScript ? List.of("declare", "var") : List.of("var");
    List<DeclarationText> variables = new ArrayList<>();
    for (Property property : properties) {
      Type type = property.optional() ? Kinds.orUndefined(property.type()) : property.type();
      if (Bodies.isVariableName(property.name())) {
        variables.add(
            new DeclarationText.DeclaredVariable(
                modifiers, property.name(), writer.type(type, property.name())));
      }
    }
    return isScript || variables.isEmpty() ? variables : List.of(global(variables));
  }

  private static DeclarationText global(List<DeclarationText> body) {
    return new DeclarationText.Namespace(List.of("declare", "global"), null, body);
  }

  private static List<DeclarationText> members(
      Declaration target, List<Property> properties, TypeWriter writer, boolean isScript) {
    Members members = new Members(properties, List.of(), List.of(), List.of());
    if (target.home() instanceof Declaration.Home.Global global
        && !global.qualifiedName().matches("Object|Function")) {
      DeclarationText merged = merged(target, global.qualifiedName(), members, writer, isScript);
      return List.of(isScript ? merged : global(List.of(merged)));
    }
    if (target.home() instanceof Declaration.Home.Dependency dependency
        && !dependency.qualifiedName().isEmpty()
        && !dependency.isOnlyValue()
        && !isScript) {
      // Node's modules are declared under their bare names.
      String specifier = dependency.specifier().replaceFirst("^node:", "");
      DeclarationText merged = merged(target, dependency.qualifiedName(), members, writer, false);
      return List.of(
          new DeclarationText.Namespace(
              List.of("declare", "module"), new TypeText.Quoted(specifier), List.of(merged)));
    }
    return List.of();
  }

  /** The interface that merges with the target, inside the namespaces of its dotted name. */
  private static DeclarationText merged(
      Declaration target, String dotted, Members members, TypeWriter writer, boolean isTopLevel) {
    int dot = dotted.lastIndexOf('.');
    // A declaration that merges may leave out the parameters that have defaults.
    boolean needsThem = Kinds.mentionsVariable(new Type.Structure(members));
    List<TypeParameterText> variables =
        target.typeParameters().stream()
            .filter(it -> needsThem || it.fallback() == null)
            .map(it -> new TypeParameterText(it.name(), null, null))
            .toList();
    DeclarationText text =
        new DeclarationText.Interface(
            List.of(),
            dotted.substring(dot + 1),
            variables,
            List.of(),
            writer.inside(target).members(members, List.of()));
    return dot < 0
        ? text
        : new DeclarationText.Namespace(
            isTopLevel ? List.of("declare", "namespace") : List.of("namespace"),
            TypeText.of(dotted.substring(0, dot)),
            List.of(text));
  }
}
