package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/**
 * Random programs that change shapes compile once migrated, print the same, and get types that
 * describe the objects that really exist at the end. {@code -Dshapes.seed=N} tries other programs.
 */
class ShapePropertyTest {
  private static final int SCENARIOS = 80;

  /** Runs each scenario with all flags, and prints what each gave. */
  private static final String PRINT =
      """
      import * as main from "./main.js";
      export const results = [];
      for (const [name, run] of Object.entries(main)) {
        const all = [];
        for (let f = 0; f < 8; f++) all.push(await run(Boolean(f & 1), Boolean(f & 2), Boolean(f & 4)));
        results.push([name, all]);
      }
      if (process.argv[1].endsWith("print.js")) console.log(JSON.stringify(results));
      """;

  /**
   * Writes a probe from the real objects: each must fit the type, and the type must say no less.
   */
  private static final String DESCRIBE =
      """
      import { results } from "./print.js";
      function exact(objects) {
        const keys = [...new Set(objects.flatMap(Object.keys))];
        const members = keys.map((key) => {
          const values = objects.filter((it) => key in it).map((it) => it[key]);
          const type = key === "inner" ? exact(values) : [...new Set(values.map((it) => typeof it))].join(" | ");
          return `${key}${values.length < objects.length ? "?" : ""}: ${type}`;
        });
        return members.length > 0 ? `{ ${members.join("; ")} }` : "object";
      }
      console.log('import * as main from "./main.js";');
      for (const [name, all] of results) {
        const items = all.map((it) => it.item);
        console.log(`declare const ${name}: Awaited<ReturnType<typeof main.${name}>>["item"];`);
        console.log(`const real_${name}: (typeof ${name})[] = ${JSON.stringify(items)};`);
        console.log(`const exact_${name}: ${exact(items)} = ${name};`);
      }
      """;

  @Test
  void typesDescribeTheObjectsThatExist(@TempDir Path temporary) throws IOException {
    ShapeProgram program = new ShapeProgram(Long.getLong("shapes.seed", 1), SCENARIOS);
    Path home = Path.of(System.getProperty("shapes.keep", temporary.toRealPath().toString()));
    Files.createSymbolicLink(home.resolve("node_modules"), Tools.TSC.getParent());
    Path original = write(home.resolve("original"), program);
    Path project = write(home.resolve("project"), program);
    Files.writeString(project.resolve("tsconfig.json"), new Fixture(project, Map.of()).config());
    Files.writeString(original.resolve("print.js"), PRINT);
    Files.writeString(original.resolve("describe.js"), DESCRIBE);

    Ended migration = Tools.typeshift(project, List.of("migrate", "--write", "."));
    assertEquals(0, migration.status(), migration.err());
    assertFalse(migration.err().contains("warning["), migration.err());
    assertTrue(migration.err().matches("(?s).* 0 `any`, .* 0 suppressions.*"), migration.err());

    Files.writeString(project.resolve("probe.ts"), node(original, "describe.js"));
    Ended tsc =
        Tools.tsc(project, List.of("--pretty", "false", "--rootDir", ".", "--outDir", "../built"));
    assertEquals("", tsc.out());

    Path built = home.resolve("built");
    Files.copy(original.resolve("package.json"), built.resolve("package.json"));
    Files.writeString(built.resolve("print.js"), PRINT);
    assertEquals(node(original, "print.js"), node(built, "print.js"));
  }

  private static Path write(Path folder, ShapeProgram program) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("package.json"), "{ \"type\": \"module\" }\n");
    Files.writeString(folder.resolve("main.js"), program.main());
    Files.writeString(folder.resolve("library.js"), program.library());
    return folder;
  }

  private static String node(Path folder, String script) {
    Ended run = Tools.run(folder, List.of("node", script));
    assertEquals(0, run.status(), run.err());
    assertTrue(run.out().contains("scenario0"), run.out());
    return run.out();
  }
}
