package typeshift.approved;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import typeshift.internal.cli.Host;
import typeshift.internal.cli.Main;

/** Runs typeshift in this process, and tsc and Node in their own. */
final class Tools {
  static final Path TSC = Path.of(System.getProperty("typeshift.tsc"));

  private static final int LIMIT_IN_MINUTES = 10;

  /** How a command ended, and what it printed. */
  record Ended(int status, String out, String err) {}

  private Tools() {}

  static Ended typeshift(Path folder, List<String> arguments) {
    return typeshift(folder, Map.of(), arguments);
  }

  private static Ended typeshift(
      Path folder, Map<String, String> environment, List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(arguments, new Host(folder, environment, TSC, out, false, err, false));
    return new Ended(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Records a command that prints nothing, as run.observed. */
  static Ended record(Path folder, List<String> command) {
    List<String> arguments = new ArrayList<>(List.of("record", "--out", "run.observed", "--"));
    arguments.addAll(command);
    return typeshift(folder, System.getenv(), arguments);
  }

  /** Writes a shell script that runs the classes under test, for other programs to call. */
  static void installLauncher(Path file) throws IOException {
    String script =
        """
        #!/bin/sh
        exec '%s/bin/java' -XX:TieredStopAtLevel=1 '-Dtypeshift.tsc=%s' -cp '%s' %s "$@"
        """;
    String classes = System.getProperty("java.class.path");
    Files.writeString(
        file,
        script.formatted(System.getProperty("java.home"), TSC, classes, Main.class.getName()));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  static Ended tsc(Path folder, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("node", TSC.resolve("bin/tsc").toString()));
    command.addAll(arguments);
    return run(folder, command);
  }

  /** The browser's path. Without one the test is skipped; CI installs it. */
  static String chromium() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, "chromium"))
        .filter(Files::isExecutable)
        .findFirst()
        .map(Path::toString)
        .orElseGet(() -> Assumptions.abort("chromium is not on the PATH"));
  }

  static Ended run(Path folder, List<String> command) {
    try {
      Path out = Files.createTempFile("typeshift", ".out");
      Path err = Files.createTempFile("typeshift", ".err");
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      try {
        process.getOutputStream().close();
        if (!process.waitFor(LIMIT_IN_MINUTES, TimeUnit.MINUTES)) {
          throw new IllegalStateException(command + " did not end");
        }
        return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
