package typeshift.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;

/** What every command shares: the terminal's options, typeshift.json, and how a refusal ends. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n")
abstract class BaseCommand {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 90,
      description = "Read settings from this file instead of the nearest typeshift.json.")
  @Nullable String config;

  @Option(
      names = "--color",
      paramLabel = "WHEN",
      order = 91,
      description = "auto, always or never. auto colours a terminal unless NO_COLOR is set.")
  private Terminal.Colour colour = Terminal.Colour.AUTO;

  @Option(
      names = {"-q", "--quiet"},
      order = 92,
      description = "Print only results and errors.")
  private boolean isQuiet;

  @Option(
      names = "--progress",
      order = 93,
      description = "Print progress into a log too, and not only on a terminal.")
  private boolean logsProgress;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 94,
      description = "Show this help.")
  boolean wantsHelp;

  /** Does the command's work, and gives the exit status. */
  abstract int run(Host host, Terminal terminal) throws RefusalException;

  /** The folder from which typeshift.json is looked for. */
  abstract Path subject(Host host);

  /** Tells the user why the command did nothing. */
  void refuse(Message reason, Host host, Terminal terminal) {
    terminal.report(reason);
    document().printFailure(reason, host, terminal);
  }

  /** What the command prints for programs to read. */
  Document document() {
    return new Document("", Document.Format.TEXT);
  }

  Terminal terminal(Host host) {
    return new Terminal(host, colour, isQuiet, logsProgress);
  }
}
