package typeshift.internal.infer.effects;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Merger;
import typeshift.internal.types.Type;

/**
 * A call of one known function of the project.
 *
 * @param first the operand that is the first argument; if the call is not direct, the only one
 */
record Call(Op op, Body callee, int first, Way way) {
  /** How the callee gets its argument. */
  enum Way {
    DIRECT,
    /** The function that is called hands it on. */
    RELAYED,
    /** It is called for each element of that array. */
    EACH
  }

  /** The position that stands for {@code this}. */
  static final int RECEIVER = -1;

  /** The operand that a parameter gets; for a call on each element, the array. */
  int operandOf(int position) {
    return isDirect() ? first + position : first;
  }

  @Nullable Op argument(int position) {
    int operand = operandOf(position);
    return operand >= op.operands().size() || (!isDirect() && position != 0)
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

  /**
   * The {@code await} that waits for the call, alone or in {@code Promise.all}, where its value has
   * no other use.
   */
  @Nullable Op awaitedAt() {
    Op value = op;
    while (value.users().size() == 1 && value.users().get(0).is(Code.STORE)) {
      value = value.users().get(0);
    }
    Op list = value.users().size() == 1 && !isEach() ? value.users().get(0) : value;
    boolean isList = isEach() ? "map".equals(op.name()) : list.is(Code.NEW_ARRAY);
    if (isList && list.users().size() == 1 && "all".equals(list.users().get(0).name())) {
      value = list.users().get(0);
    } else if (isEach()) {
      return null;
    }
    List<Op> users = value.users();
    return users.size() == 1 && users.get(0).is(Code.AWAIT) ? users.get(0) : null;
  }

  boolean isDirect() {
    return way == Way.DIRECT;
  }

  boolean isEach() {
    return way == Way.EACH;
  }

  /** Whether it goes through {@code Function.prototype.call}. */
  boolean isBorrowed() {
    return isDirect() && first == 3;
  }

  /** The positions of the arguments that the merger copies. */
  List<Integer> sourcesOf(Merger merger) {
    return merger.sourcesAmong(op().operands().size() - first());
  }
}
