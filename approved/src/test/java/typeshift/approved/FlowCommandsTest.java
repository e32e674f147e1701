package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/** The commands and options beside a plain migration, on Flow files. */
class FlowCommandsTest {
  private static final Map<String, String> FILES =
      Map.of(
          ".flowconfig", "",
          "package.json", "{ \"name\": \"shop\" }",
          "marked.js", "// @flow\n\nexport const a: mixed = 1;\nexport const b: ?string = null;\n",
          "unmarked.js", "export const c: ?number = 1;\n",
          "plain.js", "export function same(d) { return d; }\n",
          "plain.js.flow", "declare export function same(d: boolean): boolean;\n",
          "sloppy.js", "exports.set = function (e) { e.x = 1; };\n",
          "flow-typed/globals.js", "declare type Size = {| +bytes: number |};\n");

  @TempDir Path scratch;

  private Path project(String name) throws IOException {
    Path project = scratch.toRealPath().resolve(name);
    Files.createDirectories(project.resolve("flow-typed"));
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(project.resolve(file.getKey()), file.getValue());
    }
    return project;
  }

  private static String run(Path project, String line) {
    Ended ended = Tools.typeshift(project, List.of(line.split(" ")));
    assertEquals(0, ended.status(), ended.err());
    return ended.out() + ended.err();
  }

  private static void assertHolds(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  @Test
  void renamingFirstGivesTheSameResult() throws IOException {
    Path once = project("once");
    Path twice = project("twice");
    run(twice, "migrate --write --renames-only .");
    run(twice, "migrate --write --no-verify .");
    run(once, "migrate --write --no-verify .");
    for (String name :
        List.of(
            "marked.ts", "unmarked.ts", "plain.ts", "plain.types.ts", "flow-typed/globals.d.ts")) {
      assertEquals(Files.readString(once.resolve(name)), Files.readString(twice.resolve(name)));
    }
    assertHolds(Files.readString(twice.resolve("plain.ts")), "same(d: boolean)");
  }

  @Test
  void explainTakesThePlaceInTheFlowFile() throws IOException {
    Path project = project("shop");
    assertHolds(run(project, "explain --no-verify marked.js:3:14"), "marked.js:3:14: `a` is");
    assertHolds(run(project, "explain --no-verify marked.js:4"), "marked.js:4:14: `b` is");
  }

  @Test
  void theReportShowsTheFlowFile() throws IOException {
    Path project = project("shop");
    run(project, "migrate --no-verify --report report.html .");
    assertHolds(Files.readString(project.resolve("report.html")), "marked.js");
  }

  @Test
  void theRewritesSayThatTheyLeaveFlowOut() throws IOException {
    assertHolds(
        run(project("shop"), "migrate --no-verify --modules esm ."),
        "the rewrites do not read Flow");
  }
}
