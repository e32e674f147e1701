package typeshift.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

class UntypedPackagesTest {
  @TempDir Path temporary;

  private Sandbox migratedWith(String dependency) throws IOException {
    return migratedWith(dependency, "pad");
  }

  private Sandbox migratedWith(String dependency, String callee) throws IOException {
    Sandbox box =
        Sandbox.in(temporary)
            .write(
                "package.json",
                "{\"name\": \"app\", \"dependencies\": {\"pad\": \"1\"}}",
                "main.js",
                "const pad = require('pad');\nexports.label = (text) => "
                    + callee
                    + "(text, 2).trim();\n",
                "node_modules/pad/package.json",
                "{\"name\": \"pad\"}",
                "node_modules/pad/index.js",
                dependency);
    assertEquals(0, box.run("migrate", "--write", "--no-verify", ".").status());
    return box;
  }

  @Test
  void declaresASmallDependencyFromItsSource() throws IOException {
    Sandbox box =
        migratedWith(
            "module.exports = function pad(text, width) { return text.padStart(width); };");
    assertHolds(box.read("untyped.d.ts"), "(text: string, width: number): string;");
    assertHolds(box.read("main.ts"), "(text: string)");
  }

  @Test
  void goesByItsUseWhereTheSourceCannotBeParsed() throws IOException {
    assertHolds(migratedWith("module.exports = function (").read("untyped.d.ts"), "const pad: (");
  }

  @Test
  void goesByItsUseWhereTheSourceDoesNotShowAMember() throws IOException {
    String source =
        """
        module.exports = function pad(text, width) { return text.padStart(width); };
        process.argv.forEach((side) => Reflect.set(module.exports, side, module.exports));
        """;
    assertHolds(migratedWith(source, "pad.left").read("untyped.d.ts"), "left");
  }
}
