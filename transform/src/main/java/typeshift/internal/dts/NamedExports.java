package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Unit;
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
    Map<Property, String> locals = new LinkedHashMap<>();
    for (Property property : layout.facts().algebra().members(exported).properties()) {
      String name = property.name();
      Node item = unit.hasModuleSyntax() ? DefinitionFinder.exportItem(unit, name) : null;
      Node origin = layout.origins().ofExport(unit, name);
      if (DocComments.isPrivate(origin) || name.equals("__esModule") || (hasStar && item == null)) {
        continue;
      }
      names.add(name);
      if (item != null && item.is(Kind.EXPORT_NAMED) && canForward(item.parent())) {
        String specifier = item.parent().child(Role.SOURCE).text();
        forwarded.add(
            DeclarationTexts.exportFrom(
                DeclarationTexts.item(item.child(Role.VALUE).text(), name), specifier));
      } else if (!exportsClass(property)) {
        locals.put(
            property, module.scope().fresh(name.equals("default") ? module.nameOf(origin) : name));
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

  private boolean exportsClass(Property property) {
    Declaration held = ValueDeclarer.classIn(property.type());
    String local = held == null ? null : module.scope().value(held);
    if (held == null || local == null) {
      return false;
    }
    if (local.equals(property.name()) && layout.homeOf(held, module).equals(module)) {
      ownClasses.add(local);
    } else {
      items.add(DeclarationTexts.item(local, property.name()));
    }
    return true;
  }

  private void declareExport(Property property, String local) {
    Node origin = layout.origins().ofExport(unit, property.name());
    module.note(local, origin);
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
    if (function == null) {
      List<String> all = Stream.concat(modifiers.stream(), Stream.of("const")).toList();
      blocks.add(values.variable(all, local, type, Set.of()));
      return;
    }
    List<String> lines =
        new ArrayList<>(values.function(modifiers, local, function.calls(), Set.of()));
    List<String> inner =
        values.properties(
            local,
            function.properties(),
            key -> origin == null ? null : layout.origins().ofMember(origin, key, true));
    if (!inner.isEmpty()) {
      lines.add(
          DeclarationTexts.namespace(String.join(" ", modifiers) + " namespace " + local, inner));
    }
    blocks.add(String.join("\n", lines));
  }
}
