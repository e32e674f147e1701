package typeshift.internal.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** Which files a run takes, and what it says of those that it writes, in a git repository. */
class RepositoryFilesTest {
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws Exception {
    box = Sandbox.in(temporary).write("package.json", "{\"name\": \"p\"}", "main.js", "let a;\n");
    box.exec("git", "init", "--quiet");
  }

  private String migrate(String... more) {
    Stream<String> first = Stream.of("migrate", "--no-verify", "--write");
    return box.run(Stream.concat(first, Stream.of(more)).toArray(String[]::new)).err();
  }

  private List<String> javaScript() throws IOException {
    return box.names().stream()
        .filter(name -> name.endsWith(".js") && !name.contains(".git/"))
        .toList();
  }

  @Test
  void aTrackedFileIsMigratedWhateverTheRulesSay() throws Exception {
    box.write(".gitignore", "lib/\n", "lib/kept.js", "", "lib/made.js", "", "mine.js", "");
    box.write(".git/info/exclude", "mine.js\n");
    box.exec("git", "add", "--force", "lib/kept.js");
    String messages = migrate(".");
    assertEquals(List.of("lib/made.js", "mine.js"), javaScript());
    assertHolds(messages, "lib/kept.ts: warning[ignored-by-git]");
    assertHolds(messages, "the rule is `lib/`, on line 1 of the file at .gitignore");
  }

  @Test
  void theRulesAboveAPackageCount() throws Exception {
    box.write(
        ".gitignore",
        "made/\n",
        "a/package.json",
        "{\"name\": \"a\"}",
        "a/b.js",
        "",
        "a/made/c.js",
        "");
    migrate("a");
    assertEquals(List.of("a/made/c.js", "main.js"), javaScript());
  }

  @Test
  void aProjectThatIsIgnoredAsAWholeHasOnlyItsOwnRules() throws Exception {
    box.write(".gitignore", "*\n", "tmp/a/package.json", "{\"name\": \"a\"}", "tmp/a/b.js", "");
    box.write("tmp/a/.gitignore", "c.js\n", "tmp/a/c.js", "");
    assertFalse(migrate("tmp/a").contains("ignored-by-git"));
    assertEquals(List.of("main.js", "tmp/a/c.js"), javaScript());
  }

  @Test
  void anotherRepositoryStaysUnlessItIsNamed() throws Exception {
    box.write("deps/b/package.json", "{\"name\": \"b\"}", "deps/b/b.js", "");
    box.exec("git", "init", "--quiet", "deps/b");
    assertHolds(migrate("."), "deps/b/b.js (in a submodule or another repository)");
    assertEquals(List.of("deps/b/b.js"), javaScript());
    migrate("deps/b");
    assertEquals(List.of(), javaScript());
  }

  @Test
  void aRepositoryCannotMakeGitRunACommand() throws Exception {
    box.exec("git", "add", ".");
    box.exec("git", "config", "core.fsmonitor", "touch ran; false");
    migrate(".");
    assertFalse(box.names().contains("ran"));
    box.exec("git", "status");
    assertTrue(box.names().contains("ran"));
  }

  @Test
  void aNameThatWouldBecomeDeclarationsStays() throws Exception {
    box.write("grade.d.js", "", "grade.d.min2.js", "", "a.d.jsx", "");
    migrate(".");
    assertEquals(List.of("grade.d.js", "grade.d.min2.js"), javaScript());
  }

  @Test
  void snapshotsFollowTheirTest() throws Exception {
    box.write("a.test.js", "", "__snapshots__/a.test.js.snap", "exports[`a 1`] = `1`;");
    migrate(".");
    assertEquals("exports[`a 1`] = `1`;", box.read("__snapshots__/a.test.ts.snap"));
  }

  @Test
  void anExclusionMatchesOrIsReported() throws Exception {
    box.write("src/old/a.js", "", "src/[id].js", "", "src/b.test.js", "");
    String messages =
        migrate(
            "--exclude=src\\old",
            "--exclude=src/\\[id\\].*",
            "--exclude=*.test.js",
            "--exclude=**/node_modules/**",
            ".");
    assertEquals(List.of("src/[id].js", "src/old/a.js"), javaScript());
    assertEquals(
        List.of("*.test.js"),
        messages
            .lines()
            .filter(it -> it.contains("matches-nothing"))
            .map(it -> it.substring(0, it.indexOf(':')))
            .toList());
  }

  @Test
  void whatIsWrittenOutsideTheNamedFolderIsReported() throws Exception {
    box.write("src/a.js", "");
    assertHolds(migrate("src"), "tsconfig.json: warning[outside-paths]");
    assertFalse(migrate("main.js").contains("outside-paths"));
  }

  @Test
  void aLinkedManifestChangesThroughItsLink() throws Exception {
    Files.move(box.path("package.json"), box.path("manifest.json"));
    Files.createSymbolicLink(box.path("package.json"), Path.of("manifest.json"));
    migrate("--setup", ".");
    assertTrue(Files.isSymbolicLink(box.path("package.json")));
    assertHolds(box.read("manifest.json"), "\"build\": \"tsc\"");
  }

  @Test
  void anAttributeThatTheNewNameLacksIsReported() throws Exception {
    box.write(".gitattributes", "* eol=lf\nmain.js filter=git-crypt\n");
    String messages = migrate(".");
    assertHolds(messages, "main.ts: warning[attribute-lost]: git's attribute `filter=git-crypt`");
    assertFalse(messages.contains("eol"));
  }
}
