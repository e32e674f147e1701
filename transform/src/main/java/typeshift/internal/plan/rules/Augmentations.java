package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeParameterText;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.solve.Augmentation;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Declares what the project puts on a library's objects, and its globals, where it first does. */
public final class Augmentations implements Rule {
  @Override
  public void apply(Draft draft) {
    boolean isJavaScript = !Code.isTypeScript(draft.unit().root());
    for (Augmentation augmentation : draft.solution().augmentations()) {
      if (isJavaScript && belongsTo(augmentation.firstUse(), draft)) {
        for (Property property : augmentation.properties()) {
          draft.choose(
              new Choice.Augment(augmentation.target(), property, augmentation.firstUse()));
        }
      }
    }
    draft.write(sheet -> declareAll(draft, sheet));
  }

  private static boolean belongsTo(Node use, Draft draft) {
    return use.file().equals(draft.unit().syntax());
  }

  private static void declareAll(Draft draft, Sheet sheet) {
    Map<Optional<Declaration>, List<Choice.Augment>> byTarget = new LinkedHashMap<>();
    for (Choice choice : sheet.choices().shared()) {
      if (choice instanceof Choice.Augment augment && belongsTo(augment.firstUse(), draft)) {
        byTarget
            .computeIfAbsent(Optional.ofNullable(augment.target()), unused -> new ArrayList<>())
            .add(augment);
      }
    }
    boolean isScript = isScript(draft.unit());
    byTarget.forEach(
        (target, all) -> {
          Node first =
              all.stream()
                  .map(Choice.Augment::firstUse)
                  .min(Comparator.comparingInt(Node::start))
                  .orElseThrow();
          Node anchor = Code.topStatement(first);
          TypeWriter writer = sheet.writerAt(anchor);
          List<Property> properties = all.stream().map(Choice.Augment::property).toList();
          List<DeclarationText> texts =
              target.isPresent()
                  ? members(target.get(), properties, writer, isScript)
                  : globals(properties, writer, isScript);
          if (!texts.isEmpty()) {
            String lines = texts.stream().map(Printer::print).collect(Collectors.joining("\n"));
            sheet.add(Edits.above(anchor, "\n" + lines + "\n"));
          }
        });
  }

  /** Whether the result has neither imports nor exports, so that what it declares is global. */
  private static boolean isScript(Unit unit) {
    return !unit.hasModuleSyntax()
        && (unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG
            || (unit.file().loader() == ProjectFile.Loader.BUNDLER
                && Stream.of("require", "module", "exports")
                    .noneMatch(unit.bindings().globals()::containsKey)));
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
    List<TypeParameterText> variables =
        target.typeParameters().stream()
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
