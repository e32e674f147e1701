package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the names under which a file imports from a module, and under which it exports. */
final class Bound {
  /** The exported name that stands for the whole module. */
  static final String WHOLE = "";

  /**
   * A top-level name that holds a module or one of its exports.
   *
   * @param isImport whether the name also carries the types of what it holds
   */
  record Name(Node specifier, String exported, Symbol symbol, boolean isImport) {}

  private Bound() {}

  /** The imported and required names of a file, in source order. */
  static List<Name> in(Unit unit, Requires requires) {
    List<Name> names = new ArrayList<>();
    for (Node statement : unit.root().children()) {
      Node source = statement.find(Role.SOURCE);
      if (source != null && statement.is(Kind.IMPORT_EQUALS)) {
        add(names, unit, source, WHOLE, statement.child(Role.NAME), true);
      } else if (source != null && statement.is(Kind.IMPORT)) {
        for (Node item : statement.children(Role.ITEM)) {
          add(names, unit, source, importedName(item), item.child(Role.NAME), true);
        }
      }
    }
    for (Node specifier : Imports.requiredBy(unit)) {
      Node holder = specifier.parent().parent();
      String exported = WHOLE;
      if (holder.is(Kind.MEMBER)) {
        exported = holder.text();
        holder = holder.parent();
      }
      if (!holder.is(Kind.DECLARATOR) || !requires.hasType(specifier)) {
        continue;
      }
      Node target = holder.child(Role.TARGET);
      add(names, unit, specifier, exported, target, requires.imports().nameOf(specifier) != null);
      if (target.is(Kind.OBJECT_PATTERN) && exported.equals(WHOLE)) {
        for (Node property : target.children()) {
          if (property.is(Kind.PROPERTY) && property.child(Role.KEY).is(Kind.NAME)) {
            add(
                names,
                unit,
                specifier,
                property.child(Role.KEY).text(),
                property.child(Role.VALUE),
                false);
          }
        }
      }
    }
    return names;
  }

  private static void add(
      List<Name> names, Unit unit, Node specifier, String exported, Node name, boolean isImport) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? unit.bindings().symbolOf(name) : null;
    if (symbol != null && symbol.scope().is(Kind.PROGRAM) && !symbol.isReassigned()) {
      names.add(new Name(specifier, exported, symbol, isImport));
    }
  }

  /** The name under which a file with module syntax exports one of its top-level names, if any. */
  static @Nullable String exportedName(Unit home, String name) {
    for (Node statement : home.root().children()) {
      Node value = statement.find(Role.VALUE);
      if (statement.is(Kind.EXPORT_LIST) && statement.find(Role.SOURCE) == null) {
        for (Node item : statement.children(Role.ITEM)) {
          if (item.child(Role.VALUE).text().equals(name) && Texts.isIdentifier(item.text())) {
            return item.text();
          }
        }
      } else if (value != null && declares(value, name)) {
        switch (statement.kind()) {
          case EXPORT_DECLARATION -> {
            return name;
          }
          case EXPORT_DEFAULT -> {
            return "default";
          }
          case EXPORT_ASSIGNMENT -> {
            return WHOLE;
          }
          default -> {}
        }
      }
    }
    return null;
  }

  private static boolean declares(Node declaration, String name) {
    if (declaration.is(Kind.VARIABLES)) {
      return declaration.children().stream()
          .anyMatch(it -> it.child(Role.TARGET).text().equals(name));
    }
    Node own = declaration.is(Kind.IDENTIFIER) ? declaration : declaration.find(Role.NAME);
    return own != null && own.text().equals(name);
  }

  /** The export that an item of an import names. */
  static String importedName(Node item) {
    return item.is(Kind.IMPORT_NAMED)
        ? item.text()
        : item.is(Kind.IMPORT_DEFAULT) ? "default" : WHOLE;
  }
}
