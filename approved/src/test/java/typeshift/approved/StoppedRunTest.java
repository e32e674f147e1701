package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that a signal ends leaves no process and no folder, and writes nothing. */
class StoppedRunTest {
  /** Starts a child, says who both are, and hangs. */
  private static final String HANGS =
      """
      const child = require("child_process").spawn("sleep", ["600"]);
      const fs = require("fs");
      fs.writeFileSync(process.env.PIDS + ".new", process.pid + " " + child.pid);
      fs.renameSync(process.env.PIDS + ".new", process.env.PIDS);
      """;

  @ParameterizedTest
  @ValueSource(strings = {"tsc", "formatter"})
  void leavesNothingBehind(String hanging, @TempDir Path home) throws Exception {
    Path project = home.resolve("project");
    Path scratch = Files.createDirectory(home.resolve("scratch"));
    Path pids = home.resolve("pids");
    Path script = project.resolve("node_modules/typescript/bin/tsc");
    Tree.add(project.resolve("package.json"), "{}");
    Tree.add(project.resolve("a.js"), "exports.a = 1;\n");
    Tree.add(project.resolve("node_modules/typescript/package.json"), "{\"version\": \"5.9.3\"}");
    Tree.add(script, HANGS);
    Tools.installLauncher(home.resolve("typeshift"));
    List<String> command =
        new ArrayList<>(List.of(home.resolve("typeshift").toString(), "migrate", "--write", "."));
    if (hanging.equals("formatter")) {
      command.addAll(List.of("--no-verify", "--formatter", "node " + script));
    }
    ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
    builder.environment().putAll(Map.of("TMPDIR", scratch.toString(), "PIDS", pids.toString()));
    Tree before = Tree.read(project);

    Process run =
        builder.redirectErrorStream(true).redirectOutput(home.resolve("log").toFile()).start();
    while (!Files.exists(pids)) {
      assertFalse(run.waitFor(50, TimeUnit.MILLISECONDS), "it ended by itself");
    }
    assertNotEquals(0, scratch.toFile().list().length);
    run.destroy();
    run.waitFor();

    for (String pid : Files.readString(pids).split(" ", -1)) {
      String state = Tools.run(home, List.of("ps", "-o", "stat=", "-p", pid)).out().strip();
      assertTrue(state.isEmpty() || state.startsWith("Z"), pid + " still runs");
    }
    assertEquals(0, scratch.toFile().list().length);
    assertEquals(before, Tree.read(project));
  }
}
