package typeshift.internal.setup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;
import typeshift.internal.project.Json;

/** What each way of running makes of the scripts and of the tools' settings. */
class ToolsTest {
  private static final String TIMES = "exports.times = (a, b) => a * b;\n";

  private Sandbox box;

  @BeforeEach
  void open(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
  }

  private void manifest(Object... fields) throws IOException {
    box.write("package.json", Json.print(Json.object(fields)));
  }

  private String setUp(String... more) {
    Stream<String> words = Stream.of("migrate", "--no-verify", "--write", "--setup", ".");
    Sandbox.Ended ended = box.run(Stream.concat(words, Stream.of(more)).toArray(String[]::new));
    assertEquals(0, ended.status(), ended.err());
    assertFalse(ended.err().contains("warning[setup]"), ended.err());
    assertEquals("", box.run("migrate", "--no-verify", "--setup", ".").out());
    return ended.err();
  }

  private Object field(String... path) throws Exception {
    Object value = Json.parse(box.read("package.json"));
    for (String key : path) {
      value = Json.members(value).get(key);
    }
    return value;
  }

  @Test
  void tsxRunsWhatNodeRan() throws Exception {
    manifest(
        "scripts",
        Json.object(
            "start", "node --env-file=.env bin/www",
            "dev", "concurrently \"nodemon -e js,ejs app\" \"echo node app.js\"",
            "test", "mocha --reporter tap"));
    box.write(
        "bin/www", "#!/usr/bin/env node\nrequire('../app');\n",
        "app.js", TIMES,
        "test/a.js", "require('../app');\n",
        "Dockerfile", "CMD [\"node\", \"app.js\"]\n");
    assertHolds(setUp("--runtime", "tsx"), "tsx runs the sources, and tsc only checks them");
    assertEquals("tsx --env-file=.env bin/www.ts", field("scripts", "start"));
    assertEquals(
        "concurrently \"nodemon --exec tsx -e js,ejs,ts app.ts\" \"echo node app.js\"",
        field("scripts", "dev"));
    assertEquals(
        "mocha --require tsx --extension js,cjs,mjs,ts --reporter tap", field("scripts", "test"));
    assertEquals("CMD [\"node\", \"--import\", \"tsx\", \"app.ts\"]\n", box.read("Dockerfile"));
    assertHolds(box.read("tsconfig.json"), "\"noEmit\": true");
  }

  @Test
  void codeThatListsItsModulesFindsThemAgain() throws IOException {
    manifest("scripts", Map.of("start", "node models"));
    box.write(
        "models/user.js",
        TIMES,
        "models/index.js",
        "require('fs').readdirSync(__dirname).filter((file) => file.slice(-3) === '.js');\n");
    assertFalse(setUp("--runtime", "tsx").contains("names-renamed-file"));
    assertHolds(box.read("models/index.ts"), "=== '.ts'");
  }

  @Test
  void aConfigurationThatOnlyChecksJavaScriptDecidesNothing() throws Exception {
    manifest(
        "name",
        "p",
        "type",
        "module",
        "exports",
        Map.of("./*", "./src/*.js"),
        "scripts",
        Map.of("check", "tsc"));
    box.write(
        "tsconfig.json",
            "{\n  // Ours.\n  \"compilerOptions\": { \"checkJs\": true, \"noEmit\": true }\n}\n",
        "src/math/twice.js", "export const twice = (n) => n * 2;\n");
    setUp();
    assertHolds(
        box.read("tsconfig.json"),
        "// Ours.\n  \"compilerOptions\": { \"checkJs\": true, \"noEmit\": false");
    assertEquals("./dist/src/*.js", field("exports", "./*"));
    assertEquals("tsc --noEmit", field("scripts", "check"));
  }

