package typeshift.internal.infer.constraints;

import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Node;

/** Recognizes a function that moves its arguments along when an early one was left out. */
public final class Shifts {
  private Shifts() {}

  /** Whether the store moves an argument that a test of its kind has found in the wrong place. */
  public static boolean movesTested(Op store) {
    Op value = store.operand(0);
    return movesArgument(store)
        && value.is(Code.NARROW)
        && value.test().form() == Test.Form.TYPEOF
        && value.test().holds();
  }

  /** The parameter that the store fills with one that came after the tested one; else null. */
  static @Nullable Op filledByFollower(Op store) {
    boolean follows =
        movesArgument(store)
            && !movesTested(store)
            && store.block().ops().stream().anyMatch(it -> it.is(Code.STORE) && movesTested(it));
    return follows ? destinationOf(store) : null;
  }

  /** Whether the store gives a parameter the value of an earlier one. */
  public static boolean movesArgument(Op store) {
    Op source = store.operand(0).origin();
    Op destination = source.is(Code.PARAMETER) ? destinationOf(store) : null;
    return destination != null
        && source.body() == store.body()
        && source.index() < destination.index();
  }

  /** The parameter that the store assigns; null if it assigns none. */
  public static @Nullable Op destinationOf(Op store) {
    Node declaration = store.symbol().declaration().parent();
    return store.body().parameters().stream()
        .filter(it -> it.node() == declaration)
        .findFirst()
        .orElse(null);
  }
}
