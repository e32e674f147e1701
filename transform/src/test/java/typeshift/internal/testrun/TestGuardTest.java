package typeshift.internal.testrun;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;
import typeshift.internal.project.Json;

/** `migrate --test`, with real commands. */
class TestGuardTest {
  private static final String TEST =
      "require('node:test')('halves', () => require('assert').equal(require('../half')(4), 2));\n";

  private Sandbox box;
  private final List<Path> kept = new ArrayList<>();

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write(
        "package.json", "{\"name\": \"p\", \"scripts\": {\"test\": \"node --test\"}}",
        "half.js", "module.exports = function (n) { return n / 2; };\n",
        "test/half.test.js", TEST);
  }

  @AfterEach
  void removeCopies() throws Exception {
    for (Path copy : kept) {
      box.exec("rm", "-r", copy.toString().replaceFirst("/copy/.*", ""));
    }
  }

  /** The document of a write with these further arguments, and its exit status in it. */
  private Map<String, Object> migrate(String... more) throws Exception {
    Stream<String> first = Stream.of("migrate", "--write", "--format=json");
    Sandbox.Ended ended = box.run(Stream.concat(first, Stream.of(more)).toArray(String[]::new));
    Map<String, Object> document = Json.members(Json.parse(ended.out()));
    document.put("status", ended.status());
    if (Json.members(document.get("test")).get("copy") instanceof String copy) {
      kept.add(Path.of(copy));
    }
    return document;
  }

  private void assertRejected(String code, String... arguments) throws Exception {
    Map<String, String> before = box.files();
    Map<String, Object> document = migrate(arguments);
    assertHolds(document.get("messages").toString(), "severity=error, code=" + code);
    assertEquals(List.of(1, false), List.of(document.get("status"), document.get("written")));
    assertEquals(before, box.files());
  }

  @Test
  void writesWhenTheBuiltResultPassesAsManyTests() throws Exception {
    Map<String, Object> document = migrate("--setup", "--test", "npm test", ".");
    assertEquals(Map.of("passed", true, "before", 1, "after", 1), document.get("test"));
    assertEquals(0, document.get("status"));
    assertTrue(box.names().contains("half.ts"));
    assertFalse(Files.exists(box.path("dist")));
  }

  @Test
  void keepsTheCopyOfAResultThatFails() throws Exception {
    assertRejected("test-failed", "--no-verify", "--test", "node half.js", ".");
    assertTrue(Files.exists(kept.get(0).resolve("half.ts")));
  }

  @Test
  void aPatternThatNoLongerMatchesIsAFailure() throws Exception {
    String command = "echo \"# pass $(ls test | grep -c js$)\"";
    assertRejected("fewer-tests", "--no-verify", "--test", command, ".");
    assertRejected("fewer-tests", "--no-verify", "--test", "! ls *.js || echo '1 passing'", ".");
  }

  @Test
  void saysSoIfTheOriginalFails() throws Exception {
    assertRejected("test-fails-already", "--test", "exit 4", ".");
  }

  @Test
  void endsACommandThatTakesTooLongWithAllThatItStarted() throws Exception {
    String command = "(env -i sleep 600 >/dev/null 2>&1 & echo $! >pid); sleep 600";
    assertRejected("test-fails-already", "--test-timeout=1", "--test", command, ".");
    String pid = Files.readString(kept.get(0).resolve("pid")).strip();
    // An orphan that has ended may stay in the table, without a command.
    assertEquals(
        Optional.empty(), ProcessHandle.of(Long.parseLong(pid)).flatMap(it -> it.info().command()));
  }

  @Test
  void theCommandReachesNeitherTheProjectNorItsRepository() throws Exception {
    box.write("node_modules/dep/index.js", "", ".gitignore", "node_modules\n.env\n", ".env", "A=1");
    Files.createSymbolicLink(box.path("whole"), box.path("package.json"));
    box.exec("git", "init", "--quiet");
    String commit =
        "git -c user.name=t -c user.email=t@example.invalid commit -q --allow-empty -m t";
    box.exec("sh", "-c", commit);
    Map<String, String> before = box.files();
    String command =
        "test -f .env && echo x >node_modules/dep/index.js && echo x >whole && " + commit;
    Sandbox.Ended ended = box.run("migrate", "--no-verify", "--test", command, ".");
    assertEquals(0, ended.status(), ended.err());
    assertEquals(before, box.files());
    assertEquals("1\n", box.exec("git", "rev-list", "--count", "--all"));
  }

  @Test
  void aWorkspacesLinksLeadToTheCopy() throws Exception {
    box.write(
        "package.json", "{\"workspaces\": [\"packages/*\"]}",
        "packages/a/package.json", "{\"name\": \"a\"}",
        "packages/a/index.js", "exports.a = 1;",
        "node_modules/other/index.js", "");
    Files.createSymbolicLink(box.path("node_modules/a"), box.path("packages/a"));
    assertRejected(
        "test-failed", "--no-verify", "--test", "ls node_modules/a/index.js", "packages/a");

    box.run("migrate", "--no-verify", "--out", "out", ".");
    assertEquals(box.path("out/packages/a"), box.path("out/node_modules/a").toRealPath());
    assertEquals(box.path("node_modules/other"), box.path("out/node_modules/other").toRealPath());
  }

  @Test
  void warnsOfACommandThatTestsTheOriginalTwice() {
    String command = "node " + box.path("half.js");
    assertHolds(
        box.run("migrate", "--no-verify", "--test", command, ".").err(), "test-proves-nothing");
  }

  @Test
  void aSettingsFileCannotNameACommand() throws IOException {
    box.write("typeshift.json", "{\"test\": \"true\"}");
    assertHolds(box.run("migrate", ".").err(), "`test` can only be given on the command line");
  }
}