  @Test
  void aLibraryKeepsItsFilesAndThePathsIntoThem() throws Exception {
    manifest("name", "p", "main", "index.js");
    box.write("index.js", TIMES, "lib/a.js", TIMES, "words.txt", "", ".gitignore", "");
    setUp();
    assertEquals("dist/index.d.ts", field("types"));
    assertEquals(List.of("dist/index.*", "dist/lib", "words.txt"), field("files"));
    assertEquals("./dist/lib/*.js", field("exports", "./lib/*"));
    assertEquals("npm run build", field("scripts", "prepack"));
  }

  @Test
  void theTopOfAWorkspaceBuildsWhatItRuns() throws Exception {
    manifest(
        "private",
        true,
        "workspaces",
        List.of("a"),
        "scripts",
        Map.of("test", "node --test a/test"));
    box.write(
        "a/package.json", "{ \"name\": \"a\", \"main\": \"index.js\" }",
        "a/index.js", TIMES,
        "a/test/a.js", "require('../index');\n");
    setUp();
    assertEquals("npm run build:deps && node --test a/dist/test", field("scripts", "test"));
    assertEquals("npm run build --prefix a --ignore-scripts", field("scripts", "build:deps"));
    assertFalse(box.names().contains("tsconfig.json"));
  }

  @Test
  void webpackGainsExtensionsAndKeepsItsStyle() throws IOException {
    manifest("scripts", Map.of("build", "webpack"), "babel", Map.of());
    box.write(
        "src/index.js", "export const a = 1;\n",
        "webpack.config.js",
            """
            const rules = [{ test: /\\.js$/, use: 'babel-loader' }]
            module.exports = () => ({
                entry: './src/index.js',
                module: { rules } // Ours.
            })
            """);
    setUp();
    assertEquals(
        """
        const rules = [{ test: /\\.[cm]?[jt]sx?$/, use: 'babel-loader' }]
        module.exports = () => ({
            entry: './src/index.ts',
            module: { rules }, // Ours.
            resolve: { extensions: ['...', '.ts'] }
        })
        """,
        box.read("webpack.config.js"));
  }

  @Test
  void eslintGetsAParserAndACompilerThatItTakes() throws Exception {
    manifest(
        "private",
        true,
        "scripts",
        Map.of("lint", "eslint --ext js ."),
        "devDependencies",
        Map.of("eslint", "^8.57.0"));
    box.write(
        ".eslintrc.json",
            "{ \"rules\": { \"no-unused-vars\": \"warn\" }, \"globals\": { \"next\": true } }",
        "a.js", "// eslint-disable-next-line no-unused-vars\nconst a = 1;\n");
    setUp();
    assertEquals("eslint --ext js,ts .", field("scripts", "lint"));
    assertEquals("^5.9.0", field("devDependencies", "typescript"));
    assertHolds(box.read(".eslintrc.json"), "\"@typescript-eslint/no-unused-vars\": \"warn\"");
    assertHolds(box.read("a.ts"), "next-line @typescript-eslint/no-unused-vars");
  }

  @Test
  void sequelizeKeepsItsSettingsAndGetsALoader() throws IOException {
    manifest("private", true, "devDependencies", Map.of("sequelize-cli", "^6.0.0"));
    box.write("config/config.js", "module.exports = require('../lib/a.js');\n", "lib/a.js", TIMES);
    setUp("--runtime", "tsx");
    assertEquals("module.exports = require('../lib/a');\n", box.read("config/config.js"));
    assertEquals("require(\"tsx/cjs\");\n", box.read(".sequelizerc"));
  }

  @Test
  void eslintCommentsNameOnlyRulesThatAreOn() throws IOException {
    manifest("private", true, "devDependencies", Map.of("eslint", "^8.57.0"));
    box.write(
        ".eslintrc.json",
        "{ \"extends\": \"airbnb\", \"rules\": { \"camelcase\": 0 } }",
        "a.js",
        "/* eslint-disable no-undef */\n"
            + "let a = 1; // eslint-disable-line no-undef, no-shadow -- why\n");
    setUp();
    assertHolds(
        box.read("a.ts"),
        "let a = 1; // eslint-disable-line @typescript-eslint/no-shadow -- why\n");
    assertFalse(box.read("a.ts").contains("eslint-disable "));
    assertHolds(box.read(".eslintrc.json"), "\"max-len\": \"warn\"");
    assertFalse(box.read(".eslintrc.json").contains("\"camelcase\": \"warn\""));
  }

