package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Binds a function that is declared in a block to a {@code var}, where code outside the block uses
 * it: only sloppy code lets it out.
 */
final class BlockFunctions {
  private static final String REASON = "in strict code, a function is visible only in its block";

  private record Key(Node owner, String name) {}

  private BlockFunctions() {}

  static void fix(Fixes fixes) {
    Map<Key, List<Node>> groups = new LinkedHashMap<>();
    for (Node function : fixes.all(Kind.FUNCTION_DECLARATION)) {
      Node holder = function.parent();
      if (!holder.is(Kind.PROGRAM)
          && !holder.parent().kind().isFunction()
          && fixes.isSloppy(function)) {
        Key key = new Key(function.enclosingFunction(), function.child(Role.NAME).text());
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(function);
      }
    }
    groups.forEach(
        (key, functions) -> {
          if (isUsedOutside(fixes, key, functions) || !Statements.isListed(functions.get(0))) {
            functions.forEach(function -> bind(fixes, function, key.name()));
          }
        });
  }

  private static boolean isUsedOutside(Fixes fixes, Key key, List<Node> functions) {
    Symbol outer = fixes.bindings().lookup(key.name(), key.owner());
    if (outer == null
        || (outer.form() != Symbol.Form.VAR && outer.form() != Symbol.Form.FUNCTION)) {
      return false;
    }
    return (key.owner().is(Kind.PROGRAM) && fixes.globals().isScript(fixes.unit()))
        || outer.references().stream()
            .anyMatch(use -> functions.stream().noneMatch(it -> blockOf(it).contains(use)));
  }

  private static Node blockOf(Node function) {
    return function.parent().is(Kind.CASE) ? function.parent().parent() : function.parent();
  }

  private static void bind(Fixes fixes, Node function, String name) {
    Symbol symbol = Objects.requireNonNull(fixes.bindings().symbolOf(function.child(Role.NAME)));
    boolean usedEarlier =
        symbol.references().stream()
            .anyMatch(
                use ->
                    blockOf(function).contains(use)
                        && use.start() < function.start()
                        && use.enclosingFunction().equals(symbol.owner()));
    if (usedEarlier) {
      fixes.reportSloppy(function.child(Role.NAME), REASON, "move the function out of the block");
    } else {
      fixes.change(Edits.wrap(function, Fixes.text("bindFunction", name), ";"), REASON);
    }
  }
}
