package typeshift.internal.testrun;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The summaries are what each runner printed for two tests that pass and one that is skipped. */
class TestOutputTest {
  private static TestOutput read(String text) throws IOException {
    return TestOutput.read(new StringReader(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1..3\n# tests 3\n# suites 0\n# pass 2\n# fail 0\n# skipped 1\n",
        "ℹ tests 3\r\nℹ suites 0\r\nℹ pass 2\r\nℹ fail 0\r\n",
        "\t<!-- tests 3 -->\n\t<!-- pass 2 -->\n",
        "    - c\n\n  2 passing (3ms)\n  1 pending\n",
        "{\n  \"stats\": {\n    \"tests\": 3,\n    \"passes\": 2,\n",
        "Test Suites: 1 passed, 1 total\nTests:       1 skipped, 2 passed, 3 total\n",
        "\033[2m Test Files \033[22m 1 passed (1)\n"
            + "\033[2m      Tests \033[22m \033[32m2 passed\033[39m | 1 skipped (3)",
        "  2 tests passed\n  1 test skipped\n",
        "1..2\n# tests 2\n# pass  2\n\n# ok\n",
        "Asserts:  2 pass  0 fail  2 of 2 complete\n# { total: 2, pass: 2 }\n",
        "3 specs, 0 failures, 1 pending spec\n",
        "  Total:     2\033[32m\n  Passed:    2\033[39m\n",
        "2 tests complete (1 skipped)\n",
        "1..3\nok 1 a\nok 2 b # SKIP later\nok 3\n",
        "  1 skipped\n  2 passed (1.2s)\n",
        " 2 pass\n 0 fail\n",
        "ok | 2 passed | 0 failed | 1 ignored (2ms)\n",
        "packages/a test: # pass 1\n@scope/b:test:   1 passing (1ms)\n"
      })
  void findsHowManyPassed(String output) throws IOException {
    assertEquals(2, read(output).passed());
  }

  @Test
  void takesNoTitleForACount() throws IOException {
    assertNull(read("  ✔ reports 5 passing\nok 1 - # pass 3 of them\n").passed());
  }

  @Test
  void keepsTheStartAndTheEndOfLongOutput() throws IOException {
    TestOutput output =
        read("first\n" + "x\n".repeat(500) + "# pass 7\n" + "y\n".repeat(500) + "last");
    assertEquals(7, output.passed());
    List<String> lines = output.excerpt().lines().toList();
    assertEquals(
        List.of("first", "… 603 more …", "last"),
        List.of(lines.get(0), lines.get(100), lines.get(400)));
  }
}
