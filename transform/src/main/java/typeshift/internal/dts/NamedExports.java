package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Declares the values that a file exports by name. */
final class NamedExports {
  private final ModuleFile module;
  private final Unit unit;
  private final DeclarationLayout layout;
  private final ValueDeclarer values;
  private final Set<String> names = new HashSet<>();
  private final Set<String> ownClasses = new HashSet<>();
  private final List<String> blocks = new ArrayList<>();
  private final List<String> forwarded = new ArrayList<>();
  private final List<String> items = new ArrayList<>();

  NamedExports(ModuleFile module, DeclarationLayout layout, ValueDeclarer values) {
    this.module = module;
    this.unit = module.unit();
    this.layout = layout;
    this.values = values;
  }

  Set<String> names() {
    return names;
  }

  /** The declarations of the functions and constants. */
  List<String> blocks() {
    return blocks;
  }

  /** The statements that export from another file. */
  List<String> forwarded() {
    return forwarded;
  }

  /** The entries of the export list, for what has another name within the file. */
  List<String> items() {
    return items;
  }

  /** Whether the class is declared here, and exported under its own name. */
  boolean isOwnClass(String name) {
    return ownClasses.contains(name);
  }

  void declare(Type exported) {
    boolean hasStar = false;
    for (Node statement : unit.root().children()) {
      if (statement.is(Kind.EXPORT_ALL)
          && statement.find(Role.NAME) == null
          && canForward(statement)) {
        forwarded.add(DeclarationTexts.exportAll(statement.child(Role.SOURCE).text()));
        hasStar = true;
      }
    }
    Set<String> passedOn = unit.hasModuleSyntax() ? Set.of() : passOn(exported);
    boolean isInstance =
        TypeDeclarer.hasMethods(
            exported instanceof Type.Named it ? layout.originOf(it.declaration()) : null);
    Map<Property, String> locals = new LinkedHashMap<>();
    for (Property property : layout.facts().algebra().members(exported).properties()) {
      String name = property.name();
      Node item = unit.hasModuleSyntax() ? DefinitionFinder.exportItem(unit, name) : null;
      Node origin = layout.origins().ofExport(unit, name);
      if (DocComments.isPrivate(origin)
          || name.equals("__esModule")
          || (hasStar && item == null)
          || passedOn.contains(name)
          || (isInstance && DocComments.isPrivateName(name))
          || Umd.isFallback(unit, name)) {
        continue;
      }
      names.add(name);
      if (item != null && item.is(Kind.EXPORT_NAMED) && canForward(item.parent())) {
        String specifier = item.parent().child(Role.SOURCE).text();
        forwarded.add(
            DeclarationTexts.exportFrom(
                DeclarationTexts.item(item.child(Role.VALUE).text(), name), specifier));
      } else if (!exportsAlias(property)) {
        locals.put(
            property,
            module
                .scope()
                .fresh(name.equals("default") ? module.scope().suggestionFor(origin) : name));
      }
    }
    locals.forEach(this::declareExport);
  }

  /** Whether the statement's source has declarations of its own that a consumer will find. */
  private boolean canForward(Node statement) {
    Node specifier = statement.find(Role.SOURCE);
    if (specifier == null) {
      return false;
    }
    Unit source = layout.facts().program().imported(specifier);
    return source != null
        ? layout.moduleOf(source) != null
        : !Specifiers.isRelative(specifier.text())
            && layout.facts().library().module(specifier) != null;
  }

  private boolean exportsAlias(Property property) {
    Declaration held = ValueDeclarer.classIn(property.type());
    String local = values.aliased(property.type(), property.name());
    if (local == null) {
      return false;
    }
    if (held != null
        && local.equals(property.name())
        && layout.homeOf(held, module).equals(module)) {
      ownClasses.add(local);
    } else {
      items.add(DeclarationTexts.item(local, property.name()));
    }
    return true;
  }

