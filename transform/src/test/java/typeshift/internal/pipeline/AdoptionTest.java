package typeshift.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** Migrating in steps: parts, later runs, workspaces, an alias and a formatter. */
class AdoptionTest {
  private static final String CONFIG =
      """
      {"compilerOptions": {"strict": true, "module": "nodenext", "lib": ["es2022"], "types": []}}
      """;

  /** No repair answers a test that is always true. */
  private static final String BEYOND_REPAIR = "export const text = 'a'.concat('1', '2' || '3');\n";

  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write("package.json", "{\"type\": \"module\"}", "tsconfig.json", CONFIG);
  }

  private String migrate(String... arguments) {
    String[] all = new String[arguments.length + 2];
    all[0] = "migrate";
    all[1] = "--write";
    System.arraycopy(arguments, 0, all, 2, arguments.length);
    Sandbox.Ended ended = box.run(all);
    assertEquals(0, ended.status(), ended.err());
    return ended.err();
  }

  private void assertCompiles(String config) throws Exception {
    Path tsc = Path.of(System.getProperty("typeshift.tsc"), "bin", "tsc");
    box.exec("node", tsc.toString(), "--noEmit", "-p", config);
  }

  @Test
  void laterRunKeepsSuppressionUntilItIsNeedless() throws Exception {
    box.write("a.js", BEYOND_REPAIR);
    assertHolds(migrate("."), "1 suppression");
    assertHolds(box.read("a.ts"), "// @ts-expect-error typeshift(TS2872): ");
    assertCompiles(".");
    assertEquals("", box.run("migrate", ".").out());

    box.write("a.ts", box.read("a.ts").replace(" || '3'", ""));
    migrate(".");
    assertEquals("export const text = 'a'.concat('1', '2');\n", box.read("a.ts"));
  }

  @Test
  void partThatImportsJavaScriptNeedsAllowJs() throws IOException {
    box.write("old/one.js", "export const one = 1;\n");
    box.write("new/two.js", "import { one } from '../old/one.js';\nexport const two = one + 1;\n");
    assertHolds(migrate("new"), "switch on `allowJs`");
    assertEquals(List.of("new/two.ts", "old/one.js", "package.json", "tsconfig.json"), box.names());
    assertFalse(box.read("new/two.ts").contains("@ts-"));
  }

  @Test
  void reportsErrorsInTypeScriptThatUsesThePart() throws IOException {
    String user = "import { one } from './lib/one.js';\none.trim();\n";
    box.write("lib/one.js", "export const one = 1;\n", "user.ts", user);
    String said = migrate("lib");
    assertHolds(said, "user.ts:2:5: warning[importer-errors]");
    assertHolds(said, "1 after");
    assertEquals(user, box.read("user.ts"));
  }

  @Test
  void aliasTakesThePlaceOfOurAnysOnly() throws Exception {
    String authors = "export declare const any: any;\n";
    box.write("src/a.js", "export const version = UNDECLARED;\n", "src/b.ts", authors);
    migrate("--any-alias", "TODO", ".");
    assertHolds(box.read("src/typeshift-TODO.d.ts"), "type TODO = any;");
    assertHolds(String.join("", box.files().values()), "UNDECLARED: TODO");
    assertEquals(authors, box.read("src/b.ts"));
    assertCompiles(".");
    assertEquals("", box.run("migrate", "--any-alias", "TODO", ".").out());
    assertEquals(2, box.run("migrate", "--any-alias", "a;b", ".").status());
  }

  @Test
  void suppressionFollowsTheLineThatTheFormatterMoves() throws Exception {
    box.write(
        "-a b.js",
        BEYOND_REPAIR,
        "tools.config.cjs",
        """
        const fs = require("fs");
        for (const name of process.argv.slice(2)) {
          fs.writeFileSync(name, fs.readFileSync(name, "utf8").replace(", '2", ",\\n  '2"));
        }
        """);
    migrate("--formatter", "node tools.config.cjs", ".");
    List<String> lines = box.read("-a b.ts").lines().toList();
    assertEquals("export const text = 'a'.concat('1',", lines.get(0));
    assertHolds(lines.get(1), "@ts-expect-error typeshift(TS2872)");
    assertCompiles(".");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void formatterThatFailsOrOverreachesHarmsNothing() throws IOException {
    box.write("a.js", "export const a = 1;\n", "notes.txt", "mine");
    String said = migrate("--formatter", "echo lost > notes.txt; echo no parser; exit 4; :", ".");
    assertHolds(said, "the formatter failed: it ended with status 4: no parser");
    assertEquals("mine", box.read("notes.txt"));
    assertEquals("export const a = 1;\n", box.read("a.ts"));
  }

  @Test
  void compilerThatCrashesLeavesResultThatSaysItIsUnverified() throws IOException {
    box.write(
        "a.js",
        "export const a = 1;\n",
        "node_modules/typescript/package.json",
        "{\"version\": \"5.9.3\"}",
        "node_modules/typescript/bin/tsc",
        "console.error('out of memory'); process.exit(9);");
    assertHolds(migrate("."), "unverified: tsc 5.9.3 ended with status 9: out of memory");
    assertEquals("export const a = 1;\n", box.read("a.ts"));
  }
}
