package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import typeshift.internal.Sandbox;

/** Below the stated limits, no stage gives up or overflows, the report included. */
class LargeInputTest {
  private static String each(int count, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
  }

  static Stream<Named<String>> programs() {
    return Stream.of(
        Named.of(
            "20,000 terms",
            "export function sum(a) {\n  return a" + "\n    + a * 2".repeat(20_000) + ";\n}\n"),
        Named.of(
            "5,000 chained calls",
            "export function trim(a) {\n  return a" + "\n    .trim()".repeat(5_000) + ";\n}\n"),
        Named.of(
            "1,000 nested callbacks",
            "function later(n, done) { done(n + 1); }\nconst v0 = 0;\n"
                + each(1_000, i -> "later(v" + i + ", function (v" + (i + 1) + ") {\n")
                + "});\n".repeat(1_000)),
        Named.of(
            "5,000 properties",
            "export const made = {\n"
                + each(5_000, i -> "  p" + i + ": " + i + ",\n")
                + "};\nexport const grown = {};\n"
                + each(5_000, i -> "grown.p" + i + " = made.p" + i + ";\n")),
        Named.of(
            "3,000 branches",
            "export function name(n) {\n  let s;\n  "
                + each(3_000, i -> "if (n === " + i + ") s = 'a" + i + "';\n  else ")
                + "s = '';\n  return s;\n}\n"),
        Named.of(
            "a line of 1 MB",
            "export const rows = [" + "[1, 'two', { three: 3 }], ".repeat(40_000) + "];\n"));
  }

  private static void assertMigrates(Sandbox box, int files) {
    Sandbox.Ended ended = box.run("migrate", "--no-verify", "--write", "--report=report.html", ".");
    assertTrue(ended.err().startsWith("Migrated " + files + " file"), ended.err());
    assertEquals(0, ended.status());
  }

  @ParameterizedTest
  @MethodSource("programs")
  void oneLargeFile(String code, @TempDir Path temporary) throws IOException {
    assertMigrates(Sandbox.in(temporary).write("a.mjs", code), 1);
  }

  @Test
  void aCycleOf500Modules(@TempDir Path temporary) throws IOException {
    Sandbox box = Sandbox.in(temporary);
    for (int i = 0; i < 500; i++) {
      box.write(
          "m" + i + ".mjs",
          "import { step as next } from './m"
              + (i + 1) % 500
              + ".mjs';\n"
              + "export function step(state) {\n"
              + "  state.count++;\n"
              + "  return state.count > 9 ? state : next(state);\n"
              + "}\n");
    }
    assertMigrates(box, 500);
  }
}
