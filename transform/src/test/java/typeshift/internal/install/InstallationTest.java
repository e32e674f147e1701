package typeshift.internal.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** `--install`, with package managers that only note what they are asked. */
@DisabledOnOs(OS.WINDOWS)
class InstallationTest {
  private static final String MANAGER =
      """
      #!/bin/sh
      echo "$(basename "$0") $*" >>"$(dirname "$0")/calls"
      case "$*" in
      'view @types/clock@'*)
        echo '[{"version": "1.4.2"}, {"version": "2.1.7"}, {"version": "3.0.0"},'
        echo ' {"version": "2.2.0", "deprecated": "This is a stub types definition."}]' ;;
      'view @types/flash@'*) echo '[{"version": "0.0.39"}, {"version": "0.0.40"}]' ;;
        view*) echo 'npm error code E404' >&2; exit 1 ;;
      *)
        echo changed >package-lock.json
        [ -z "$FAILS" ] || { echo "npm error $FAILS" >&2; exit 1; }
        mkdir -p node_modules/@types/clock
        echo 'export function now(): Date;' >node_modules/@types/clock/index.d.ts ;;
      esac
      """;

  private Sandbox box;
  private Sandbox programs;

  @BeforeEach
  void open(@TempDir Path project, @TempDir Path bin) throws IOException {
    programs = Sandbox.in(bin).write("npm", MANAGER, "pnpm", MANAGER);
    assertTrue(
        Stream.of("npm", "pnpm").allMatch(it -> programs.path(it).toFile().setExecutable(true)));
    box = Sandbox.in(project);
    box.write(
        "package.json",
            """
            { "private": true, "scripts": { "start": "node main.js" },
              "dependencies": { "clock": "^2.0.0" } }
            """,
        "node_modules/clock/package.json", "{ \"version\": \"2.3.0\" }",
        "node_modules/clock/index.js", "module.exports = global.anything;",
        "main.js",
            "const clock = require('clock');\n"
                + "function show(time) { return time; }\n"
                + "show(clock.now());\n");
  }

  private Sandbox.Ended migrate(String failure, String... more) {
    Map<String, String> environment =
        Map.of(
            "PATH", programs.root() + File.pathSeparator + System.getenv("PATH"), "FAILS", failure);
    Stream<String> words =
        Stream.of("migrate", "--no-verify", "--write", "--setup", "--install", ".");
    return box.run(
        environment, false, Stream.concat(words, Stream.of(more)).toArray(String[]::new));
  }

  @Test
  void addsTheTypesThatExistBeforeInference() throws IOException {
    Sandbox.Ended ended = migrate("");
    assertEquals(0, ended.status());
    assertHolds(ended.err(), "added with npm: ");
    String manifest = box.read("package.json");
    // A range would reach the stub.
    assertHolds(manifest, "\"@types/clock\": \"2.1.7\"");
    assertFalse(manifest.contains("@types/node"), manifest);
    assertHolds(manifest, "\"start\": \"tsx main.ts\"");
    assertHolds(box.read("main.ts"), "show(time: Date)");
    assertHolds(programs.read("calls"), "npm install --ignore-scripts");
  }

  @Test
  void raisesTypesOfReactThatRefuseMostComponents() throws IOException {
    box.write(
        "package.json",
            "{ \"private\": true, \"dependencies\": { \"@types/react\": \"^18.0.28\" } }",
        "node_modules/@types/react/package.json", "{ \"version\": \"18.0.28\" }");
    assertEquals(0, migrate("").status());
    assertHolds(box.read("package.json"), "\"@types/react\": \"^18.3.0\"");
    assertFalse(box.read("package.json").contains("18.0.28"));
  }

  @Test
  void asksForTheLastPatchOfTypesThatNeverLeftZero() throws IOException {
    box.write(
        "node_modules/flash/package.json", "{ \"version\": \"0.1.1\" }",
        "node_modules/flash/index.js", "module.exports = global.anything;",
        "notice.js", "require('flash').show();\n");
    assertEquals(0, migrate("").status());
    assertHolds(box.read("package.json"), "\"@types/flash\": \"^0.0.40\"");
  }

  @Test
  void declaresTypesThatAreInstalledByChance() throws IOException {
    box.write(
        "node_modules/@types/clock/package.json", "{ \"version\": \"2.1.7\" }",
        "node_modules/@types/clock/index.d.ts", "export function now(): Date;");
    assertEquals(0, migrate("").status());
    assertHolds(box.read("package.json"), "\"@types/clock\": \"2.1.7\"");
  }

  @Test
  void usesTheManagerOfTheLockFile() throws IOException {
    box.write("pnpm-lock.yaml", "");
    migrate("");
    assertHolds(programs.read("calls"), "pnpm install --ignore-scripts");
  }

  @Test
  void aFailedInstallSaysWhyAndChangesNothing() throws IOException {
    box.write("package-lock.json", "{}");
    Map<String, String> before = box.files();
    Sandbox.Ended ended = migrate("no route to the registry");
    assertHolds(ended.err(), "error[install-failed]");
    assertHolds(ended.err(), "npm error no route to the registry");
    assertTrue(ended.status() > 0);
    assertEquals(before, box.files());
  }

  @Test
  void failingTestsTakeThePackagesOutAgain() throws Exception {
    String manifest = box.read("package.json");
    Sandbox.Ended ended = migrate("", "--test", "test -f main.js");
    Matcher kept = Pattern.compile("(/\\S+)/output\\.log").matcher(ended.err());
    assertTrue(kept.find(), ended.err());
    box.exec("rm", "-r", kept.group(1));
    assertFalse(ended.err().contains("added with"), ended.err());
    assertHolds(ended.err(), "the packages that this run added are removed again");
    assertEquals(manifest, box.read("package.json"));
    assertFalse(box.names().contains("package-lock.json"));
    assertEquals(
        2, programs.read("calls").lines().filter(it -> it.startsWith("npm install")).count());
  }

  @Test
  void isAFlagOfAWrite() throws IOException {
    assertHolds(box.run("migrate", "--install", ".").err(), "it needs --write");
    box.write("typeshift.json", "{ \"install\": true }");
    assertHolds(box.run("migrate", "--write", ".").err(), "only be given on the command line");
  }
}