  private void declareExport(Property property, String local) {
    Node origin = layout.origins().ofExport(unit, property.name());
    module.sources().note(local, origin);
    boolean isDirect = local.equals(property.name());
    if (!isDirect) {
      items.add(DeclarationTexts.item(local, property.name()));
    }
    List<String> modifiers = isDirect ? List.of("export", "declare") : List.of("declare");
    Type type =
        layout.isLoosened(module, local)
            ? Type.Primitive.ANY
            : layout.declared(property.type(), origin, module);
    Members function = type instanceof Type.Named ? null : values.asFunction(type);
    Members members = function != null ? function : values.asNamespace(type);
    if (members == null) {
      String keyword = Accessors.at(origin) == null ? "const" : "let";
      blocks.add(
          values.variable(
              Stream.concat(modifiers.stream(), Stream.of(keyword)).toList(),
              local,
              isPlaceholder(origin) ? Kinds.defined(type) : type,
              Set.of()));
      return;
    }
    List<String> lines =
        new ArrayList<>(values.function(modifiers, local, members.calls(), Set.of()));
    List<String> inner =
        values.properties(local, members.properties(), key -> definitionOf(key, type, origin));
    if (!inner.isEmpty()) {
      lines.add(
          DeclarationTexts.namespace(String.join(" ", modifiers) + " namespace " + local, inner));
    }
    blocks.add(String.join("\n", lines));
  }

  private @Nullable Node definitionOf(String key, Type owner, @Nullable Node origin) {
    if (owner instanceof Type.ValueOf value
        && value.declaration().home() instanceof Declaration.Home.Code code
        && code.node().is(Kind.PROGRAM)) {
      return layout.origins().ofExport(layout.facts().program().unitOf(code.node()), key);
    }
    return origin == null ? null : layout.origins().ofMember(origin, key, true);
  }

  /**
   * {@code exports.a = exports.b = void 0}, with which compilers announce what a module goes on to
   * assign.
   */
  private static boolean isPlaceholder(@Nullable Node origin) {
    Node value = origin;
    while (value != null && value.is(Kind.ASSIGNMENT)) {
      value = value.child(Role.VALUE);
    }
    return value != null && value.is(Kind.UNARY) && value.text().equals("void");
  }

  /**
   * Writes {@code export *} for each required module whose exports are all copied here, and gives
   * their names.
   */
  private Set<String> passOn(Type exported) {
    Facts facts = layout.facts();
    Members own = facts.algebra().members(exported);
    Set<String> passed = new HashSet<>();
    for (Node call : unit.syntax().nodes(Kind.CALL)) {
      ModuleFile source =
          facts.isRequire(call)
              ? layout.moduleOf(facts.program().imported(call.child(Role.ARGUMENT)))
              : null;
      Type shape = source == null || source.equals(module) ? null : source.exportedShape();
      if (source == null || shape == null) {
        continue;
      }
      // A compiler's helper, as in `__exportStar(require("./a"), exports)`, mixes the types that it
      // copies.
      boolean isHandedOver =
          call.role() == Role.ARGUMENT
              && call.parent().children(Role.ARGUMENT).stream()
                  .anyMatch(it -> facts.isGlobal(it, "exports"));
      List<Property> offered =
          facts.algebra().members(shape).properties().stream()
              .filter(it -> !it.name().matches("default|__esModule"))
              .toList();
      Predicate<Property> isCopied =
          it -> {
            Property copy = own.named(it.name());
            return copy != null
                && !passed.contains(it.name())
                && layout.origins().ofExport(unit, it.name()) == null
                && (isHandedOver || copy.type().equals(it.type()));
          };
      if (!offered.isEmpty() && offered.stream().allMatch(isCopied)) {
        forwarded.add(DeclarationTexts.exportAll(module.specifierOf(source)));
        offered.forEach(it -> passed.add(it.name()));
      }
    }
    return passed;
  }
}
