package typeshift.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** In each layout `app` uses `text`, and so must come second although it is first by name. */
class MonorepoTest {
  private static final String WORKSPACES = "{\"workspaces\": [\"app\", \"text\"]}";
  private static final String APP = "{\"name\": \"app\", \"type\": \"module\"}";

  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write(
        "text/src/index.js",
        "export const shout = (word) => ({ loud: word.toUpperCase() });\n",
        "app/src/main.js",
        """
        import { shout } from "text";
        export function call(first) {
          return shout(first).loud;
        }
        """);
  }

  private void writePackages(String main, String link) throws IOException {
    String text = "{\"name\": \"text\", \"type\": \"module\", \"main\": \"%s\"}".formatted(main);
    box.write("app/package.json", APP, "text/package.json", text);
    link(link, "text");
  }

  private void link(String link, String folder) throws IOException {
    Path modules = Files.createDirectories(box.path(link).getParent());
    Files.createSymbolicLink(box.path(link), modules.relativize(box.path(folder)));
  }

  private String migrate(String... paths) {
    StringBuilder said = new StringBuilder();
    for (String path : paths) {
      Sandbox.Ended ended = box.run("migrate", "--write", "--setup", path);
      assertEquals(0, ended.status(), ended.err());
      said.append(ended.err());
    }
    return said.toString();
  }

  private void assertTypedAndBuilds(String... projects) throws Exception {
    assertHolds(box.read("app/src/main.ts"), "function call(first: string): string {");
    assertEquals(List.of(), box.names().stream().filter(it -> it.contains("untyped")).toList());
    for (String project : projects) {
      Path tsc = Path.of(System.getProperty("typeshift.tsc"), "bin", "tsc");
      box.exec("node", tsc.toString(), "--build", project);
    }
    assertEquals("", box.run("migrate", ".").out());
  }

  @Test
  void npmAndYarnLinkPackagesAtTheTop() throws Exception {
    writePackages("src/index.js", "node_modules/text");
    box.write("package.json", WORKSPACES, "yarn.lock", "", "Procfile", "web: node app/src/main.js");
    String said = migrate(".");
    assertHolds(said, "run `yarn install`");
    assertEquals("web: node app/dist/src/main.js", box.read("Procfile"));
    assertHolds(box.read("package.json"), "\"build\": \"npm run build --prefix text");
    assertFalse(box.read("package.json").contains("tsx"));
    assertTypedAndBuilds("text", "app");
  }

  @Test
  void packageThatIsDoneLeavesTheRunVerified() throws Exception {
    writePackages("src/index.js", "node_modules/text");
    box.write("package.json", WORKSPACES);
    migrate("text");
    assertHolds(migrate("."), "0 errors before repair, 0 after");
  }

  @Test
  void classOfCommonJsPackageIsNamedInEachFormOfExport() throws Exception {
    box.write(
        "package.json",
        WORKSPACES,
        "text/package.json",
        "{\"name\": \"text\", \"main\": \"src/index.js\"}",
        "text/src/index.js",
        "class Line { width = 1; }\nmodule.exports = { Line };\n",
        "text/src/page.js",
        "class Page { number = 1; }\nexports.Page = Page;\n",
        "app/package.json",
        "{\"name\": \"app\"}",
        "app/src/main.js",
        """
        const { Line } = require("text");
        const { Page } = require("text/src/page");
        exports.line = () => new Line();
        exports.page = () => new Page();
        """);
    link("node_modules/text", "text");
    assertEquals(0, box.run("migrate", "--no-verify", "--write", ".").status());
    assertHolds(box.read("app/src/main.ts"), "InstanceType<typeof Line>");
    assertHolds(box.read("app/src/main.ts"), "InstanceType<typeof Page>");
  }

  @Test
  void settingUpAgainChangesNoScript() throws Exception {
    writePackages("src/index.js", "node_modules/text");
    String app = APP.replaceFirst("\\{", "{\"scripts\": {\"test\": \"node src/main.js\"}, ");
    box.write("package.json", WORKSPACES, "app/package.json", app);
    assertEquals(0, box.run("migrate", "--no-verify", "--write", "--setup", ".").status());
    assertHolds(box.read("app/package.json"), "build:deps");
    assertEquals("", box.run("migrate", "--no-verify", "--setup", ".").out());
  }

  @Test
  void scriptAtTheTopBuildsWhatTheSourcesImport() throws Exception {
    writePackages("src/index.js", "node_modules/text");
    String start = "{\"scripts\": {\"start\": \"node app/src/main.js\"}, ";
    box.write("package.json", WORKSPACES.replace("{", start));
    box.write("app/package.json", APP.replace("}", ", \"dependencies\": {\"tsx\": \"4\"}}"));
    assertEquals(0, box.run("migrate", "--no-verify", "--write", "--setup", ".").status());
    assertHolds(box.read("package.json"), "\"start\": \"tsx app/src/main.ts\"");
    assertHolds(box.read("package.json"), "\"prestart\": \"npm run build:deps\"");
  }

  @Test
  void pnpmLinksThemInEachPackageAndOneGoesAlone() throws Exception {
    writePackages("src/index.js", "app/node_modules/text");
    box.write("package.json", "{}", "pnpm-workspace.yaml", "", "pnpm-lock.yaml", "");
    assertHolds(migrate("text"), "run `pnpm install`");
    assertFalse(Files.exists(box.path("app/src/main.ts")));
    migrate("app");
    assertTypedAndBuilds("text", "app");
  }

  @Test
  void pathsJoinProjectsThatHaveNoManifest() throws Exception {
    String own = "{\"extends\": \"../tsconfig.base.json\"}";
    box.write("package.json", APP, "app/tsconfig.json", own, "text/tsconfig.json", own);
    box.write(
        "tsconfig.base.json",
        """
        {"compilerOptions": {"noEmit": true, "module": "preserve",
          "paths": {"text": ["./text/src/index.js"]}}}
        """);
    migrate(".");
    assertFalse(Files.exists(box.path("tsconfig.json")));
    assertTypedAndBuilds("app");
  }

  @Test
  void referencesLeadPastOutputThatIsOutOfDate() throws Exception {
    writePackages("dist/index.js", "node_modules/text");
    String config =
        """
        {"compilerOptions": {"composite": true, "module": "nodenext", "rootDir": "src",
          "outDir": "dist"}, "include": ["src"], "references": [%s]}
        """;
    box.write("package.json", WORKSPACES, "text/tsconfig.json", config.formatted(""));
    box.write("app/tsconfig.json", config.formatted("{\"path\": \"../text\"}"));
    box.write("text/dist/index.d.ts", "export declare function shout(word: number): any;\n");
    migrate(".");
    assertTypedAndBuilds("app");
  }

  @Test
  void packagesThatImportEachOtherAskForSecondRun() throws Exception {
    writePackages("src/index.js", "node_modules/text");
    box.write("package.json", WORKSPACES, "text/src/back.js", "import '../../app/src/main.js';\n");
    assertHolds(box.run("migrate", "--no-verify", ".").err(), "text: warning[package-cycle]");
  }

  @Test
  void pathIntoTheSourcesOfAnotherPackageIsReported() throws Exception {
    writePackages("src/index.js", "node_modules/text");
    box.write("package.json", WORKSPACES, "app/src/deep.js", "import 'text/src/index.js';\n");
    assertHolds(
        box.run("migrate", "--no-verify", ".").err(), "deep.js:1:8: warning[names-renamed-file]");
  }

  @Test
  void plugAndPlayIsNamed() throws Exception {
    box.write("package.json", WORKSPACES, ".pnp.cjs", "");
    box.write("app/package.json", "{\"dependencies\": {\"text\": \"workspace:*\"}}");
    assertHolds(box.run("migrate", "--no-verify", "app").err(), "`nodeLinker: node-modules`");
  }
}
