package typeshift.internal.setup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

class SetupTest {
  private Sandbox box;

  @BeforeEach
  void open(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
  }

  private String migrate() {
    return box.run("migrate", "--no-verify", "--write", ".").err();
  }

  private String setUp() {
    return box.run("migrate", "--no-verify", "--write", "--setup", ".").err();
  }

  private static List<String> placesOf(String code, String messages) {
    return messages
        .lines()
        .filter(line -> line.contains("[" + code + "]"))
        .map(line -> line.replaceFirst(":\\d+: warning.*", ""))
        .toList();
  }

  @Test
  void reportsEachKindOfFileThatNamesOneThatIsRenamed() throws IOException {
    box.write(
        "package.json", "{ \"name\": \"a\" }",
        "Dockerfile", "FROM node\nCMD [\"node\", \"src/main.js\"]\n",
        "deploy.yml", "run: node ./src/jobs/mail.js --all\nother: https://cdn.test/src/main.js\n",
        "README.md", "Run src/main.js",
        "knexfile.js", "module.exports = require('./src/jobs/mail');",
        "src/jobs/mail.js", "exports.send = 1;",
        "src/main.js",
            """
            const mail = require('./jobs/mail.js');
            const pages = 'src/**/*.js';
            const worker = join(here, 'jobs', 'mail.js');
            const jobs = readdirSync(here).filter((name) => /\\.js$/.test(name));
            console.log('see src/main.js for more', 'absent.js', 'data.json');
            """);
    assertEquals(
        List.of(
            "Dockerfile:2",
            "deploy.yml:1",
            "knexfile.js:1",
            "src/main.js:2",
            "src/main.js:3",
            "src/main.js:4"),
        placesOf("names-renamed-file", migrate()));
  }

  @Test
  void reportsThePathsThatTheOutputFolderMoves() throws IOException {
    box.write(
        "package.json", "{ \"name\": \"a\", \"type\": \"module\" }",
        "views/home.html", "",
        "src/jobs/mail.js", "export {};",
        "src/main.js",
            """
            export const views = new URL('../views', import.meta.url);
            export const jobs = new URL('./jobs', import.meta.url);
            """);
    String messages = migrate();
    assertEquals(List.of("src/main.js:1"), placesOf("names-renamed-file", messages));
    assertHolds(messages, "leads to `views`, but from tsc's output to `dist/views`");
  }

  @Test
  void changesNothingButCodeUnlessAsked() throws IOException {
    String manifest = "{ \"name\": \"a\", \"scripts\": { \"start\": \"node app\" } }";
    box.write("package.json", manifest, "app.js", "console.log(1);");
    assertHolds(migrate(), "set `scripts.start` to \"node dist/app\"");
    assertEquals(manifest, box.read("package.json"));

    setUp();
    assertHolds(box.read("package.json"), "\"start\": \"node dist/app\"");
    assertEquals("", box.run("migrate", "--no-verify", "--setup", ".").out());
  }

  @Test
  void pointsEntryPointsAndTestRunnersAtTheBuild() throws IOException {
    box.write(
        "package.json",
            """
            {
              "name": "a",
              "exports": { ".": "./lib/a.js", "./package.json": "./package.json" },
              "files": ["lib"],
              "scripts": {
                "tape": "nyc tape 'test/**/*.js' | tap-dot",
                "mocha": "mocha --reporter dot",
                "node": "node --test && echo done"
              }
            }
            """,
        "lib/a.js", "exports.a = 1;",
        "test/a.test.js", "require('../lib/a');");
    setUp();
    String manifest = box.read("package.json");
    assertHolds(manifest, "\".\": \"./dist/lib/a.js\"");
    assertHolds(manifest, "\"./package.json\": \"./package.json\"");
    assertHolds(manifest, "[\"dist/lib\"]");
    assertHolds(manifest, "npm run build && nyc tape 'dist/test/**/*.js' | tap-dot");
    assertHolds(manifest, "npm run build && mocha dist/test --reporter dot");
    assertHolds(manifest, "npm run build && node --test dist/test/*.test.js && echo done");
  }

  @Test
  void editsConfigurationThatIsCode() throws IOException {
    String babel = "module.exports = { presets: ['@babel/preset-env'] };";
    box.write(
        "package.json", "{ \"name\": \"a\", \"scripts\": { \"pack\": \"browserify a.js\" } }",
        "babel.config.js", babel,
        "a.js", "exports.a = 1;");
    String messages = setUp();
    assertHolds(messages, "by hand: Browserify cannot load TypeScript");
    assertEquals(
        "module.exports = { presets: ['@babel/preset-env', ['@babel/preset-typescript',"
            + " { allowDeclareFields: true }]] };",
        box.read("babel.config.js"));
  }

  @Test
  void declaresFieldsInTheWayThatReactScriptsTakes() throws IOException {
    box.write(
        "package.json", "{ \"name\": \"a\", \"dependencies\": { \"react-scripts\": \"5.0.1\" } }",
        "src/index.js", "import Clock from './clock.js';\nconsole.log(new Clock().ticks);\n",
        "src/clock.js", "export default class Clock {\n  start() {\n    this.ticks = 0;\n  }\n}\n");
    assertFalse(setUp().contains("by hand"));
    assertHolds(box.read("src/clock.ts"), "export default interface Clock {\n  ticks?: number;\n}");
    assertHolds(box.read("src/index.ts"), "from './clock';");
  }

  @Test
  void putsTheScriptsOfServedPagesBack() throws IOException {
    box.write(
        "package.json", "{ \"name\": \"a\", \"main\": \"server.js\" }",
        "server.js", "exports.served = 'public';",
        "public/index.html", "<script src=\"/page.js\"></script>",
        "public/page.js", "var count = 0;");
    assertEquals(List.of(), placesOf("names-renamed-file", setUp()));
    assertHolds(
        box.read("package.json"), "of ['public/page.js']) fs.copyFileSync('dist/' + to, to)");
    assertEquals("/public/page.js\n", box.read(".gitignore"));
  }

  @Test
  void keepsOddFileNamesOutOfCommands() throws IOException {
    box.write(
        "package.json", "{ \"name\": \"a\", \"main\": \"a.js\" }",
        "it's $(here)/data.txt", "",
        "a.js", "exports.a = __dirname + \"/it's $(here)\";");
    assertHolds(setUp(), "a.js:1:13: warning[names-renamed-file]");
    assertHolds(box.read("package.json"), "\"build\": \"tsc\"");
  }

  @Test
  void removesTheStubsThatInstalledTypesReplace() throws IOException {
    box.write(
        "package.json", "{ \"name\": \"a\", \"dependencies\": { \"one\": \"1\", \"two\": \"1\" } }",
        "a.js", "const one = require('one');\nconst two = require('two');\nit('a', one, two);\n");
    migrate();
    assertHolds(box.read("untyped.d.ts"), "declare module 'one'");
    assertHolds(box.read("untyped.d.ts"), "declare var it");

    box.write(
        "node_modules/@types/one/index.d.ts", "export const one: 1;",
        "node_modules/@types/mocha/index.d.ts", "declare function it(...parts: unknown[]): void;");
    migrate();
    String stubs = box.read("untyped.d.ts");
    assertFalse(stubs.contains("'one'") || stubs.contains("var it"), stubs);
    assertHolds(stubs, "declare module 'two'");
    assertHolds(stubs, "/// <reference types=\"mocha\" />");
  }
}
