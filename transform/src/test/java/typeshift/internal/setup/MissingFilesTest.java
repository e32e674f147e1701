package typeshift.internal.setup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** The files that built code loads. */
class MissingFilesTest {
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write(
        "package.json", "{\"name\": \"a\", \"scripts\": {\"start\": \"node src/main.js\"}}",
        "src/bare.json", "1",
        "src/whole.json", "2",
        "src/words/en.json", "3",
        "src/page.html", "",
        "src/old.min.js", "module.exports = 4;",
        "src/main.js",
            """
            const bare = require('./bare');
            const whole = require('./whole.json');
            const words = (name) => require(`./words/${name}.json`);
            require.resolve('./page.html');
            const old = require('./old.min.js');
            console.log(bare, whole, words('en'), old);
            """);
  }

  private List<String> warnedLines(String... flags) {
    Stream<String> first = Stream.of("migrate", "--no-verify", ".");
    return box.run(Stream.concat(first, Stream.of(flags)).toArray(String[]::new))
        .err()
        .lines()
        .filter(line -> line.contains("[missing-from-build]"))
        .map(line -> line.split(":", -1)[1])
        .toList();
  }

  @Test
  void aNewConfigurationIncludesTheJsonAndTheRestIsCounted() throws IOException {
    assertEquals(List.of("4"), warnedLines());
    assertHolds(box.run("migrate", "--no-verify", "--format=json", ".").out(), "\"mayDiffer\": 1");
    assertHolds(
        box.run("migrate", "--no-verify", "--write", ".").err(),
        "1 place where behaviour may differ");
    assertHolds(box.read("tsconfig.json"), "\"src/bare.json\", \"src/words/*.json\"");
  }

  @Test
  void theUsersConfigurationDecidesWhatIsMissing() throws IOException {
    box.write(
        "tsconfig.json",
        """
        {"compilerOptions": {"module": "node16", "rootDir": "src", "outDir": "dist", "resolveJsonModule": true},
         "include": ["src", "src/words/*.json"]}
        """);
    box.write("src/version.js", "exports.name = require('../package').name;");
    assertEquals(List.of("1", "4", "5"), warnedLines());
  }

  @Test
  void aManifestThatGivesAFolderItsEntryOrFormatGoesAlong() throws IOException {
    box.write(
        "src/part/package.json", "{\"main\": \"entry.js\"}",
        "src/part/entry.js", "exports.a = 1;",
        "src/user.js", "exports.b = require('./part').a;",
        "src/esm/package.json", "{\"type\": \"module\"}",
        "src/esm/c.js", "export const c = 1;");
    box.run("migrate", "--no-verify", "--write", ".");
    assertHolds(box.read("tsconfig.json"), "\"src/esm/package.json\", \"src/part/package.json\"");
  }

  @Test
  void afterSetupTheBuildRuns() throws Exception {
    assertEquals(List.of(), warnedLines("--setup"));
    String command = "(npm run build; npm start) | grep '^1 2 3 4$'";
    Sandbox.Ended ended = box.run("migrate", "--write", "--setup", "--test", command, ".");
    assertEquals(0, ended.status(), ended.err());
    assertEquals(List.of(), warnedLines());
    assertEquals("", box.run("migrate", "--setup", ".").out());
  }
}
