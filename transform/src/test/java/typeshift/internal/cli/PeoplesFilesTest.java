package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import typeshift.internal.Sandbox;

/** Files as people save, name and link them. */
class PeoplesFilesTest {
  private static final String BEFORE = "// café\r\nexport function half(n) {\n  return n / 2;\r\n}";
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
  }

  private Sandbox.Ended migrate(String path) {
    return box.run("migrate", "--write", "--no-verify", "--", path);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "ISO-8859-1, false"
  })
  void aFileKeepsItsEncodingAndItsLineEndings(Charset charset, boolean hasMark) throws IOException {
    String mark = hasMark ? Character.toString(0xFEFF) : "";
    box.write("plain/a.mjs", BEFORE);
    box.write("saved/a.mjs", (mark + BEFORE).getBytes(charset));
    migrate("plain");
    assertEquals(0, migrate("saved").status());
    String after = box.read("plain/a.mts");
    assertTrue(
        after.matches("// café\r\nexport function half\\(n: \\w+\\).* \\{\n  return n / 2;\r\n}"),
        after);
    assertArrayEquals(
        (mark + after).getBytes(charset), Files.readAllBytes(box.path("saved/a.mts")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-32BE", "X-UTF-32LE-BOM"})
  void bytesThatCannotBeKeptAreRefused(Charset charset) throws IOException {
    box.write("a.js", BEFORE.getBytes(charset));
    Sandbox.Ended ended = migrate(".");
    assertHolds(ended.err(), "a.js: error[encoding]: it looks like UTF-32, or UTF-16 without");
    assertEquals(1, ended.status());
    assertArrayEquals(BEFORE.getBytes(charset), Files.readAllBytes(box.path("a.js")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"my project", "café", "-dash", "@scope", "[id]", "a*b", "$(x)"})
  void anyFolderNameWorks(String name) throws IOException {
    box.write(name + "/" + name + ".js", "");
    assertEquals(0, migrate(name).status());
    assertEquals(
        Set.of(name + "/" + name + ".ts", name + "/tsconfig.json", name + "/typeshift.own.json"),
        box.files().keySet());
  }

  @Test
  void linksAndImportsLeadNoWriteOutOfTheProject() throws IOException {
    box.write(
        "outside/far.js", "exports.far = (x) => x;\n",
        "project/package.json", "{}",
        "project/main.js", "require('../outside/far').far(1);\nrequire('./linked/far');\n");
    Files.createSymbolicLink(box.path("project/linked"), box.path("outside"));
    Files.createSymbolicLink(box.path("project/alias.js"), box.path("outside/far.js"));
    Files.createSymbolicLink(box.path("project/loop"), box.path("project"));
    Files.createSymbolicLink(box.path("project/self.js"), box.path("project/self.js"));
    Sandbox.Ended ended = migrate("project");
    assertEquals(0, ended.status(), ended.err());
    assertHolds(ended.err(), "project/alias.js, project/self.js (symbolic link)");
    assertEquals(
        Map.of("far.js", "exports.far = (x) => x;\n"), new Sandbox(box.path("outside")).files());
    assertTrue(Files.exists(box.path("project/main.ts")));
  }
}
