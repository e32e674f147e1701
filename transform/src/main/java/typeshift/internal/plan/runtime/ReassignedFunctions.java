package typeshift.internal.plan.runtime;

import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Casts the name of a function or class where it is assigned, which tsc otherwise refuses. */
final class ReassignedFunctions {
  private ReassignedFunctions() {}

  static void fix(Fixes fixes) {
    for (Symbol symbol : fixes.bindings().symbols()) {
      Node declaration = symbol.declaration().parent();
      if (declaration.is(Kind.FUNCTION_DECLARATION) || declaration.is(Kind.CLASS_DECLARATION)) {
        for (Node write : symbol.writes()) {
          fixes.add(Edits.cast(write, Fixes.text("typeOf", symbol.name())));
        }
      }
    }
  }
}
