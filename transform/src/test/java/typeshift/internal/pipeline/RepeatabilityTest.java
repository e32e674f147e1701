package typeshift.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;
import typeshift.internal.cli.Main;

/** Each JVM orders its immutable sets anew, so this needs two of them. */
class RepeatabilityTest {
  private static final Path FIXTURES =
      Path.of(System.getProperty("typeshift.root"), "approved", "fixtures");

  @Test
  void outputDependsOnNeitherThreadsNorHashes(@TempDir Path folder) throws Exception {
    Sandbox sandbox = Sandbox.in(folder).write("package.json", "{}");
    copyInputs(sandbox);
    String alone = migrate(sandbox, "-XX:ActiveProcessorCount=1", "-XX:hashCode=3");
    assertHolds(alone, "+interface ");
    assertEquals(alone, migrate(sandbox, "-XX:ActiveProcessorCount=7", "-XX:hashCode=0"));
  }

  @Test
  void packagesOfWorkspaceGiveTheSameSideBySide(@TempDir Path folder) throws Exception {
    Sandbox sandbox = Sandbox.in(folder).write("package.json", "{\"workspaces\": [\"*\"]}");
    for (String name : List.of("a", "b", "c", "d")) {
      sandbox.write(name + "/package.json", "{\"name\": \"" + name + "\", \"type\": \"module\"}");
      sandbox.write(
          name + "/index.js", "export function make(n) { return { " + name + ": n * 2 }; }\n");
    }
    sandbox.write(
        "b/use.js",
        "import { make } from '../d/index.js';\n"
            + "function show(size) { return size; }\n"
            + "show(make(1).d);\n");
    String alone = migrate(sandbox, "-XX:ActiveProcessorCount=1", "-XX:hashCode=3");
    assertHolds(alone, "show(size: number)");
    assertEquals(alone, migrate(sandbox, "-XX:ActiveProcessorCount=7", "-XX:hashCode=0"));
  }

  private static void copyInputs(Sandbox sandbox) throws IOException {
    try (Stream<Path> files = Files.walk(FIXTURES)) {
      for (Path file : files.toList()) {
        String name = FIXTURES.relativize(file).toString().replace('\\', '/');
        if (name.matches("(shape|infer)-[^/]*/input/[^/]*\\.[cm]?js")) {
          sandbox.write(name, Files.readAllBytes(file));
        }
      }
    }
  }

  private static String migrate(Sandbox sandbox, String threads, String hashes) throws Exception {
    return sandbox.exec(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UnlockExperimentalVMOptions",
        threads,
        hashes,
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName(),
        "migrate",
        "--no-verify",
        ".");
  }
}
