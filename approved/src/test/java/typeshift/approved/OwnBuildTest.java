package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typeshift.approved.Tools.Ended;

/** "0 errors" holds exactly when the project's own tsc passes, and the trial writes nothing. */
@Execution(ExecutionMode.CONCURRENT)
class OwnBuildTest {
  private static final String USES_GLOBAL = "export const id = BUILD_ID;\n";
  private static final String BUILT = "'rootDir': 'src', 'outDir': 'dist'";

  @TempDir Path home;

  private Path project() {
    return home.resolve("project");
  }

  private void add(String name, String text) {
    Tree.add(project().resolve(name), text);
  }

  /** Quotes are single here, and `~` stands for the project's folder. */
  private void configure(String name, String options, String lists) {
    String text =
        "{'compilerOptions': {'strict': true, 'module': 'nodenext', 'lib': ['es2022'],"
            + " 'skipLibCheck': true, %s}%s}";
    add("package.json", "{\"type\": \"module\"}");
    add(
        name,
        text.formatted(options, lists.isEmpty() ? "" : ", " + lists)
            .replace('\'', '"')
            .replace("~", project().toString()));
  }

  /** Migrates, and holds the verdict against that of tsc with the flags. */
  private String migrate(String path, int status, String... flags) {
    Tree before = Tree.read(home);
    Tools.typeshift(project(), List.of("migrate", path));
    assertEquals(before, Tree.read(home));

    Ended ended = Tools.typeshift(project(), List.of("migrate", "--write", path));
    assertEquals(status, ended.status(), ended.err());
    assertEquals(status == 0, ended.err().contains(", 0 after"), ended.err());
    Ended built = Tools.tsc(project(), List.of(flags));
    assertEquals(status == 0, built.status() == 0, built.out());
    return ended.err();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'include': ['src/server']",
        "'include': ['src/**/*.js']",
        "'files': ['src/server/a.js']",
        "'include': ['~/src']"
      })
  void theListsFindTheResultAndItsStubs(String lists) {
    configure("tsconfig.json", BUILT + ", 'allowJs': true", lists);
    add("src/server/a.js", USES_GLOBAL);
    migrate(".", 0);
    assertTrue(Files.exists(project().resolve("dist/server/a.js")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'rootDir': '~/src', 'outDir': '~/dist', 'declarationDir': '~/types', 'composite': true",
        "'rootDir': 'src', 'outDir': '../above', 'incremental': true, 'tsBuildInfoFile': '~/info'",
        "'rootDir': 'src', 'outDir': 'linked'",
        "'declaration': true, 'sourceMap': true",
        "'sourceMap': true"
      })
  void noOutputReachesTheProject(String options) throws IOException {
    configure("tsconfig.json", options, "'include': ['src']");
    add("src/a.js", "export { b } from './deep/b.js';\n");
    add("src/deep/b.ts", "export const b = 1;\n");
    add("dist/a.js", "old");
    add("dist/deep/b.js", "old");
    Files.createSymbolicLink(project().resolve("linked"), Path.of("dist"));
    migrate("src/a.js", 0);
  }

  @Test
  void globalsOfHiddenDeclarationsStay() {
    configure("tsconfig.json", BUILT, "");
    add("src/env.d.ts", "declare const BUILD_ID: string;\n");
    add("src/env.js", USES_GLOBAL);
    migrate(".", 0);
  }

  @Test
  void referencedProjectsAreBuiltFirst() {
    add("tsconfig.json", "{\"files\": [], \"references\": [{\"path\": \"c\"}]}");
    configure("c/tsconfig.json", BUILT + ", 'composite': true", "'references': [{'path': '../b'}]");
    add(
        "c/src/three.js",
        "import { two } from '../../b/src/two.js';\nexport const n = two.a + 1;\n");
    configure("a/tsconfig.json", BUILT + ", 'composite': true", "");
    configure("b/tsconfig.json", BUILT + ", 'composite': true", "'references': [{'path': '../a'}]");
    add("a/src/one.js", "export const one = { a: 1 };\n");
    add("b/src/two.js", "export { one as two } from '../../a/src/one.js';\n");
    migrate(".", 0, "-b");
  }

  @Test
  void importsOfTheOutputLeadToTheSources() {
    add("package.json", "{\"type\": \"module\", \"imports\": {\"#one\": \"./dist/one.js\"}}");
    configure("tsconfig.json", BUILT, "");
    add("src/one.js", "export const one = 1;\n");
    add("src/two.js", "import { one } from '#one';\nexport const two = one + 1;\n");
    assertTrue(migrate(".", 0).contains("0 suppressions"));
    assertFalse(Files.exists(project().resolve("src/untyped.d.ts")));
  }

  @Test
  void errorInNoFileCounts() {
    configure("tsconfig.json", BUILT, "");
    add("src/a.js", "export const a = 1;\n");
    add("src/A.js", "export const b = 1;\n");
    assumeTrue(Tree.read(project()).files().size() == 4, "the file system ignores case");
    assertTrue(migrate(".", 1).contains("tsconfig.json: error[tsc]: TS1149"));
  }

  @Test
  void fileOutsideTheRootStaysOutOfTheBuild() {
    configure("tsconfig.json", BUILT + ", 'declaration': true", "");
    add("src/a.js", "export const a = 1;\n");
    add("scripts/b.js", "export const b = 1;\n");
    assertTrue(migrate(".", 0).contains("scripts/b.js: warning[missing-from-build]"));
    assertEquals(0, Tools.tsc(project(), List.of()).status(), "its output is no input");
  }

  @Test
  void eachSiblingFindsTheStubs() {
    add(
        "tsconfig.json",
        "{\"files\": [], \"references\": [{\"path\": \"a.json\"}, {\"path\":"
            + " \"tsconfig.b.json\"}]}");
    configure("a.json", "'noEmit': true", "'include': ['src']");
    configure("tsconfig.b.json", "'noEmit': true", "'include': ['server']");
    add("src/a.js", USES_GLOBAL);
    add("server/b.js", USES_GLOBAL);
    migrate(".", 0, "-b");
  }

  @Test
  void configurationThatAScriptNamesIsBuiltToo() {
    add(
        "package.json",
        "{\"type\": \"module\", \"scripts\": {\"build\": \"tsc -p tsconfig.cjs.json\"}}");
    configure("tsconfig.json", "'noEmit': true", "");
    add(
        "tsconfig.cjs.json",
        "{\"extends\": \"./tsconfig.json\", \"compilerOptions\": {\"module\": \"commonjs\"}}");
    add("a.js", "export const here = import.meta;\n");
    assertTrue(migrate(".", 1, "-p", "tsconfig.cjs.json").contains("TS1343"));
  }

  @Test
  void errorInAnotherFileCounts() {
    configure("tsconfig.json", BUILT, "");
    add("src/a.js", "export const a = 1;\n");
    add("src/b.ts", "export const b: string = 1;\n");
    assertTrue(migrate("src/a.js", 1).contains("src/b.ts:1:14: error[tsc]"));
  }

  @Test
  void inheritedListIsMendedWhereItIsWritten() {
    configure("base.json", BUILT, "'files': ['src/a.js']");
    add("tsconfig.json", "{\"extends\": \"./base.json\"}");
    add("src/a.js", USES_GLOBAL);
    migrate(".", 0);
  }

  @Test
  void fileThatNothingBuildsIsReported() {
    configure("tsconfig.json", BUILT, "'include': ['src']");
    add("src/a.js", "export const a = 1;\n");
    add("scripts/b.js", "console.log(1);\n");
    assertTrue(migrate(".", 0).contains("scripts/b.js: warning[missing-from-build]"));
  }

  @Test
  void packageThatIsSetUpKeepsItsStubsToItself() throws IOException {
    add("package.json", "{\"name\": \"top\", \"workspaces\": [\"a\", \"b\"]}");
    add("a/package.json", "{\"name\": \"a\", \"type\": \"module\", \"main\": \"index.js\"}");
    add("a/index.js", USES_GLOBAL);
    add("b/package.json", "{\"name\": \"b\", \"type\": \"module\"}");
    add("b/index.js", "export { id } from 'a';\n");
    Files.createSymbolicLink(
        Files.createDirectory(project().resolve("node_modules")).resolve("a"), Path.of("../a"));
    Ended ended = Tools.typeshift(project(), List.of("migrate", "--setup", "."));
    assertEquals(0, ended.status(), ended.err());
  }

  @Test
  void idleTopOfWorkspaceLeavesItVerified() {
    add("package.json", "{\"name\": \"top\", \"workspaces\": [\"web\"]}");
    add("vitest.config.mjs", "export default {};\n");
    add("web/package.json", "{\"name\": \"web\", \"type\": \"module\"}");
    add("web/a.js", "export const a = 1;\n");
    migrate(".", 0, "-p", "web");
  }

  @Test
  void whatNodeRunsOutsideTheBuildIsToldOfRenames() {
    configure("tsconfig.json", BUILT, "'include': ['src']");
    add("src/a.js", "export const a = 1;\n");
    add("scripts/b.js", "import '../src/a.js';\n");
    add("bin/www", "#!/usr/bin/env node\nrequire('../src/a');\n");
    String messages = migrate("src", 0);
    assertTrue(messages.contains("scripts/b.js:1:8: warning[names-renamed-file]"), messages);
    assertTrue(messages.contains("bin/www:2:10: warning[names-renamed-file]"), messages);
  }
}
