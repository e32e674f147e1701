package typeshift.internal.infer.finish;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;

/** What a function's tests of {@code arguments.length} say about its parameters. */
final class Arity {
  private Arity() {}

  /** The fewest arguments that the body provides for, or else {@code Integer.MAX_VALUE}. */
  static int leastHandled(Body body) {
    int least = Integer.MAX_VALUE;
    for (Op op : body.usesArguments() ? body.ops() : List.<Op>of()) {
      if (op.is(Code.OPERATE)
          && op.operands().size() == 2
          && isCount(op.operand(0))
          && op.operand(1).node().is(Kind.NUMBER)
          && !leadsToThrow(op)) {
        String number = op.operand(1).node().text();
        // A test for all the arguments provides for a call without the last.
        boolean isExclusive =
            "<".equals(op.name())
                || ">=".equals(op.name())
                || (String.valueOf(op.name()).startsWith("==")
                    && number.equals(String.valueOf(body.parameters().size())));
        if (number.matches("[0-9]") && String.valueOf(op.name()).matches("[<>]=?|[=!]==?")) {
          least = Math.min(least, Math.max(0, Integer.parseInt(number) - (isExclusive ? 1 : 0)));
        }
      }
    }
    return least;
  }

  private static boolean isCount(Op value) {
    Op read = value.origin();
    return read.is(Code.READ)
        && "length".equals(read.name())
        && read.operand(0).origin().is(Code.ARGUMENTS);
  }

  private static boolean leadsToThrow(Op test) {
    return test.block().successors().stream().anyMatch(Block::isDoomed);
  }

  /**
   * Whether the operation is true in a call with so many arguments; null if it is no test of their
   * number.
   */
  static @Nullable Boolean holds(Op test, int count) {
    if (!test.is(Code.OPERATE)
        || test.operands().size() != 2
        || !isCount(test.operand(0))
        || !test.operand(1).node().source().matches("[0-9]")) {
      return null;
    }
    int order = Integer.compare(count, Integer.parseInt(test.operand(1).node().source()));
    String operator = String.valueOf(test.name());
    return operator.startsWith("!")
        ? order != 0
        : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
  }
}
