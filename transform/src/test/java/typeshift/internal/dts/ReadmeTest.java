package typeshift.internal.dts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.library.Sample;

class ReadmeTest {
  @TempDir Path folder;

  private List<String> examplesIn(String markdown) {
    Sample sample =
        new Sample(
            folder,
            "index.js",
            "exports.open = () => ({});",
            "lib/more.js",
            "exports.a = 1;",
            "README.md",
            markdown);
    return new Readme(sample.program).units().stream().map(it -> it.syntax().text()).toList();
  }

  @Test
  void aBlockBorrowsTheDeclarationsThatItNeeds() {
    List<String> examples =
        examplesIn(
            """
            ```js
            const { open } = require("sample");
            const unused = 1;
            const file = open();
            ```
            ~~~
            file.close();
            ~~~
            """
                .replace("\n", "\r\n"));
    assertEquals(
        "const { open } = require(\"./index.js\");\nconst file = open();\nfile.close();\n",
        examples.get(1));
  }

  @Test
  void onlyValidCodeThatLoadsThePackageIsAnExample() {
    List<String> examples =
        examplesIn(
            """
            ```sh
            require("sample")
            ```
            ```js
            require("samples").open();
            ```
            ```js
            import { a } from "sample/lib/more.js";
            ...
            ```
            ```js
            a(path, [options]);
            ```
            ```js
            a.toFixed();
            """);
    assertEquals(
        List.of("import { a } from \"./lib/more.js\";\na.toFixed();"),
        examples.stream().map(String::strip).toList());
  }
}
