package typeshift.internal.solve.shapes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Body;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Op;
import typeshift.internal.types.Type;

/**
 * A call of one known function of the project.
 *
 * @param first the operand that is the first argument
 * @param isEach whether an array's method calls it for each element, which is then its argument
 */
record Call(Op op, Body callee, int first, boolean isEach) {
  /** The position that stands for {@code this}. */
  static final int RECEIVER = -1;

  /** The operand that a parameter gets; for a call on each element, the array. */
  int operandOf(int position) {
    return isEach ? 1 : first + position;
  }

  @Nullable Op argument(int position) {
    int operand = operandOf(position);
    return operand >= op.operands().size() || (isEach && position != 0)
        ? null
        : op.operand(operand);
  }

  /** The text of an argument that is a fixed string. */
  @Nullable String textOf(int position) {
    Op argument = argument(position);
    return argument != null
            && argument.origin().is(Code.CONSTANT)
            && argument.origin().constant() instanceof Type.Literal literal
        ? literal.value()
        : null;
  }

  /** The {@code await} that waits for the call, where its value has no other use. */
  @Nullable Op awaitedAt() {
    Op value = op;
    while (value.users().size() == 1 && value.users().get(0).is(Code.STORE)) {
      value = value.users().get(0);
    }
    List<Op> users = value.users();
    return users.size() == 1 && users.get(0).is(Code.AWAIT) ? users.get(0) : null;
  }
}