  @Test
  void aBundlerKeepsItsHelpersAndFindsAComputedEntry() throws IOException {
    manifest("scripts", Map.of("build", "webpack -c config/webpack.config.js"));
    box.write(
        "src/index.js", "export const a = 1;\n",
        "src/b.js", "export const b = 1;\n",
        "config/paths.js", "exports.src = __dirname + '/../src';\n",
        "config/webpack.config.js",
            "const { src } = require('./paths');\n"
                + "module.exports = { entry: { a: src + '/index.js', b: `${src}/b.js` } };\n");
    setUp();
    assertHolds(box.read("config/webpack.config.js"), "{ a: src + '/index.ts', b: `${src}/b.ts` }");
    assertHolds(box.read("config/paths.js"), "exports.src");
  }

  @Test
  void rollupIsGivenAPlugInThatIsInstalledAlready() throws IOException {
    manifest(
        "private",
        true,
        "scripts",
        Map.of("build", "rollup -c"),
        "devDependencies",
        Map.of("rollup", "^4.0.0", "@rollup/plugin-typescript", "^12.1.0"));
    box.write(
        "src/a.js",
        "export const a = 1;\n",
        "rollup.config.mjs",
        "export default { input: 'src/a.js' };\n");
    setUp();
    assertHolds(box.read("rollup.config.mjs"), "{ input: 'src/a.ts', plugins: [typescript()] }");
  }

  @Test
  void whatWatchedTheSourcesStillDoes() throws Exception {
    manifest(
        "private",
        true,
        "devDependencies",
        Map.of("nodemon", "^3.0.0"),
        "scripts",
        Map.of(
            "dev", "node --watch --inspect a.js", "debug", "nodemon -x \"node --inspect\" a.js"));
    box.write("a.js", TIMES);
    setUp();
    assertEquals(
        "nodemon --ext ts,json --ignore dist/ --exec \"npm run build && node\" --inspect dist/a.js",
        field("scripts", "dev"));
    assertEquals(
        "nodemon --ext ts,json --ignore dist/ -x \"npm run build && node --inspect\" dist/a.js",
        field("scripts", "debug"));
  }

  @Test
  void theCopyOfTheSecretsIsNotPacked() throws Exception {
    manifest("name", "p", "bin", "a.js", "files", List.of("a.js"));
    box.write("a.js", "exports.file = require('path').join(__dirname, '.env');\n");
    setUp();
    assertHolds(String.valueOf(field("scripts", "build")), "['.env']");
    assertEquals(List.of("dist/a.*", "!dist/.env"), field("files"));
  }

  @Test
  void commonJsGetsABabelThatDropsItsTypeImports() throws Exception {
    manifest(
        "private", true, "babel", Map.of(), "devDependencies", Map.of("@babel/core", "^7.12.0"));
    box.write("a.js", TIMES);
    setUp();
    assertEquals("^7.27.0", field("devDependencies", "@babel/core"));
  }

  @Test
  void aNewKeyKeepsWhatASpreadBrings() throws IOException {
    manifest("private", true, "scripts", Map.of("test", "jest"));
    box.write(
        "a.js",
        TIMES,
        "jest.config.js",
        "const base = require('shared');\nmodule.exports = { ...base };\n");
    setUp();
    assertHolds(
        box.read("jest.config.js"),
        "modulePathIgnorePatterns: [...(base.modulePathIgnorePatterns ?? []), '<rootDir>/dist/']");
  }

