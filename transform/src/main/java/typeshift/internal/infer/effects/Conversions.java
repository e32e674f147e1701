package typeshift.internal.infer.effects;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.types.Type;

/**
 * Gives a conversion under a test its missing branch, so that the property is written on both and
 * its old type ends there.
 *
 * <pre>
 * if (typeof job.tags === "string") job.tags = job.tags.split(",");   // else job.tags = job.tags;
 * </pre>
 */
final class Conversions {
  private Conversions() {}

  static void complete(Body body, RoughType rough) {
    Map<Block, List<Op>> tests =
        body.ops().stream()
            .filter(Conversions::isTypeTest)
            .collect(Collectors.groupingBy(Op::block));
    if (tests.isEmpty()) {
      return;
    }
    Set<Op> done = new HashSet<>();
    for (Op write : List.copyOf(body.ops())) {
      boolean isPlain =
          write.is(Code.WRITE)
              && write.name() != null
              && write.mark() == Op.Mark.NONE
              && !write.operand(0).origin().is(Code.THIS);
      Op test = isPlain ? testBefore(write, tests) : null;
      if (test == null
          || !done.add(test)
          || (test.test().holds()
              && rough
                  .sorts(rough.of(write.operand(1)))
                  .contains(test.test().name().toLowerCase(Locale.ROOT)))) {
        continue;
      }
      for (Op other : List.copyOf(test.operand(0).users())) {
        if (other.is(Code.NARROW)
            && other.node() == test.node()
            && other.test().equals(test.test().negated())) {
          Rewiring.after(other, write.node())
              .write(test.origin().operand(0), String.valueOf(write.name()), other);
        }
      }
    }
  }

  /** Whether the write is such a branch. */
  static boolean keepsValue(@Nullable Op write) {
    return write != null
        && write.isSynthetic()
        && write.is(Code.WRITE)
        && isTypeTest(write.operand(1));
  }

  /** Whether the write is such a branch, and an object without the property takes it too. */
  static boolean keepsAbsence(@Nullable Op write) {
    return write != null
        && keepsValue(write)
        && Outcomes.mayPass(Type.Primitive.UNDEFINED, write.operand(1).test());
  }

  /** The nearest test of the property's type that the write stands under. */
  private static @Nullable Op testBefore(Op write, Map<Block, List<Op>> tests) {
    Block block = write.block();
    for (int i = 0; i < Limits.BLOCKS_TO_TYPE_TEST; i++) {
      for (Op op : tests.getOrDefault(block, List.of())) {
        Op read = op.origin();
        if (read.is(Code.READ)
            && Objects.equals(read.name(), write.name())
            && read.operand(0).origin() == write.operand(0).origin()) {
          return op;
        }
      }
      if (block.predecessors().size() != 1) {
        break;
      }
      block = block.predecessors().get(0);
    }
    return null;
  }

  private static boolean isTypeTest(Op op) {
    return op.is(Code.NARROW)
        && switch (op.test().form()) {
          case TYPEOF -> !op.test().name().equals("undefined");
          case BUILT_IN, INSTANCE -> true;
          default -> false;
        };
  }
}
