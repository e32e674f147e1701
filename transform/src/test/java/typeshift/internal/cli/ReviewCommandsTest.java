package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;
import typeshift.internal.project.Json;

/** `explain`, `lint` and `--report`, from the outside. */
class ReviewCommandsTest {
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write(
        "package.json", "{\"type\": \"module\"}",
        "show.js", "export function show(item) {\n  const label = `${item}`;\n  return label;\n}\n",
        "main.js", "import { show } from './show.js';\nshow(42);\n");
  }

  @Test
  void explainLeadsToTheEvidenceInAnotherFile() {
    String out = box.run("explain", "--no-verify", "show.js:1:22").out();
    assertTrue(out.startsWith("show.js:1:22: `item` is `number`\n"), out);
    assertHolds(out, "show(42);");
  }

  @Test
  void explainCoversWhatNeedsNoAnnotation() {
    assertHolds(box.run("explain", "--no-verify", "show.js:2").out(), "`label` is `string`");
  }

  @ParameterizedTest
  @CsvSource({
    "show.js, 2, error[usage]", "show.js:0, 2, error[usage]", "gone.js:1, 2, error[missing-path]",
    "show.js:99, 1, error[nothing-there]", "show.js:4, 1, error[nothing-there]",
        "show.js:1:99, 1, error[nothing-there]",
    "broken.js:1, 1, error[syntax]", ".:1, 1, error[no-sources]"
  })
  void explainRefusesAPlaceWithNothingToExplain(String place, int status, String message)
      throws IOException {
    Sandbox.Ended ended = box.write("broken.js", "(").run("explain", "--no-verify", place);
    assertHolds(ended.err(), message);
    assertEquals(status, ended.status());
  }

  @Test
  void lintPassesCleanCode() {
    assertEquals(new Sandbox.Ended(0, "", "No findings in 2 files.\n"), box.run("lint", "."));
  }

  @Test
  void lintGivesSarifWithEncodedRelativePaths() throws Exception {
    Sandbox.Ended ended =
        box.write("my src/a.js", "\nlet = = 1;").run("lint", "--format=sarif", ".");
    assertEquals(1, ended.status());
    String log = Json.printCompactly(Json.parse(ended.out())).replace('"', '\'');
    assertHolds(log, "{'id':'syntax','shortDescription':{'text':'typeshift: syntax'},'fullDesc");
    assertHolds(log, "'ruleId':'syntax','ruleIndex':0,'level':'error'");
    assertHolds(
        log,
        "{'uri':'my%20src/a.js','uriBaseId':'SRCROOT'},'region':{'startLine':2,'startColumn':7,'endColumn':8}");
  }

  @Test
  void aReportRepeatsByteForByteAndReplacesOnlyAReport() throws IOException {
    box.run("migrate", "--no-verify", "--report=review/r.html", ".");
    String first = box.read("review/r.html");
    assertEquals(0, box.run("migrate", "--no-verify", "--report=review/r.html", ".").status());
    assertEquals(first, box.read("review/r.html"));
    assertFalse(first.contains(box.root().toString()));

    Map<String, String> files = box.files();
    assertHolds(
        box.run("migrate", "--write", "--report", "main.js", ".").err(),
        "main.js: error[target-exists]");
    assertEquals(files, box.files());
  }
}
