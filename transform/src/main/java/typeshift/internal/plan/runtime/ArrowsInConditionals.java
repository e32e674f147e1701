package typeshift.internal.plan.runtime;

import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Spacing;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Brackets the arrow in {@code a ? b ? (c) : d => e : f}, where tsc reads {@code (c) : d => e} as
 * one function with a result type.
 */
final class ArrowsInConditionals {
  private ArrowsInConditionals() {}

  static void fix(Fixes fixes) {
    for (Node conditional : fixes.all(Kind.CONDITIONAL)) {
      Node otherwise = conditional.child(Role.ELSE);
      Node then = conditional.child(Role.THEN);
      boolean colonFollows =
          fixes.file().text().startsWith(":", Spacing.skip(fixes.file(), conditional.end()));
      if (otherwise.is(Kind.ARROW)
          && fixes.file().text().charAt(then.end() - 1) == ')'
          && (colonFollows || !then.is(Kind.PARENTHESIZED))
          && endsInParentheses(then)) {
        fixes.respell(Edits.wrap(otherwise, "(", ")"));
      }
    }
  }

  private static boolean endsInParentheses(Node expression) {
    return switch (expression.kind()) {
      case PARENTHESIZED -> true;
      case ARROW -> endsInParentheses(expression.child(Role.BODY));
      case ASSIGNMENT -> endsInParentheses(expression.child(Role.VALUE));
      case CONDITIONAL -> endsInParentheses(expression.child(Role.ELSE));
      default -> false;
    };
  }
}
