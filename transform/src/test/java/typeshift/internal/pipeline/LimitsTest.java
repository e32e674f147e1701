package typeshift.internal.pipeline;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** Below the limits every stage ends, and still gives types. bench/growth.js holds the times. */
class LimitsTest {
  private Sandbox sandbox;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    sandbox = Sandbox.in(folder).write("package.json", "{}");
  }

  private static String times(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(joining());
  }

  private String migrated(String main) throws IOException {
    Sandbox.Ended ended =
        sandbox.write("main.js", main).run("migrate", "--write", "--no-verify", ".");
    assertEquals(0, ended.status(), ended.err());
    assertFalse(
        ended.err().contains("[internal]") || ended.err().contains("[inference-failed]"),
        ended.err());
    return sandbox.read("main.ts");
  }

  @Test
  void anExpressionOfTwentyThousandTerms() throws IOException {
    assertHolds(
        migrated("function f(a) { return " + "a * 2 +\n".repeat(20_000) + "1; }"), "f(a: number)");
  }

  @Test
  void oneThousandNestedCallbacks() throws IOException {
    String calls = times(1_000, i -> "step(a" + i + ", function (a" + (i + 1) + ") {\n");
    String text =
        "function step(a, next) { next(a * 2); }\nconst a0 = 0;\n" + calls + "});\n".repeat(1_000);
    assertHolds(migrated(text), "step(a: number, ");
  }

  @Test
  void anObjectOfFiveThousandProperties() throws IOException {
    assertHolds(
        migrated("const a = {};\n" + times(5_000, i -> "a.p" + i + " = 1;\n")), "p4999: number");
  }

  @Test
  void oneLineOfOneMegabyte() throws IOException {
    String line = "function f(a) { return a.length; } f([" + "'abcdefg', ".repeat(100_000) + "]);";
    // Named on the command line, since a file with such a line counts as minified.
    assertEquals(
        0, sandbox.write("a.js", line).run("migrate", "--write", "--no-verify", "a.js").status());
    assertHolds(sandbox.read("a.ts").substring(0, 100), "f(a: string[])");
  }

  @Test
  void oneCycleOfFiveHundredModules() throws IOException {
    for (int i = 0; i < 500; i++) {
      sandbox.write(
          "m" + i + ".js",
          "const next = require('./m"
              + (i + 1) % 500
              + "');\n"
              + "exports.f = function (n) { return n > 0 ? next.f(n - 1) : 0; };\n");
    }
    migrated("require('./m0').f(3);\n");
    assertHolds(sandbox.read("m499.ts"), "(n: number)");
  }

  @Test
  void pastTheLimitOneFileIsRefusedAndTheOthersGoOn() throws IOException {
    sandbox.write(
        "deep.js", "[\n".repeat(20_001) + "]\n".repeat(20_001), "flat.js", "let a = 1;\n");
    Sandbox.Ended ended = sandbox.run("migrate", "--write", "--no-verify", ".");
    assertEquals(1, ended.status());
    assertHolds(ended.err(), "error[syntax]: this code is too deep: the limits are 20,000 levels");
    assertEquals(List.of("deep.js", "flat.ts", "package.json", "tsconfig.json"), sandbox.names());
  }
}
