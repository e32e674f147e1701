package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import typeshift.approved.Tools.Ended;

/** Each example application is migrated, set up by the advice alone, built, and tested. */
@Execution(ExecutionMode.CONCURRENT)
class ApplicationsTest {
  private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath();

  @Test
  void anExpressApiPassesItsJestTestsAndServesFromTheBuild(@TempDir Path app) {
    migrate("express-api", app);
    run(app, "npm", "run", "build");
    assertHolds(run(app, "npm", "test"), "4 passed, 4 total");

    String client =
        "require('supertest')(require('./dist/src/app')()).get('/tools?q=ladder')"
            + ".then((response) => console.log(response.text))";
    assertHolds(run(app, "node", "-e", client), "Extension ladder");
  }

  @Test
  void reactWithViteBuildsAndPassesItsVitestTests(@TempDir Path app) throws IOException {
    migrate("react-vite", app);
    run(app, "npm", "run", "typecheck");
    run(app, "npm", "run", "build");
    assertHolds(Files.readString(app.resolve("dist/index.html")), "/assets/index-");
    assertHolds(run(app, "npm", "test", "--", "--no-color"), "2 passed (2)");
  }

  @Test
  void vueWithViteIsCheckedByVueTscAndRendersInChromium(@TempDir Path app, @TempDir Path profile) {
    migrate("vue-vite", app);
    assertHolds(run(app, "npm", "run", "typecheck"), "vue-tsc");
    run(app, "npm", "run", "build");
    assertHolds(run(app, "npm", "test", "--", "--no-color"), "2 passed (2)");
    assertHolds(load(app.resolve("dist/index.html"), profile), "30 seeds on the shelf");
  }

  @Test
  void flowPackageIsCheckedByTscAndBuiltByBabel(@TempDir Path app) throws IOException {
    migrate("flow", app);
    assertFalse(Files.readString(app.resolve("babel.config.json")).contains("flow"));
    run(app, "npm", "run", "check");
    run(app, "npm", "run", "build");
    assertHolds(run(app, "node", "-p", "require('.').Shelf.name"), "Shelf");
    assertHolds(run(app, "npm", "test"), "2 passed, 2 total");
  }

  @Test
  void pageWithScriptTagsRunsInChromium(@TempDir Path app, @TempDir Path profile) {
    migrate("script-page", app);
    run(app, "npm", "run", "build");
    assertHolds(load(app.resolve("index.html"), profile), "4 lit");
    assertHolds(
        load(app.resolve("test.html"), profile),
        """
        pass the puzzle starts with four lights
        pass two presses solve it
        pass the best score is kept
        """);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void turborepoMigratesOnePackageAfterAnother(@TempDir Path shop) throws IOException {
    Tree.read(EXAMPLES.resolve("monorepo")).fill(shop);
    install(shop);
    Tools.installLauncher(shop.resolve("node_modules/.bin/typeshift"));

    assertHolds(turbo(shop, "migrate"), "3 successful, 3 total");

    assertHolds(
        Files.readString(shop.resolve("packages/app/src/main.ts")),
        "bill(first: number, second: string): string");
    install(shop);
    assertHolds(turbo(shop, "build"), "3 successful, 3 total");
    assertHolds(run(shop, "npm", "start", "--workspace", "@shop/app"), "12.00 EUR");
  }

  private static String turbo(Path folder, String task) {
    String command = "env TURBO_TELEMETRY_DISABLED=1 node_modules/.bin/turbo --no-update-notifier";
    return run(folder, (command + " run " + task).split(" "));
  }

  private static void migrate(String name, Path app) {
    Tree.read(EXAMPLES.resolve(name)).fill(app);
    if (Files.exists(app.resolve("package.json"))) {
      install(app);
    }
    Ended ended = Tools.typeshift(app, List.of("migrate", "--write", "--setup", "."));
    assertEquals(0, ended.status(), ended.err());
    assertFalse(ended.err().contains("by hand:"), ended.err());
    assertHolds(ended.err(), "run `npm install`");
    assertEquals("", Tools.typeshift(app, List.of("migrate", "--setup", ".")).out());
    install(app);
  }

  private static void install(Path app) {
    run(app, "npm", "install", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund");
  }

  private static String load(Path page, Path profile) {
    return run(
        profile,
        Tools.chromium(),
        "--headless",
        "--no-sandbox",
        "--allow-file-access-from-files",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--user-data-dir=" + profile,
        "--dump-dom",
        page.toUri().toString());
  }

  private static String run(Path folder, String... command) {
    Ended ended = Tools.run(folder, List.of(command));
    assertEquals(0, ended.status(), ended.out() + ended.err());
    return ended.out() + ended.err();
  }

  private static void assertHolds(String text, String part) {
    assertTrue(text.contains(part), () -> "no `" + part + "` in:\n" + text);
  }
}
