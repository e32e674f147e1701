package typeshift.internal.plan.runtime;

import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Rewrites {@code delete name}, which strict code forbids: it fails on a variable, not on a global.
 */
final class DeletedNames {
  private static final String REASON = "strict code cannot delete a name";

  private DeletedNames() {}

  static void fix(Fixes fixes) {
    for (Node unary : fixes.all(Kind.UNARY)) {
      Node operand = unary.child(Role.OPERAND).unparenthesized();
      if (!unary.text().equals("delete") || !operand.is(Kind.IDENTIFIER)) {
        continue;
      }
      boolean isVariable =
          fixes.bindings().symbolOf(operand) != null
              || operand.text().matches("arguments|undefined|NaN|Infinity")
              || GlobalNames.isCommonJs(operand.text())
              || fixes.globals().isDeclaredByScript(operand.text());
      fixes.change(
          isVariable
              ? Edits.replace(unary, "false")
              : Edits.before(operand, Fixes.text("onGlobalObject")),
          REASON);
    }
  }
}
