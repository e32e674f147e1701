package typeshift.internal.plan.view;

import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Tells whether a copy of a variable, taken above a statement, can stand in for a later use. */
public final class Steadiness {
  private Steadiness() {}

  /** Whether the variable has at the use the value that it had above the statement. */
  public static boolean holds(Symbol symbol, Node statement, Node use) {
    if (!symbol.scope().contains(statement) || symbol.isWrittenInClosure()) {
      return false;
    }
    Node function = statement.enclosingFunction();
    boolean isLater = !use.enclosingFunction().equals(function);
    if (!function.equals(symbol.owner())) {
      // The owner stands still while a plain function inside it runs.
      boolean mayInterleave =
          isLater
              || function.has(Flag.ASYNC)
              || function.has(Flag.GENERATOR)
              || symbol.owner().has(Flag.GENERATOR);
      return !mayInterleave || (!symbol.isReassigned() && symbol.form() != Symbol.Form.VAR);
    }
    // A write reaches an earlier use by way of a loop that has them both, and a closure at any
    // time.
    int start = isLater ? statement.outermostLoop(symbol.scope()).start() : statement.start();
    int end = isLater ? Integer.MAX_VALUE : use.outermostLoop(statement.parent()).end();
    return Stream.concat(symbol.writes().stream(), symbol.declarations().stream())
        .mapToInt(Steadiness::takesEffectAt)
        .noneMatch(offset -> offset >= start && offset < end);
  }

  /** In {@code x = f(x)} the argument still has the old value. */
  private static int takesEffectAt(Node write) {
    return write.parent().is(Kind.ASSIGNMENT) ? write.parent().end() - 1 : write.start();
  }
}
