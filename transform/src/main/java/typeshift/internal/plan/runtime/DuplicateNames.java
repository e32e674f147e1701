package typeshift.internal.plan.runtime;

import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Renames a parameter or function that a later one of the same name hides from all code. */
final class DuplicateNames {
  private DuplicateNames() {}

  static void fix(Fixes fixes) {
    for (Symbol symbol : fixes.bindings().symbols()) {
      if (symbol.declarations().size() > 1) {
        renameAllButLast(fixes, symbol, Kind.PARAMETER);
        renameAllButLast(fixes, symbol, Kind.FUNCTION_DECLARATION);
      }
    }
  }

  private static void renameAllButLast(Fixes fixes, Symbol symbol, Kind holder) {
    List<Node> names =
        symbol.declarations().stream()
            .filter(it -> it.parent().is(holder) && !it.parent().parent().is(Kind.IF))
            .toList();
    for (int i = 0; i < names.size() - 1; i++) {
      fixes.change(
          Edits.replace(names.get(i), fixes.freshName("_" + symbol.name())),
          "tsc refuses a name that is declared twice");
    }
  }
}
