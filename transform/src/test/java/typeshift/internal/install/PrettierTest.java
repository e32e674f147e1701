package typeshift.internal.install;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** When `--install` formats the result, with a Prettier that marks what it is given. */
@DisabledOnOs(OS.WINDOWS)
class PrettierTest {
  private static final String PRETTIER =
      """
      const fs = require("fs");
      const [mode, ...files] = process.argv.slice(2);
      for (const file of files) {
        if (mode === "--write") fs.appendFileSync(file, "// Formatted.\\n");
        else if (fs.readFileSync(file, "utf8").includes("  =")) process.exit(1);
      }
      """;

  private Sandbox box;
  private Sandbox programs;

  @BeforeEach
  void open(@TempDir Path project, @TempDir Path bin) throws Exception {
    programs = Sandbox.in(bin).write("npm", "#!/bin/sh\n");
    programs.exec("chmod", "+x", "npm");
    box = Sandbox.in(project);
    box.write(
        "package.json", "{ \"private\": true, \"type\": \"module\" }",
        "node_modules/prettier/package.json", "{ \"bin\": \"bin.js\" }",
        "node_modules/prettier/bin.js", PRETTIER,
        "a.js", "export const twice = (n) => n * 2;\n");
  }

  private String migrated() throws IOException {
    String path = programs.root() + File.pathSeparator + System.getenv("PATH");
    box.run(Map.of("PATH", path), false, "migrate", "--write", "--setup", "--install", ".");
    return box.read("a.ts");
  }

  @Test
  void formattedCodeStaysFormatted() throws IOException {
    assertHolds(migrated(), "// Formatted.");
  }

  @Test
  void codeThatWasNotFormattedKeepsItsText() throws IOException {
    box.write("b.js", "export const b  = 1;\n");
    assertFalse(migrated().contains("// Formatted."));
  }

  @Test
  void settingsThatAreCodeAreNotRun() throws IOException {
    box.write("prettier.config.js", "export default {};\n");
    assertFalse(migrated().contains("// Formatted."));
  }
}
