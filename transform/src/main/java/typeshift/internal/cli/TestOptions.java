package typeshift.internal.cli;

import java.time.Duration;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typeshift.internal.testrun.TestCommand;

/** The options that have the project's own tests judge a migration. */
final class TestOptions {
  private static final Pattern TIME = Pattern.compile("([1-9]\\d{0,6})([sm]?)");

  @Option(
      names = "--test",
      paramLabel = "COMMAND",
      order = 3,
      description =
          "Run this on copies of the original and the result, and write only if both pass.")
  private @Nullable String command;

  @Option(
      names = "--test-timeout",
      paramLabel = "TIME",
      order = 3,
      description = "The limit for each run of the tests, such as 90s or 30m. The default is 10m.")
  private @Nullable String timeout;

  @Nullable TestCommand command(Host host) {
    if (command == null) {
      if (timeout != null) {
        throw new UsageException("--test-timeout needs --test");
      }
      return null;
    }
    Matcher time = TIME.matcher(Objects.requireNonNullElse(timeout, "10m"));
    if (command.isBlank()) {
      throw new UsageException("--test takes a command, such as 'npm test'");
    } else if (!time.matches()) {
      throw new UsageException("--test-timeout takes seconds or minutes, such as 90s or 30m");
    }
    long seconds = Long.parseLong(time.group(1)) * (time.group(2).equals("m") ? 60 : 1);
    return new TestCommand(command, Duration.ofSeconds(seconds), host.environment(), host.tsc());
  }
}