  @Test
  void aListInYamlGrows() throws IOException {
    manifest("private", true, "devDependencies", Map.of("eslint", "^8.57.0"));
    box.write(
        "a.js", "exports.a = 1;\n",
        ".eslintrc.yml",
            "ignorePatterns: [tmp]\noverrides:\n  - files: x\n    env: {}\n\nroot: true\n");
    setUp();
    assertHolds(box.read(".eslintrc.yml"), "ignorePatterns: [tmp, \"dist/\"");
    assertHolds(box.read(".eslintrc.yml"), "    env: {}\n  - { \"files\": [\"*.ts\"], ");
    assertHolds(box.read(".eslintrc.yml"), " }\n\nroot: true\n");
  }

  @Test
  void aBundlerWithoutAConfigurationLoadsTypeScriptToo() throws Exception {
    manifest(
        "private",
        true,
        "scripts",
        Map.of("a", "webpack", "b", "rollup src/index.js -o b.js"),
        "devDependencies",
        Map.of("rollup", "^4.0.0", "webpack", "^5.0.0"));
    box.write("src/index.js", "export const a = 1;\n");
    setUp("--runtime", "bundler");
    assertHolds(box.read("webpack.config.js"), "esbuild-loader");
    assertEquals("rollup --plugin typescript src/index.ts -o b.js", field("scripts", "b"));
  }

  @Test
  void aRequireNamesTheSourceWhereNodeRunsThat() throws IOException {
    manifest("private", true, "type", "module");
    box.write(
        "times.cjs",
        TIMES,
        "main.js",
        "import { createRequire } from 'node:module';\n"
            + "const require = createRequire(import.meta.url);\n"
            + "require('./times.cjs');\n");
    setUp("--runtime", "node");
    assertHolds(box.read("main.ts"), "require('./times.cts');");
  }

  @Test
  void tsxRunsTheServerAndTscWritesItsPagesScripts() throws Exception {
    manifest(
        "private",
        true,
        "scripts",
        Map.of("start", "node app.js", "reset", "node -e \"require('./app').reset()\""));
    box.write(
        "app.js", "exports.page = require('path').join(__dirname, 'public/a.js');\n",
        "public/a.js", "var a = 1;\n",
        "public/index.html", "<script src=\"a.js\"></script>\n");
    assertFalse(setUp("--runtime", "tsx").contains("names-renamed-file"));
    assertEquals("npm run build", field("scripts", "prestart"));
    assertEquals("tsc -p tsconfig.pages.json", field("scripts", "build"));
    assertEquals("node --import tsx -e \"require('./app.ts').reset()\"", field("scripts", "reset"));
    assertHolds(box.read("tsconfig.pages.json"), "\"include\": [\"public/a.ts\"]");
    assertHolds(box.read("app.ts"), "'public/a.js'");
  }

  @Test
  void buildCopiesWhatIsNamedBelowTheProjectsFolder() throws Exception {
    manifest("scripts", Map.of("start", "node app.js", "test", "babel-tape-runner test/a-*.js"));
    box.write(
        "config/index.js", "exports.root = __dirname + '/..';\n",
        "app.js", "exports.views = require('./config').root + '/app/views';\n",
        "app/views/home.pug", "p home\n",
        "docs/notes.txt", "not served\n",
        "test/a-b.js", "require('../app');\n");
    assertFalse(setUp("--runtime", "tsc").contains("names-renamed-file"));
    assertHolds(String.valueOf(field("scripts", "build")), "app/views");
    assertFalse(String.valueOf(field("scripts", "build")).contains("docs"));
    assertHolds(String.valueOf(field("scripts", "test")), "babel-tape-runner dist/test/a-*.js");
  }

  @Test
  void quotesAreOnlyWarnedOfWhereAFileShowsNone() throws Exception {
    manifest("scripts", Map.of("lint", "eslint ."), "devDependencies", Map.of("eslint", "^8.0.0"));
    box.write(
        ".eslintrc.json", "{ \"rules\": { \"quotes\": [\"error\", \"single\"] } }",
        "shelf.mjs", "export class Shelf { size = 1; }\n",
        "size.mjs", "export function sizeOf(shelf) { return shelf.size + 1; }\n",
        "main.mjs",
            "import { Shelf } from './shelf.mjs';\n"
                + "import { sizeOf } from './size.mjs';\n"
                + "sizeOf(new Shelf());\n");
    setUp();
    assertHolds(box.read("size.mts"), " from \"");
    assertHolds(box.read(".eslintrc.json"), "\"quotes\": \"warn\"");
  }

