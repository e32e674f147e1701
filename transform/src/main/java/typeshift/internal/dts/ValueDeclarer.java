package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Declares functions and variables, with a namespace for a function's properties. */
final class ValueDeclarer {
  private final ModuleFile module;
  private final DeclarationLayout layout;

  ValueDeclarer(ModuleFile module, DeclarationLayout layout) {
    this.module = module;
    this.layout = layout;
  }

  /** The class of the project that the type is the value of. */
  static @Nullable Declaration classIn(Type type) {
    return type instanceof Type.ValueOf value
            && value.declaration().form() == Declaration.Form.CLASS
            && value.declaration().home() instanceof Declaration.Home.Code
        ? value.declaration()
        : null;
  }

  /** The members of a value, if a function and a namespace can declare them all. */
  @Nullable Members asFunction(Type type) {
    if (!isSpelledOut(type)) {
      return null;
    }
    Members members = layout.facts().algebra().members(type);
    return !members.calls().isEmpty() && members.constructs().isEmpty() && fitsNamespace(members)
        ? members
        : null;
  }

  /** Whether the type has no name that its author or a library gave it. */
  static boolean isSpelledOut(Type type) {
    return type instanceof Type.Structure
        || (type instanceof Type.Named named
            && named.declaration().home() instanceof Declaration.Home.Invented)
        || (type instanceof Type.ValueOf value
            && value.declaration().form() != Declaration.Form.CLASS
            && value.declaration().home() instanceof Declaration.Home.Code);
  }

  static boolean fitsNamespace(Members members) {
    return members.indexes().isEmpty()
        && members.properties().stream().noneMatch(it -> it.name().startsWith("["));
  }

  /** The overloads of a function. */
  List<String> function(
      List<String> modifiers, String name, List<Signature> calls, Set<String> hidden) {
    return ForCallers.signatures(calls).stream()
        .map(
            it ->
                new DeclarationText.DeclaredFunction(
                    modifiers, name, writer(hidden).header(it, name)))
        .map(Printer::print)
        .distinct()
        .toList();
  }

  String variable(List<String> modifiers, String name, Type type, Set<String> hidden) {
    return Printer.print(
        new DeclarationText.DeclaredVariable(modifiers, name, writer(hidden).type(type, name)));
  }

  private TypeWriter writer(Set<String> hidden) {
    return layout.writerFor(module).hiding(hidden);
  }

  /** The lines of a namespace that declare the properties of the value of that name. */
  List<String> properties(
      String owner, List<Property> properties, Function<String, @Nullable Node> origins) {
    List<String> lines = new ArrayList<>();
    Set<String> hidden =
        properties.stream()
            .filter(
                it ->
                    classIn(it.type()) == null
                        && module.rootOfType(it.type()) == null
                        && layout.moduleThatIs(it.type()) == null)
            .map(Property::name)
            .collect(Collectors.toSet());
    for (Property property : properties) {
      String key = property.name();
      Node origin = origins.apply(key);
      if (DocComments.isPrivate(origin)
          || key.equals("prototype")
          || DocComments.isPrivateName(key)) {
        continue;
      }
      module.sources().note(owner + "." + key, origin);
      Type type =
          layout.isLoosened(module, owner + "." + key)
              ? Type.Primitive.ANY
              : layout.declared(property.type(), origin, module);
      String local = type == Type.Primitive.ANY ? null : aliased(property.type(), key);
      if (local != null) {
        lines.add(DeclarationTexts.exportList(List.of(DeclarationTexts.item(local, key)), false));
        module.noteMember(owner, key);
      } else {
        lines.addAll(property(key, property.optional() ? Kinds.orUndefined(type) : type, hidden));
      }
    }
    return lines;
  }

  private List<String> property(String key, Type type, Set<String> hidden) {
    boolean isName = Bodies.isVariableName(key);
    String name = isName ? key : module.scope().fresh(key);
    List<String> modifiers = isName ? List.of("export") : List.of();
    List<Signature> calls = Kinds.onlyCalls(type);
    List<String> lines = new ArrayList<>();
    if (calls.isEmpty()) {
      lines.add(
          variable(
              Stream.concat(modifiers.stream(), Stream.of("let")).toList(), name, type, hidden));
    } else {
      lines.addAll(function(modifiers, name, calls, hidden));
    }
    if (!isName) {
      lines.add(DeclarationTexts.exportList(List.of(DeclarationTexts.item(name, key)), false));
    }
    return lines;
  }

  /**
   * The name of the class or module that a value is, which keeps its meanings as a type and a
   * namespace when it is exported again.
   */
  @Nullable String aliased(Type type, String wanted) {
    Declaration held = classIn(type);
    ModuleFile whole = layout.moduleThatIs(type);
    if (whole != null && !whole.equals(module)) {
      return module.scope().importAll(whole, wanted);
    }
    return held != null ? module.scope().value(held) : module.rootOfType(type);
  }

  /**
   * The members of a plain object that holds classes, which callers can name as types only through
   * a namespace.
   */
  @Nullable Members asNamespace(Type type) {
    Members members = isSpelledOut(type) ? layout.facts().algebra().members(type) : Members.NONE;
    return members.calls().isEmpty()
            && members.constructs().isEmpty()
            && fitsNamespace(members)
            && members.properties().stream().anyMatch(it -> classIn(it.type()) != null)
        ? members
        : null;
  }
}
