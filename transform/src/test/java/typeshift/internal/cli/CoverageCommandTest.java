package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;

class CoverageCommandTest {
  private static final String CODE = "export const f = (a: string, b: any) => a + b;\n";
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box =
        Sandbox.in(temporary)
            .write("package.json", "{}", "src/a.ts", CODE, "src/old.js", "let x;\n");
    assertEquals(
        0, box.run("coverage", "--baseline=ci/types.json", "--update-baseline", ".").status());
  }

  private Sandbox.Ended check() {
    return box.run("coverage", "--baseline=ci/types.json", ".");
  }

  @Test
  void printsATable() {
    assertEquals(
        """
          typed   names   any  suppressed  file
          60.0%       5     1           0  src/a.ts
           0.0%       1     0           0  src/old.js
          50.0%       6     1           0  2 files
        """,
        box.run("coverage", "src").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type T = any[]; | `any` 1 → 2",
        "// @ts-ignore | suppressions 0 → 1",
        "function g(c) {} | typed 60.0% → 50.0%"
      })
  void aFileThatGetsWorseFails(String added, String loss) throws IOException {
    box.write("src/a.ts", CODE + added);
    Sandbox.Ended ended = check();
    assertHolds(
        ended.err(), "src/a.ts: error[coverage-worse]: it is worse than its baseline: " + loss);
    assertEquals(1, ended.status());
  }

  @Test
  void deletingTypedCodeAndMigratingAFileDoNotFail() throws IOException {
    box.write("src/a.ts", "export const f = (b: any) => b;\n", "src/old.ts", "let x: any;\n");
    Files.delete(box.path("src/old.js"));
    assertEquals(0, check().status());
  }

  @Test
  void aNewFileMustBeFullyTyped() throws IOException {
    assertHolds(
        box.write("src/new.js", "let y;\n").run("coverage", "--baseline=ci/types.json", ".").err(),
        "it is new");
  }

  @Test
  void anUpdateOfOneFileKeepsTheOthers() {
    box.run("coverage", "--baseline=ci/types.json", "--update-baseline", "src/old.js");
    assertEquals(0, check().status());
  }

  @Test
  void aMissingOrForeignBaselineNeitherPassesNorIsOverwritten() throws IOException {
    assertEquals(2, box.run("coverage", "--baseline=gone.json", ".").status());
    assertHolds(
        box.run("coverage", "--baseline=package.json", "--update-baseline", ".").err(),
        "not a baseline");
    assertEquals("{}", box.read("package.json"));
  }
}
