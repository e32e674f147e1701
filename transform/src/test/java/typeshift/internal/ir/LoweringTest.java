package typeshift.internal.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Examples;
import typeshift.internal.library.Sample;
import typeshift.internal.types.Spelling;

/** Lowering alone. Every example is also held to the laws of the graph. */
class LoweringTest {
  @TempDir Path folder;

  /** The value of each argument of {@code see(…)}, as a term. */
  @TestFactory
  Stream<DynamicTest> values() throws IOException {
    return Examples.of(
        getClass(),
        "values.txt",
        source ->
            lower(source).bodies().stream()
                .flatMap(body -> body.ops().stream())
                .filter(op -> op.is(Code.CALL) && "see".equals(op.operand(0).name()))
                .map(call -> term(call.arguments().get(0), List.of()))
                .toList());
  }

  /** The operations that change objects or call functions. */
  @TestFactory
  Stream<DynamicTest> idioms() throws IOException {
    List<Code> acting =
        List.of(Code.WRITE, Code.DELETE, Code.COPY, Code.INHERIT, Code.CALL, Code.IMPORT);
    return Examples.of(
        getClass(),
        "idioms.txt",
        source ->
            lower(source).top().ops().stream()
                .filter(op -> acting.contains(op.code()))
                .map(op -> term(op, List.of()))
                .toList());
  }

  /** For each call in the last function, the calls that can come next, and where a throw goes. */
  @TestFactory
  Stream<DynamicTest> blocks() throws IOException {
    return Examples.of(
        getClass(),
        "blocks.txt",
        source -> {
          List<Body> bodies = List.copyOf(lower(source).bodies());
          return bodies.get(bodies.size() - 1).ops().stream()
              .filter(op -> op.is(Code.CALL))
              .map(LoweringTest::successorsOf)
              .toList();
        });
  }

  private Lowered lower(String source) {
    Lowered lowered =
        Lowered.of(new Sample(folder, "main.js", source).unit(), call -> false, Map.of());
    assertEquals(List.of(), lowered.failures());
    lowered.bodies().forEach(LoweringTest::checkLaws);
    return lowered;
  }

  private static void checkLaws(Body body) {
    for (Block block : body.blocks()) {
      block.successors().forEach(next -> assertTrue(next.predecessors().contains(block)));
      block.ops().forEach(op -> assertEquals(block, op.block()));
    }
    for (Op op : body.ops()) {
      assertEquals(op, body.ops().get(op.id()));
      for (Op operand : op.operands()) {
        assertTrue(operand.users().contains(op), op + " is among the users of its operands");
        assertTrue(
            op.is(Code.PHI) || operand.body() != body || operand.id() < op.id(),
            op + " follows its operands");
      }
    }
  }

  private static String term(Op op, List<Op> around) {
    if (around.contains(op)) {
      return "itself";
    }
    List<Op> inside = Stream.concat(around.stream(), Stream.of(op)).toList();
    List<String> operands = op.operands().stream().map(it -> term(it, inside)).toList();
    return switch (op.code()) {
      case STORE -> operands.get(0);
      case CONSTANT -> Spelling.of(op.constant());
      case PARAMETER, GLOBAL -> op.node().source();
      case LOAD -> operands.isEmpty() ? "load " + op.symbol().name() : operands.get(0);
      case NARROW ->
          operands.get(0)
              + (op.test().holds() ? " is " : " is not ")
              + words(op.test().form(), op.test().name());
      default ->
          words(op.code(), op.name() == null ? "" : op.name())
              + (op.mark() == Op.Mark.NONE ? "" : " [" + words(op.mark(), "") + "]")
              + (operands.isEmpty() ? "" : "(" + String.join(", ", operands) + ")");
    };
  }

  private static String words(Enum<?> kind, String name) {
    return (kind.name().toLowerCase(Locale.ROOT) + " " + name).strip();
  }

  private static String successorsOf(Op call) {
    Block handler = call.block().handler();
    return call.operand(0).name()
        + (call.block().isDoomed() ? " (doomed)" : "")
        + " -> "
        + next(call.block(), call.id())
        + (handler == null ? "" : "; on throw " + next(handler, -1));
  }

  private static String next(Block block, int after) {
    return reached(block, after, new ArrayList<>())
        .distinct()
        .sorted()
        .collect(Collectors.joining(", "));
  }

  private static Stream<String> reached(Block block, int after, List<Block> seen) {
    for (Op op : block.ops()) {
      if (op.id() > after && (op.is(Code.CALL) || op.is(Code.RETURN) || op.is(Code.THROW))) {
        return Stream.of(op.is(Code.CALL) ? op.operand(0).name() : words(op.code(), ""));
      }
    }
    return block.successors().stream()
        .filter(it -> !seen.contains(it) && seen.add(it))
        .flatMap(it -> reached(it, -1, seen));
  }
}
