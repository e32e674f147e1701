package typeshift.internal.modernise;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Forms;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Removes the variables that only served statements which a class took over. */
final class SpareVariables {
  private SpareVariables() {}

  static void remove(Unit unit, List<Node> absorbed, Patchwork patchwork) {
    Set<Symbol> candidates = new LinkedHashSet<>();
    Set<Node> gone = new HashSet<>();
    for (Node statement : absorbed) {
      Node subject = Forms.rootOf(statement.child(Role.VALUE).children().get(0));
      Symbol symbol = subject.is(Kind.IDENTIFIER) ? unit.bindings().symbolOf(subject) : null;
      if (symbol != null && isHelper(symbol, subject, unit.bindings())) {
        candidates.add(symbol);
        gone.add(subject);
      }
    }
    for (Symbol symbol : candidates) {
      if (gone.containsAll(symbol.references())) {
        removeDeclaration(symbol.declaration().parent(), patchwork);
      }
    }
  }

  /** Whether it is {@code inherits}, the module of that, or a short name for a prototype. */
  private static boolean isHelper(Symbol symbol, Node use, Bindings bindings) {
    Node value = Forms.fixedValue(symbol);
    boolean isAlias =
        value != null
            && Forms.memberName(value).equals("prototype")
            && value.parent().is(Kind.DECLARATOR);
    return isAlias || Origins.of(use, bindings).matches("inherits|util(\\.inherits)?");
  }

  private static void removeDeclaration(Node item, Patchwork patchwork) {
    Node list = item.parent();
    List<Node> items = list.children(Role.ITEM);
    int index = items.indexOf(item);
    if (list.parent().is(Kind.EXPORT_DECLARATION) || index < 0) {
      return;
    }
    if (items.size() == 1 && list.is(Kind.OBJECT_PATTERN)) {
      removeDeclaration(list.parent(), patchwork);
    } else if (items.size() == 1) {
      patchwork.removeStatement(list);
    } else if (list.is(Kind.IMPORT) && items.stream().anyMatch(it -> !it.is(Kind.IMPORT_NAMED))) {
      return;
    } else if (index > 0) {
      patchwork.remove(items.get(index - 1).end(), item.end());
    } else {
      patchwork.remove(item.start(), items.get(1).start());
    }
  }
}
