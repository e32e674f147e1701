package typeshift.internal.testrun;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;

/**
 * A small process that ends what a command left running, even if typeshift is killed outright. It
 * knows those processes by a variable that they inherit, or by their working folder in the copy.
 */
final class Watchdog implements AutoCloseable {
  /** A line on its input ends the watch. The end of its input means that typeshift is gone. */
  private static final String SCRIPT =
      """
      trap '' HUP INT TERM
      read -r alive
      name=${1##*/}
      for round in 1 2; do
        for entry in $(grep -lsF "TYPESHIFT_TEST=$name" /proc/[0-9]*/environ
          find /proc/[0-9]*/cwd -maxdepth 0 -lname "*/$name/copy/*"); do
          entry=${entry#/proc/}
          kill -KILL "${entry%/*}"
        done
      done
      [ -n "$alive" ] || rm -rf -- "$1"
      """;

  /** In a session of its own, it survives a kill of typeshift's whole process group. */
  private static final String DETACH = "exec $(command -v setsid) sh -c \"$1\" sh \"$2\"";

  private final @Nullable Process process;

  /** Watches the command that gets the environment, and runs in the temporary folder. */
  Watchdog(Path temporary, Map<String, String> environment) throws IOException {
    environment.put("TYPESHIFT_TEST", FileNames.name(temporary));
    process =
        TestCommand.IS_WINDOWS
            ? null
            : new ProcessBuilder("sh", "-c", DETACH, "sh", SCRIPT, temporary.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
  }

  @Override
  public void close() {
    if (process == null) {
      return;
    }
    try (OutputStream input = process.getOutputStream()) {
      input.write("alive\n".getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      // Someone has ended it. What can be found without it has been ended too.
    }
    process.onExit().join();
  }
}
