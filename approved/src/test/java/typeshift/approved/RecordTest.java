package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/** {@code typeshift record} with the real Node, and what the other commands make of its file. */
class RecordTest {
  private static final String TWICE = "exports.twice = function (x) { return x + x; };\n";

  @TempDir Path scratch;

  private Path project(String... namesAndTexts) throws IOException {
    Path project = Files.createDirectories(scratch.toRealPath().resolve("a \"shop\""));
    Files.writeString(project.resolve("package.json"), "{ \"name\": \"shop\" }");
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = project.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndTexts[i + 1]);
    }
    return project;
  }

  /** The command's output goes into a file, and not among that of the tests. */
  private static Ended record(Path project, String command) {
    return Tools.record(project, List.of("sh", "-c", "(" + command + ") >out.log 2>&1"));
  }

  private static String recording(Path project) throws IOException {
    return Files.readString(project.resolve("run.observed"));
  }

  private static Ended lint(Path project) {
    return Tools.typeshift(project, List.of("lint", "--observed", "run.observed", "."));
  }

  private static void assertHolds(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  @Test
  void theProgramBehavesAsItDid() throws IOException {
    String program;
    try (InputStream text = RecordTest.class.getResourceAsStream("recorded-program.js")) {
      program = new String(text.readAllBytes(), StandardCharsets.UTF_8);
    }
    Path project = project("main.js", program);
    Ended plain = Tools.run(project, List.of("node", "main.js"));
    Ended recorded = record(project, "node main.js");
    assertEquals(7, plain.status(), plain.err());
    assertEquals(7, recorded.status());
    assertEquals(plain.out(), Files.readString(project.resolve("out.log")));
    assertEquals(program, Files.readString(project.resolve("main.js")));
    assertHolds(recording(project), "\"at\":\"inspect() ");
  }

  @Test
  void reachesModulesChildrenAndWorkersAndGivesTheSameFileTwice() throws IOException {
    Path project =
        project(
            "lib.js",
            "\uFEFF" + TWICE.replace("\n", "\r\n"),
            "esm.mjs",
            "export const half = (x) => x / 2;\nexport const idle = () => {};",
            "test/a.test.js",
            """
            const { Worker } = require("node:worker_threads");
            import("../esm.mjs").then(({ half }) => half(1));
            new Worker(`require("./lib").twice(1n)`, { eval: true });
            require("node:child_process").execSync(`node -e 'require("./lib").twice("a")'`);
            """);
    Ended first = record(project, "node --test test/a.test.js");
    String text = recording(project);
    assertEquals("Recorded 2 of 3 functions, in 2 of 2 files, to `run.observed`.\n", first.err());
    assertHolds(text, "\"calls\":2,\"arguments\":[[\"string\",\"bigint\"]]");
    record(project, "node --test test/a.test.js");
    assertEquals(text, recording(project));
  }

  @Test
  void reachesChildrenThatAreGivenTheirOwnEnvironment() throws IOException {
    Path project =
        project(
            "lib.js",
            TWICE,
            "test/a.js",
            """
            const { exec, execFileSync, spawn } = require("node:child_process");
            const { Worker } = require("node:worker_threads");
            const call = (value) => `require("./lib").twice(${value})`;
            execFileSync(process.execPath, ["-e", call("1")], { env: {} });
            spawn(process.execPath, ["-e", call("1n")], { env: { NODE_OPTIONS: "--no-warnings" } });
            exec(`A=1 NODE_OPTIONS="--title=own" node -e '${call("process.title === `own` || null")}'`);
            new Worker(call("``"), { eval: true, env: {} });
            """);
    record(project, "node test/a.js");
    assertHolds(recording(project), "[[\"string\",\"number\",\"bigint\",\"boolean\"]]");
  }

  @Test
  void holdsNoData() throws IOException {
    Path project =
        project(
            "lib.js",
            "exports.count = (user) => [user.name, user.friends, user.scores];",
            "test/a.js",
            """
            require("../lib").count({
              name: "secret", hunter2: 8675309,
              friends: { "ann@example.com": { name: "Ann" } }, scores: { bobby: 1, name: 2 },
            });
            """);
    record(project, "node test/a.js");
    String text = recording(project);
    assertEquals(
        List.of(),
        Stream.of("secret", "hunter2", "8675309", "example", "Ann", "bobby")
            .filter(text::contains)
            .toList());
    assertHolds(text, "\"friends\":[{\"class\":\"Object\",\"others\":[{\"class\":\"Object\"");
  }

  @Test
  void samplesOnceShapesStopChanging() throws IOException {
    Path project = project("lib.js", TWICE);
    record(
        project,
        "node -e 'l = require(\"./lib\"); for (i = 0; i < 3e6; i++) l.twice(i < 2e6 ? i : \"\")'");
    String calls = recording(project).replaceFirst("(?s).*\"calls\":(\\d+).*", "$1");
    assertTrue(Integer.parseInt(calls) < 30_000, calls);
    assertHolds(recording(project), "[[\"string\",\"number\"]]");
  }

  @Test
  void aKilledProcessKeepsWhatItHad() throws IOException {
    Path project = project("lib.js", TWICE);
    Ended ended =
        record(
            project,
            "node -e 'require(\"./lib\").twice(1); process.kill(process.pid, \"SIGKILL\")'");
    assertEquals(137, ended.status());
    assertHolds(recording(project), "[[\"number\"]]");
  }

  @Test
  void saysWhyNothingWasReachedAndKeepsTheEarlierRecording() throws IOException {
    Path project = project("lib.js", TWICE);
    record(project, "node -e 'require(\"./lib\").twice(1)'");
    String earlier = recording(project);
    assertHolds(record(project, "true").err(), "started no Node process");
    assertHolds(record(project, "node -e 1").err(), "loaded none of the project's source files");
    Ended idle = record(project, "node lib.js");
    assertHolds(idle.err(), "none of their functions was called");
    assertEquals(1, idle.status());
    assertHolds(Tools.record(project, List.of("no-such-program")).err(), "cannot run this command");
    assertEquals(earlier, recording(project));
  }

  @Test
  void saysThatFlowIsNotWatched() throws IOException {
    Path project = project("lib.js", "// @flow\n" + TWICE);
    Ended ended = record(project, "node -e 'require(\"./lib\").twice(1)'");
    assertHolds(ended.err(), "Flow files and components are not watched");
  }

  @Test
  void replacesNoOtherFile() throws IOException {
    Path project = project("lib.js", TWICE, "run.observed", "notes");
    assertHolds(record(project, "node lib.js").err(), "error[target-exists]");
    assertEquals("notes", recording(project));
  }

  @Test
  void anEditLosesOnlyTheChangedFunction() throws IOException {
    String text =
        """
        /** @param {string} a */
        exports.first = function (a) { return a; };
        /** @param {string} b */
        exports.second = function (b) { return b; };
        """;
    Path project = project("lib.js", text);
    record(project, "node -e 'l = require(\"./lib\"); l.first(1); l.second(1)'");
    Files.writeString(
        project.resolve("lib.js"),
        "// Moved.\r\n"
            + text.replace("return a;", "return [a];")
                .replace("{ return b; }", "{\r\n  return (b)\r\n}"));
    String said = lint(project).err();
    assertHolds(
        said,
        "1 function has changed since the recording, so what was seen there is not used: `first`");
    assertHolds(said, "`b` was a number");
    assertHolds(said, "1 finding in");
  }

  @Test
  void refusesDamageAndUsesWhatIsLeftOfACutOffFile() throws IOException {
    Path project = project("lib.js", "/** @param {string} x */\n" + TWICE);
    record(project, "node -e 'require(\"./lib\").twice(1)'");
    String whole = recording(project);
    Path file = project.resolve("run.observed");
    Files.writeString(file, whole.substring(0, whole.length() - 5));
    assertHolds(lint(project).err(), "warning[recording-cut-off]");
    assertHolds(lint(project).err(), "`x` was a number");
    Files.writeString(file, "\uFEFF" + whole.replace("\n", "\r\n"));
    assertEquals(1, lint(project).err().split("warning\\[").length - 1);
    Files.writeString(file, whole + whole);
    assertHolds(lint(project).err(), "seen in 2 calls");
    Files.writeString(file, whole.replace("[[\"number\"]]", "[[4]]"));
    assertHolds(lint(project).err(), "run.observed:2:1: error[bad-recording]");
    Files.writeString(file, whole.replace("\"version\":1", "\"version\":2"));
    assertHolds(lint(project).err(), "it has version 2");
  }

  @Test
  void aStoredRecordingStillFitsItsCodeAndSeveralAddUp() throws IOException {
    String stored =
        """
        {"typeshift":"recording","version":1}
        {"package":"shop","file":"lib","at":"twice() 4be7915c0d","calls":7,"arguments":[["%s"]]}
        {"end":true}
        """;
    Path project =
        project(
            "lib.js",
            "exports.twice = x => x + x;\n",
            "a.observed",
            stored.formatted("number"),
            "b.observed",
            stored.formatted("string"),
            "typeshift.json",
            "{ \"observed\": [\"a.observed\", \"b.observed\"] }");
    assertHolds(
        Tools.typeshift(project, List.of("explain", "--no-verify", "lib.js:1:17")).out(),
        "seen in 14 calls as a string or a number");
  }
}
