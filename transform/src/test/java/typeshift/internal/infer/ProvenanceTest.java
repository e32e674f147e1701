package typeshift.internal.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.heuristics.Heuristic;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

class ProvenanceTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> eachHeuristicDecidesItsExample() {
    return Stream.of(Heuristic.values())
        .filter(rule -> !rule.example().isEmpty())
        .map(
            rule ->
                DynamicTest.dynamicTest(
                    rule.name(),
                    () -> {
                      Inferred inferred =
                          new Inferred(
                              Files.createTempDirectory(folder, "rule"),
                              "export function f(x) { " + rule.example() + " }");
                      Cause cause = inferred.causesOf("x").get(0);
                      assertEquals(rule.reason(""), cause.text().replaceAll("`\\w+`", "``"));
                      assertEquals(rule.certainty, cause.certainty());
                    }));
  }

  @Test
  void aCommentIsWrittenAndAnArgumentHasFlowed() {
    Inferred inferred =
        new Inferred(folder, "/** @param {string} a */ function f(a, b) {} f('', 1);");
    assertEquals(Certainty.WRITTEN, inferred.causesOf("a").get(0).certainty());
    assertEquals(Certainty.FLOWED, inferred.causesOf("b").get(0).certainty());
  }

  @Test
  void aSourceOfEvidenceBoundsAParameter() {
    EvidenceSource reviewer =
        (flow, intake) ->
            flow.hooks.functions.add(
                frame -> {
                  Op parameter = frame.body.parameters().get(0);
                  intake.state(
                      flow.frames.cell(frame, parameter),
                      EvidenceSource.Bound.LOWER,
                      Type.Primitive.BIGINT,
                      Certainty.WRITTEN,
                      new Cause(parameter.node(), "a reviewer says so"),
                      parameter);
                });
    Inferred inferred =
        new Inferred(folder, List.of(reviewer), "export function f(name) { return [name]; }");
    assertEquals("(name: bigint) => bigint[]", inferred.of("f"));
    assertEquals("a reviewer says so", inferred.causesOf("name").get(0).text());
  }

  @Test
  void aLateRowOfALongTableCounts() {
    String rows = "{ id: 1, note: 'a' },".repeat(2 * Limits.VALUES_PER_CELL);
    Inferred inferred = new Inferred(folder, "export const rows = [" + rows + "{ id: 'last' }];");
    assertEquals("{ id: number | string; note?: string }[]", inferred.of("rows"));
    assertEquals(List.of(), inferred.solution.messages());
  }

  @Test
  void aCellThatCannotHoldItsValuesIsWidenedWithANotice() {
    String rows =
        IntStream.rangeClosed(0, Limits.VALUES_PER_CELL)
            .mapToObj(i -> "{ p" + i + ": 1 }")
            .collect(Collectors.joining(","));
    Inferred inferred = new Inferred(folder, "export const rows = [" + rows + "];");
    assertEquals("any[]", inferred.of("rows"));
    assertEquals("inference-limit", inferred.solution.messages().get(0).code());
  }

  @Test
  void tuplesThatDoubleAtEachCallStaySmall() {
    StringBuilder source = new StringBuilder("const t0 = [1, 'a'];");
    for (int i = 1; i < 30; i++) {
      source.append(
          "function f%d(a) { return [a, a, 1]; } const t%d = f%d(t%d);".formatted(i, i, i, i - 1));
    }
    Inferred inferred = new Inferred(folder, source.toString());
    assertFalse(Parts.exceed(inferred.typeOf("t29"), 2 * Limits.PARTS_OF_UNNAMED_TYPE));
  }
}
