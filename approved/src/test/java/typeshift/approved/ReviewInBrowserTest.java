package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/** Each action of the served page, in a real browser. */
class ReviewInBrowserTest {
  @Test
  void aReviewerCorrectsAndWrites(@TempDir Path temporary) throws Exception {
    String chromium = Tools.chromium();
    Path launcher = temporary.resolve("typeshift");
    Tools.installLauncher(launcher);
    Path project = temporary.toRealPath().resolve("shop");
    Tree.add(project.resolve("package.json"), "{\"type\": \"module\"}");
    Tree.add(
        project.resolve("main.js"),
        """
        /** @returns {?string} */
        function driver() {
          return localStorage.getItem("driver");
        }
        console.log(driver().trim(), driver().length, driver().at(0));
        console.log(["a"].pop().trim());
        """);
    Tree.add(
        project.resolve("people.js"),
        """
        export function label(customer) {
          return customer.name.trim() + customer.city.trim() + customer.visits.toFixed();
        }
        export function bill(supplier) {
          return supplier.name.trim() + supplier.iban.trim() + supplier.owed.toFixed();
        }
        export function greet(name) {
          return `Hello ${name}`;
        }
        greet("Ada");
        """);
    Tree.add(project.resolve("old.js"), "export const twice = (n) => n * 2;\n");

    String script =
        Path.of("../approved/src/test/resources/review-in-browser.js").toAbsolutePath().toString();
    Ended browser = Tools.run(project, List.of("node", script, chromium, launcher.toString()));
    assertEquals(0, browser.status(), browser.out() + browser.err());
    assertEquals("", Tools.typeshift(project, List.of("migrate", ".")).out(), "a second run");
  }
}