  @Test
  void tsxTakesThePlaceOfEsm() throws Exception {
    manifest(
        "scripts",
        Json.object(
            "start", "node -r esm app.js",
            "dev", "nodemon --require=esm app.js",
            "other", "node -r esm node_modules/other/cli.js",
            "test", "mocha test/a.js"),
        "mocha",
        Map.of("require", List.of("esm")));
    box.write("app.js", "export const a = 1;\n", "test/a.js", "import '../app';\n");
    setUp("--runtime", "tsx");
    assertEquals("tsx app.ts", field("scripts", "start"));
    assertEquals("nodemon --exec tsx app.ts", field("scripts", "dev"));
    assertEquals("node -r esm node_modules/other/cli.js", field("scripts", "other"));
    assertEquals("mocha test/a.ts", field("scripts", "test"));
    assertEquals(List.of("tsx"), field("mocha", "require"));
  }

  @Test
  void tscTakesThePlaceOfNodesSyntaxCheck() throws Exception {
    manifest(
        "scripts",
        Json.object(
            "lint", "node --check a.js && node -c b.js && echo fine",
            "start", "node a.js --check"));
    box.write("a.js", TIMES, "b.js", TIMES);
    setUp("--runtime", "tsx");
    assertEquals("tsc --noEmit && echo fine", field("scripts", "lint"));
    assertEquals("tsx a.ts --check", field("scripts", "start"));
  }

  @Test
  void eachSettingIsReportedOnce() throws Exception {
    manifest("scripts", Map.of("seed", "node a.js"));
    box.write("a.js", TIMES);
    assertEquals(
        List.of(
            "  note: in package.json, set `scripts.seed` to \"npm run build && node dist/a.js\""),
        setUp().lines().filter(line -> line.contains("scripts.seed")).toList());
  }

  @Test
  void setupReplacesConfigurationThatCallsTheOnlyCodeItsOutput() throws Exception {
    box.write(
        "tsconfig.json", "{\"compilerOptions\": {\"outDir\": \"js\", \"module\": \"none\"}}",
        "index.html", "<script src=\"js/a.js\"></script>",
        "js/a.js", "function twice(n) { return n * 2; }\n");
    assertHolds(setUp(), "it builds nothing, so a new one replaces it");
    assertHolds(box.read("js/a.ts"), "twice(n: number)");
    assertHolds(box.read("tsconfig.json"), "\"strict\": true");
    assertFalse(box.read("tsconfig.json").contains("outDir"));
  }

  @Test
  void configurationThatCallsTheOnlyCodeItsOutputIsRefused() throws Exception {
    box.write("tsconfig.json", "{\"compilerOptions\": {\"outDir\": \"js\"}}", "js/a.js", TIMES);
    Sandbox.Ended ended = box.run("migrate", "--no-verify", "--write", ".");
    assertEquals(1, ended.status());
    assertHolds(ended.err(), "tsconfig.json: error[no-sources]: all of the code lies in `js`");
    box.write("a.ts", "export const a = 1;\n");
    assertEquals(0, box.run("migrate", "--no-verify", ".").status());
  }

  @Test
  void jestIgnoresNoTestForItsNewName() throws Exception {
    manifest("private", true, "jest", Map.of("testPathIgnorePatterns", List.of(".*\\.ts")));
    box.write("a.test.js", TIMES, "types.test.ts", "export const a = 1;\n");
    setUp();
    assertEquals(List.of("\\.d\\.ts$|types\\.test\\.ts$"), field("jest", "testPathIgnorePatterns"));
  }
}
