package typeshift.internal.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.project.Failures;
import typeshift.internal.project.Project;
import typeshift.internal.project.Rulings;
import typeshift.internal.serve.ReviewServer;
import typeshift.internal.serve.ReviewSession;

/** Serves the review page until its button has written the migration. */
@Command(
    name = "review",
    description = "Review a migration in the browser, correct its types, and write it.",
    footer = {
      "  typeshift review .                      open the page",
      "  typeshift review --no-open --port 4000 .   only print its address"
    })
final class ReviewCommand extends ProjectCommand {
  @Option(
      names = "--open",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 1,
      description = "Open the page in the browser. On by default.")
  private boolean opens;

  @Option(
      names = "--port",
      paramLabel = "NUMBER",
      order = 2,
      description = "Listen on this port of the loopback address. The default is a free one.")
  private String port = "0";

  @Mixin private MigrationOptions options = new MigrationOptions();

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 0xffff) {
      throw new UsageException("--port takes a number up to 65535");
    }
    options.check();
    if (options.intent().installs()) {
      throw new UsageException("--install is for `migrate --write`");
    }
    List<Project> projects = Outcome.load(selection(host), options.intent(), unused -> {});
    Settings settings = options.settings(projects, host, terminal::report);
    ReviewSession session =
        terminal.during(
            "Migrating " + fileCount(projects),
            () -> new ReviewSession(selection(host), options.intent(), settings));
    try (ReviewServer server = new ReviewServer(session, Integer.parseInt(port))) {
      terminal.result(server.address() + "\n");
      terminal.tell(
          "The review is at this address. Decisions are saved in "
              + Rulings.FILE
              + " as you make them.\nPress Ctrl-C to stop without writing the migration.\n");
      if (opens) {
        open(server.addressForOneUse(), terminal);
      }
      server.awaitWrite();
    } catch (IOException e) {
      throw new RefusalException(
          Message.error(
                  "listen-failed",
                  Place.of(host.workingFolder()),
                  "cannot listen on port " + port + ": " + Failures.cause(e))
              .withHelp("leave out --port to get a free one"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return ExitStatus.PROBLEMS;
    }
    Outcome outcome = session.outcome();
    outcome.messages().forEach(terminal::report);
    terminal.tell(new SummaryText(outcome, true, null, terminal.text()).written());
    return outcome.hasErrors() ? ExitStatus.PROBLEMS : ExitStatus.DONE;
  }

  private static void open(String address, Terminal terminal) {
    String system = System.getProperty("os.name", "");
    List<String> command =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .getOutputStream()
          .close();
    } catch (IOException e) {
      terminal.tell("No browser could be started, so open the address yourself.\n");
    }
  }
}
