package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.approved.Tools.Ended;

/** A slice of the differential test in {@code bench}, and proof that it sees what it should. */
class DifferentialTest {
  private static final Path RUN =
      Path.of(System.getProperty("typeshift.root"), "bench/differential/run.js");

  /** Stands in for typeshift: migrates nothing, adds code to each main file, and says so. */
  private static final String PLANTER =
      """
      #!/usr/bin/env node
      const fs = require("fs");
      const messages = [];
      for (const folder of fs.readdirSync("src")) {
        const path = `src/${folder}/main.js`;
        if (!fs.existsSync(path)) continue;
        fs.appendFileSync(path, `%s`);
        messages.push({ severity: "warning", code: "%s", place: { path: `%s` } });
      }
      console.log(JSON.stringify({ written: true, changes: [], messages }));
      """;

  @TempDir Path folder;

  @Test
  void noGeneratedProgramChangesInSilence() throws IOException {
    Path launcher = folder.resolve("typeshift");
    Tools.installLauncher(launcher);
    String setups = "tsc-new/|es2015/plain|babel/plain|bundle/modern|strip-module/plain";

    Ended ended = run(launcher, "--count", "120", "--batch", "20", "--only", setups);

    assertEquals(0, ended.status(), ended.out() + ended.err());
  }

  @ParameterizedTest
  @CsvSource({
    "console.log(1),            conflict,    ${path},          in output",
    "throw 1,                   sloppy-only, src/other/main.js, in loading",
    "exports.__esModule = true, conflict,    ${path},          in exports of main.js",
  })
  void plantedDifferenceIsCaught(String planted, String code, String place, String report)
      throws IOException {
    Ended ended = plant(planted, code, place);

    assertEquals(1, ended.status(), ended.out() + ended.err());
    assertTrue(ended.out().contains(report), ended.out());
  }

  @Test
  void warningAboutBehaviourInTheProgramExcusesIt() throws IOException {
    Ended ended = plant("console.log(1)", "sloppy-only", "${path}");

    assertEquals(0, ended.status(), ended.out() + ended.err());
    assertTrue(ended.out().matches("(?s).*\\| All \\| 6 \\| 0 \\| [1-6] \\(.*"), ended.out());
  }

  private Ended plant(String planted, String code, String place) throws IOException {
    Path planter = folder.resolve("planter.cjs");
    Files.writeString(planter, PLANTER.formatted(planted, code, place));
    Files.setPosixFilePermissions(planter, PosixFilePermissions.fromString("rwxr-xr-x"));
    return run(planter, "--count", "6", "--only", "strip-commonjs/plain");
  }

  private Ended run(Path typeshift, String... options) {
    List<String> command =
        new ArrayList<>(List.of("node", RUN.toString(), "--typeshift", typeshift.toString()));
    command.addAll(List.of(options));
    return Tools.run(folder, command);
  }
}
