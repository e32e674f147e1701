package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typeshift.approved.Tools.Ended;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.TsConfig;

/** What typeshift assumes of tsc's flags and output, against a project's own compiler. */
class CompilersTest {
  /** The first line needs a repair, and no repair answers the second. */
  private static final String SOURCE =
      """
      export function code(run) { try { run(); } catch (error) { return error.code; } }
      export const text = "é".concat("1", "2" || "3");
      """;

  /** Each leaves other options to their defaults. */
  private static final List<String> OPTIONS =
      List.of(
          "",
          ", 'target': 'es2020'",
          ", 'module': 'commonjs', 'strict': true",
          ", 'module': 'node16'");

  @ParameterizedTest
  @ValueSource(strings = {"5.9.3", "6.0.3", "7.1.2"})
  void errorsAreReadAndAnswered(String version, @TempDir Path project) throws IOException {
    Tree.add(project.resolve("package.json"), "{\"type\": \"module\"}");
    Tree.add(
        project.resolve("tsconfig.json"),
        """
        {"compilerOptions": {"strict": true, "composite": true, "noEmit": true,
          "module": "nodenext", "lib": ["es2022"], "types": []}}
        """);
    Files.writeString(project.resolve("a b.js"), SOURCE);
    String install = "npm install --prefer-offline --no-audit --no-fund typescript@" + version;
    assertDone(Tools.run(project, List.of(install.split(" "))));

    Ended ended = Tools.typeshift(project, List.of("migrate", "--write", "."));

    assertDone(ended);
    assertTrue(ended.err().matches("(?s).* [1-9] errors? before repair, 0 after.*"), ended.err());
    String result = Files.readString(project.resolve("a b.ts"));
    assertTrue(result.matches("(?s).*typeshift\\(TS2872\\)[^\n]*\nexport const text.*"), result);
    assertDone(Tools.run(project, List.of("node", "node_modules/typescript/bin/tsc")));
    for (String options : OPTIONS) {
      assertDefaultsShowInOutput(project.resolve("probe" + OPTIONS.indexOf(options)), options);
    }
  }

  private static void assertDefaultsShowInOutput(Path folder, String written) throws IOException {
    Path config = folder.resolve("tsconfig.json");
    Tree.add(
        config,
        "{\"compilerOptions\": {\"noCheck\": true, \"lib\": [\"es5\"]%s}}"
            .formatted(written.replace('\'', '"')));
    Tree.add(folder.resolve("package.json"), "{}");
    Tree.add(
        folder.resolve("module.ts"), "import a from 'a'; export class B { c = a; } import('d');");
    Tree.add(folder.resolve("script.ts"), "var e = 1;");
    assertDone(Tools.run(folder, List.of("node", "../node_modules/typescript/bin/tsc")));

    EffectiveOptions options = Objects.requireNonNull(TsConfig.readOrNull(config)).effective();
    String module = Files.readString(folder.resolve("module.js"));
    String script = Files.readString(folder.resolve("script.js"));
    boolean isCommonJs =
        options.outputOf(Path.of("module.ts"), false) == EffectiveOptions.Output.COMMONJS;
    assertEquals(
        List.of(
            isCommonJs,
            isCommonJs && options.esModuleInterop(),
            isCommonJs && !options.followsNode(),
            options.target() == EffectiveOptions.ES5,
            options.useDefineForClassFields(),
            options.moduleDetection().equals("force"),
            options.alwaysStrict() || options.moduleDetection().equals("force")),
        List.of(
            module.contains("exports.B"),
            module.contains("__importDefault"),
            module.contains("require('d')"),
            !module.contains("class B"),
            !module.contains("this.c ="),
            script.contains("__esModule"),
            script.contains("use strict")),
        written + "\n" + module + script);
  }

  private static void assertDone(Ended ended) {
    assertEquals(0, ended.status(), ended.out() + ended.err());
  }
}
