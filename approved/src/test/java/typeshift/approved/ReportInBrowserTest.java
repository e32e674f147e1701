package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/** The HTML report, in a real browser. */
class ReportInBrowserTest {
  @Test
  void aReviewerFindsTheWayAround(@TempDir Path temporary) throws Exception {
    String chromium = Tools.chromium();
    Path project = temporary.toRealPath();
    Tree.add(project.resolve("package.json"), "{\"type\": \"module\"}");
    Tree.add(
        project.resolve("lib/greet.js"),
        """
        export function greet(name) {
          return `</script><img src=x onerror="window.ran = true"><!--<script>` + name.trim();
        }
        """);
    Tree.add(
        project.resolve("main.js"), "import { greet } from './lib/greet.js';\ngreet('Ada');\n");
    Tree.add(
        project.resolve("post.js"),
        """
        function seal(item) {
          delete item.draft;
          item.stamp = 2;
        }
        const letter = { to: "Ada", draft: true };
        seal(letter);
        console.log(letter.to, letter.stamp.toFixed());
        """);
    Tree.add(
        project.resolve("long.js"),
        IntStream.range(0, 150)
            .mapToObj(
                i ->
                    "export function %s%d(text) {\n  return text.trim();\n}\n"
                        .formatted("long".repeat(20), i))
            .collect(Collectors.joining()));
    Tree.add(project.resolve("mode.cjs"), "console.log(0644);\n");
    Tree.add(project.resolve("loose.ts"), "export type Anything = Map<string, any>;\n");
    Tree.add(project.resolve("broken.js"), "let = = 1;\n");
    Tools.typeshift(project, List.of("migrate", "--no-verify", "--report", "report.html", "."));

    String script =
        Path.of("../approved/src/test/resources/report-in-browser.js").toAbsolutePath().toString();
    Ended browser = Tools.run(project, List.of("node", script, chromium, "report.html"));
    assertEquals(0, browser.status(), browser.out() + browser.err());
  }
}
