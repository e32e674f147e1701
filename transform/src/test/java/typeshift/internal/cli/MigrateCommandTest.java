package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typeshift.internal.Sandbox;
import typeshift.internal.project.Json;
import typeshift.internal.rework.OwnRecord;

/** The ways in which a result leaves the command. */
class MigrateCommandTest {
  private static final String CODE = "export function half(n) {\n  return n / 2;\n}\n";
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write(
        "app/package.json",
        "{\"type\": \"module\"}",
        "app/src/half.js",
        CODE,
        "app/notes.txt",
        "hello");
  }

  @Test
  void theDiffTheCopyAndTheWriteGiveTheSameFiles() throws Exception {
    Sandbox app = new Sandbox(box.path("app"));
    Map<String, String> before = app.files();
    app.exec("git", "init", "--quiet");
    box.write("patch", app.run("migrate", "--no-verify", "src").out());
    assertEquals(0, app.run("migrate", "--no-verify", "--out", "../copy", "src").status());
    assertEquals(before, app.files());

    assertEquals(0, app.run("migrate", "--no-verify", "--write", "src").status());
    Map<String, String> written = app.files();
    assertEquals(
        Set.of("notes.txt", "package.json", "src/half.ts", "tsconfig.json", OwnRecord.NAME),
        written.keySet());
    assertEquals(written, new Sandbox(box.path("copy")).files());
    app.exec("git", "apply", "--reverse", "../patch");
    Files.delete(app.path(OwnRecord.NAME));
    assertEquals(before, app.files());
  }

  @Test
  void renamesOnlyChangesNoByte() throws IOException {
    box.write("app/src/view.js", "export const view = <p />;\n");
    assertEquals(0, box.run("migrate", "--renames-only", "--write", "app").status());
    assertEquals(
        List.of("app/notes.txt", "app/package.json", "app/src/half.ts", "app/src/view.tsx"),
        box.names());
    assertEquals(CODE, box.read("app/src/half.ts"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void renamingFirstEndsTheSameAsOneStep(boolean hasConfig) throws IOException {
    for (String folder : List.of("one", "two")) {
      box.write(
          folder + "/package.json", "{\"name\": \"p\"}",
          folder + "/task.js",
              "function Task(name) { this.name = name.trim(); }\nmodule.exports = Task;\n",
          folder + "/main.js",
              "var Task = require('./task');\nmode = 0644;\nvar task = new Task('a');\n");
      if (hasConfig) {
        box.write(folder + "/tsconfig.json", "{\"compilerOptions\": {\"module\": \"nodenext\"}}");
      }
    }
    box.run("migrate", "--write", "--no-verify", "one");
    box.run("migrate", "--write", "--renames-only", "two");
    box.run("migrate", "--write", "--no-verify", "two");
    assertHolds(box.read("two/task.ts"), "declare class Task");
    assertEquals(new Sandbox(box.path("one")).files(), new Sandbox(box.path("two")).files());
  }

  @Test
  void quietLeavesOnlyTheResult() {
    Sandbox.Ended ended = box.run("migrate", "--no-verify", "--quiet", "app");
    assertHolds(ended.out(), "rename to app/src/half.ts");
    assertEquals("", ended.err());
  }

  @Test
  void onlyATerminalThatWantsItGetsColour() {
    String green = "\033[32m+";
    String[] command = {"migrate", "--no-verify", "app"};
    assertHolds(box.run(Map.of(), true, command).out(), green);
    assertFalse(box.run(Map.of("NO_COLOR", "1"), true, command).out().contains("\033"));
    assertFalse(box.run(command).out().contains("\033"));
    assertHolds(box.run("migrate", "--no-verify", "--color=always", "app").out(), green);
  }

  @Test
  void jsonHoldsTheChangesAndTheMessages() throws Exception {
    box.write("app/src/broken.js", "let = = 1;\n");
    Sandbox.Ended ended = box.run("migrate", "--no-verify", "--format=json", "app");
    Map<String, Object> document = Json.members(Json.parse(ended.out()));
    assertEquals(1, ended.status());
    assertEquals(1, document.get("version"));
    assertEquals(false, document.get("written"));
    Map<String, Object> change = Json.members(((List<?>) document.get("changes")).get(0));
    assertEquals(
        List.of("rename", "app/src/half.js", "app/src/half.ts"),
        Stream.of("action", "from", "path").map(change::get).toList());
    Map<String, Object> message = Json.members(((List<?>) document.get("messages")).get(0));
    assertEquals("syntax", message.get("code"));
    assertEquals(
        Map.of("path", "app/src/broken.js", "line", 1, "column", 7, "length", 1),
        message.get("place"));
  }

  @Test
  void helpHasExamplesAndCompletionKnowsTheFlags() {
    assertHolds(box.run("migrate", "--help").out(), "Examples:\n  typeshift migrate");
    assertHolds(box.run("completion").out(), "--renames-only");
  }
}
