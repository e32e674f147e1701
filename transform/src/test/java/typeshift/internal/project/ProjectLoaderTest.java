package typeshift.internal.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;

class ProjectLoaderTest {
  private static final String MANIFEST = "{\"name\": \"p\"}";
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary).write("package.json", MANIFEST);
  }

  private List<Project> load(String... paths) throws RefusalException {
    return ProjectLoader.load(Selection.parse(box.root(), List.of(paths), List.of(), List.of()));
  }

  private ProjectFile file(Project project, String name) {
    return project.files().stream()
        .filter(file -> file.path().equals(box.path(name)))
        .findAny()
        .orElseThrow();
  }

  private List<String> migrated(Project project) {
    return project.files().stream()
        .filter(file -> file.use() == ProjectFile.Use.MIGRATE)
        .map(file -> FileNames.relative(box.root(), file.target()))
        .toList();
  }

  @Test
  void eachExtensionHasItsTypeScriptNameAndItsLoader() throws Exception {
    box.write("a.js", "", "b.jsx", "", "c.mjs", "", "d.cjs", "", "e.d.ts", "");
    Project project = load(".").get(0);
    assertEquals(List.of("a.ts", "b.tsx", "c.mts", "d.cts"), migrated(project));
    assertEquals(ProjectFile.Loader.NODE_COMMONJS, file(project, "a.js").loader());
    assertEquals(ProjectFile.Loader.NODE_MODULE, file(project, "c.mjs").loader());
  }

  @ParameterizedTest
  @CsvSource({
    "jest.config.js, a tool's configuration",
    ".eslintrc.cjs, a tool's configuration",
    "knexfile.js, a tool's configuration",
    "db/migrations/001.js, database migration or seed",
    "public/vendor/lib.js, third-party code",
    "dist/index.js, build output",
    "lib/jquery.min.js, minified"
  })
  void someFilesStayUnlessNamed(String name, String reason) throws Exception {
    box.write("main.js", "", name, "module.exports = {};\n");
    Project project = load(".").get(0);
    assertEquals(List.of("main.ts"), migrated(project));
    assertEquals(reason, file(project, name).reason());
    assertEquals(ProjectFile.Use.MIGRATE, file(load(name).get(0), name).use());
  }

  @Test
  void whatGitIgnoresIsPassedOver() throws Exception {
    box.write(".gitignore", "/made/\n*.gen.js\n!keep.gen.js\n", "src/.gitignore", "local.js\n");
    for (String name :
        List.of(
            "made/a",
            "src/made/b",
            "src/c.gen",
            "src/keep.gen",
            "src/local",
            "local",
            "node_modules/x/index")) {
      box.write(name + ".js", "");
    }
    assertEquals(
        List.of("local.ts", "src/keep.gen.ts", "src/made/b.ts"), migrated(load(".").get(0)));
  }

  @Test
  void theRestOfTheProjectIsReadWhenAPartIsNamed() throws Exception {
    box.write(
        "src/a.js", "", "src/a.test.js", "", "src/old/b.js", "", "other/c.js", "", "test/d.js", "");
    Selection selection =
        Selection.parse(
            box.root(),
            List.of("src/**/*.js"),
            List.of("src/old", "**/*.{test,spec}.js"),
            List.of("test"));
    Project project = ProjectLoader.load(selection).get(0);
    assertEquals(List.of("src/a.ts"), migrated(project));
    assertEquals(ProjectFile.Use.READ, file(project, "other/c.js").use());
    assertEquals(ProjectFile.Use.EVIDENCE, file(project, "test/d.js").use());
  }

  @Test
  void aChildConfigurationOverwritesItsParent() throws Exception {
    box.write(
        "a.js", "",
        "node_modules/base/tsconfig.json",
            "{\"compilerOptions\": {\"target\": \"es5\", \"lib\": [\"dom\"], \"allowJs\": true}}",
        "tsconfig.json",
            "{ // ours\n"
                + "\"extends\": \"base/tsconfig.json\", \"compilerOptions\": {\"target\":"
                + " \"ES2022\", \"lib\": [\"es2022\"],},}");
    Project project = load(".").get(0);
    assertNull(project.newConfig());
    assertEquals("es2022", project.options().word("target"));
    assertEquals(List.of("es2022"), project.options().list("lib"));
    assertTrue(project.options().isOn("allowJs"));
  }

  @Test
  void aNewConfigurationIsStrictAndKeepsTheAliases() throws Exception {
    box.write(
        "src/a.js",
        "import '@/b';",
        "src/b.js",
        "",
        "jsconfig.json",
        "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/*\"]}}}");
    Project project = load(".").get(0);
    assertTrue(project.options().isOn("strict"));
    assertTrue(project.options().isForBundler());
    assertEquals(
        new Resolution.Source(box.path("src/b.js")),
        project.resolver().resolve("@/b", box.path("src/a.js"), false));
  }

  @Test
  void importsResolveAsInNodeAndTsc() throws Exception {
    box.write(
        "a.js",
        "",
        "lib/index.js",
        "",
        "data.json",
        "{}",
        "node_modules/dual/package.json",
        "{\"exports\": {\".\": {\"import\": \"./m.mjs\", \"require\": \"./c.cjs\"}}}",
        "node_modules/dual/m.d.mts",
        "",
        "node_modules/dual/c.d.cts",
        "",
        "node_modules/@s/plain/index.js",
        "",
        "node_modules/@types/s__plain/index.d.ts",
        "",
        "node_modules/bare/index.js",
        "");
    ModuleResolver resolver = load(".").get(0).resolver();
    Path from = box.path("a.js");
    assertEquals(
        new Resolution.Source(box.path("lib/index.js")), resolver.resolve("./lib", from, true));
    assertEquals(
        new Resolution.Json(box.path("data.json")), resolver.resolve("./data", from, true));
    assertEquals(
        new Resolution.Declarations(box.path("node_modules/dual/c.d.cts")),
        resolver.resolve("dual", from, true));
    assertEquals(
        new Resolution.Declarations(box.path("node_modules/dual/m.d.mts")),
        resolver.resolve("dual", from, false));
    assertEquals(
        new Resolution.Declarations(box.path("node_modules/@types/s__plain/index.d.ts")),
        resolver.resolve("@s/plain", from, true));
    assertEquals(
        new Resolution.Untyped(box.path("node_modules/bare/index.js")),
        resolver.resolve("bare", from, true));
    assertEquals(new Resolution.Unresolved(), resolver.resolve("dual/hidden", from, true));
  }

  @Test
  void theMissingTypesAreNamedAtTheInstalledMajorVersion() throws Exception {
    box.write(
        "a.js", "import('web');",
        "node_modules/web/index.js", "",
        "node_modules/web/package.json", "{\"name\": \"web\", \"version\": \"4.2.0\"}");
    Message message = load(".").get(0).messages().get(0);
    assertEquals("missing-types", message.code());
    Sandbox.assertHolds(message.help(), "npm install --save-dev \"@types/web@<=4\"");
  }

  @Test
  void packagesComeAfterThoseThatTheyDependOn() throws Exception {
    box.write(
        "package.json",
        "{\"workspaces\": [\"*\"]}",
        "app/package.json",
        "{\"name\": \"app\", \"dependencies\": {\"core\": \"*\"}}",
        "app/a.js",
        "",
        "core/package.json",
        "{\"name\": \"core\"}",
        "core/c.js",
        "");
    assertEquals(
        List.of(box.path("core"), box.path("app")), load(".").stream().map(Project::root).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "*.js a.js true",
        "*.js lib/a.js false",
        "**/*.js a.js true",
        "**/*.js x/y/a.js true",
        "lib/** lib/x/a true",
        "a?c a/c false",
        "[a-c]x bx true",
        "[!a-c]x bx false",
        "{a,b{c,d}}.js bd.js true",
        "a.(b) a.(b) true",
        "[ [ true"
      })
  void globs(String glob, String path, boolean matches) {
    assertEquals(matches, new Glob(glob, true).matches(path));
  }
}
