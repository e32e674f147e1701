package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/** The declarations of a small package, as its maintainer and its users meet them. */
class DtsTest {
  private static final Path INSTALLED = Tools.TSC.getParent();

  private static final String IMPORTER =
      """
      import open, { Desk, type Options } from "ticket-desk";
      import format, { WIDTH } from "ticket-desk/format";

      const options: Options = { prefix: "a", start: WIDTH };
      const desk: Desk = open("north", options);
      export const shown: string = format(desk.issue("Ada").code);
      desk.on("close", () => {});
      // @ts-expect-error
      open("north", { start: "1" });
      // @ts-expect-error
      desk.reset();
      """;

  private static final String REQUIRER =
      """
      import open = require("ticket-desk");

      const options: open.Options = {};
      export const desk: open.Desk = new open.Desk("south", options);
      // @ts-expect-error
      desk.issue(7);
      """;

  private static final String LOOK_UP =
      """
      const { SourceMap } = require("node:module");
      const read = (path) => require("node:fs").readFileSync("types/lib/" + path, "utf8");
      const lines = read("desk.d.ts").split("\\n");
      const line = lines.findIndex((text) => text.includes("issue("));
      const map = new SourceMap(JSON.parse(read("desk.d.ts.map")));
      const found = map.findEntry(line, lines[line].indexOf("issue"));
      console.log(read(found.originalSource).split("\\n")[found.originalLine].slice(found.originalColumn));
      """;

  private Path home;
  private Path library;

  @BeforeEach
  void copyPackage(@TempDir Path temporary) throws IOException {
    home = temporary.toRealPath();
    library = home.resolve("ticket-desk");
    Files.createSymbolicLink(home.resolve("node_modules"), INSTALLED);
    Tree.read(Fixture.matching(Pattern.compile("^dts-package$")).get(0).input()).fill(library);
  }

  private Ended dts(String... flags) {
    List<String> arguments = new ArrayList<>(List.of("dts", ".", "--out", "types"));
    arguments.addAll(List.of(flags));
    return Tools.typeshift(library, arguments);
  }

  private static void assertDone(Ended ended) {
    assertEquals(0, ended.status(), ended.out() + ended.err());
  }

  private void consumerCompiles(String module, String resolution) {
    Path consumer = home.resolve("consumer");
    Tree.read(library).fill(consumer.resolve("node_modules/ticket-desk"));
    Tree.add(consumer.resolve("importer.mts"), IMPORTER);
    Tree.add(consumer.resolve("requirer.cts"), REQUIRER);
    String command =
        "--strict --noEmit --module %s --moduleResolution %s importer.mts requirer.cts";
    assertDone(Tools.tsc(consumer, List.of(command.formatted(module, resolution).split(" "))));
  }

  @Test
  void consumersCompileUnderNodeAndBundlers() {
    assertDone(dts());
    consumerCompiles("nodenext", "nodenext");
    consumerCompiles("preserve", "bundler");
  }

  @Test
  void bundleHasOneFileForEachEntryPoint() {
    assertDone(dts("--bundle"));
    assertEquals(
        List.of("format.d.mts", "format.d.mts.map", "index.d.ts", "index.d.ts.map"),
        List.copyOf(Tree.read(library.resolve("types")).files().keySet()));
    consumerCompiles("nodenext", "nodenext");
  }

  @Test
  void packedTypesAreNotWrong() {
    assertDone(dts("--no-verify"));
    String checker = INSTALLED.resolve("@arethetypeswrong/cli/dist/index.js").toString();
    // The package has an ES module, which `require` cannot load whatever its types say.
    List<String> common = List.of("node", checker, "--pack", ".", "--no-definitely-typed");
    for (String rest : List.of("--entrypoints .", "--entrypoints format --profile esm-only")) {
      List<String> command = new ArrayList<>(common);
      command.addAll(List.of(rest.split(" ")));
      assertDone(Tools.run(library, command));
    }
  }

  @Test
  void mapLeadsToTheDefinition() {
    assertDone(dts("--no-verify"));
    Ended found = Tools.run(library, List.of("node", "-e", LOOK_UP));
    assertEquals("issue = function (holder) {\n", found.out(), found.err());
  }

  @Test
  void checkFailsOnceTheSourceHasChanged() throws IOException {
    assertDone(dts("--no-verify"));
    assertDone(dts("--no-verify", "--check"));
    Path source = library.resolve("format.mjs");
    Files.writeString(source, Files.readString(source) + "export const HEIGHT = 2;\n");
    Tree before = Tree.read(library);

    Ended stale = dts("--no-verify", "--check");

    assertEquals(1, stale.status());
    assertTrue(stale.out().contains("+export declare const HEIGHT"), stale.out());
    assertEquals(before, Tree.read(library));
  }

  @Test
  void checkFailsOnceTheSourceIsGone() throws IOException {
    assertDone(dts("--no-verify"));
    Files.delete(library.resolve("format.mjs"));

    Ended stale = dts("--no-verify", "--check");

    assertEquals(1, stale.status());
    assertTrue(stale.err().contains("format.d.mts: warning[orphan]"), stale.err());
  }

  @Test
  void writeThatWasCutOffDoesNotBlockTheNext() {
    Tree.add(library.resolve("types/.typeshift-journal"), "");

    Ended ended = dts("--no-verify");

    assertDone(ended);
    assertTrue(ended.err().contains("warning[interrupted-write]"), ended.err());
  }

  @Test
  void declarationsThatPeopleWroteAreNotReplaced() throws IOException {
    Tree.add(library.resolve("types/index.d.ts"), "export {};\n");

    Ended refused = dts("--no-verify");

    assertEquals(1, refused.status());
    assertTrue(refused.err().contains("error[target-exists]"), refused.err());
    assertEquals("export {};\n", Files.readString(library.resolve("types/index.d.ts")));
    assertFalse(Files.exists(library.resolve("types/format.d.mts")));
  }
}
