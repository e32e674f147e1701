package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Option;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.JsonReport;
import typeshift.internal.output.SarifReport;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.project.Project;

/** A command whose messages can also be had as JSON or SARIF. */
abstract class ReportingCommand extends ProjectCommand {
  /** The forms of a result. */
  enum Format {
    TEXT,
    JSON,
    SARIF
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 80,
      description = "text, json or sarif.")
  private Format format = Format.TEXT;

  private final String name;
  private final List<Message> messages = new ArrayList<>();

  ReportingCommand(String name) {
    this.name = name;
  }

  boolean isText() {
    return format == Format.TEXT;
  }

  /** The projects of the paths, once any interrupted write in them is settled. */
  List<Project> load(Host host, Terminal terminal) throws RefusalException {
    return Outcome.load(selection(host), message -> report(message, terminal));
  }

  /** Shows a message now, or keeps it for the document. */
  void report(Message message, Terminal terminal) {
    messages.add(message);
    if (isText()) {
      terminal.report(message);
    }
  }

  /** Prints the document, in the formats that have one. */
  void finish(Supplier<Map<String, Object>> results, Host host, Terminal terminal) {
    print(results, true, host, terminal);
  }

  @Override
  void refuse(Message reason, Host host, Terminal terminal) {
    messages.add(reason);
    terminal.report(reason);
    print(Map::of, false, host, terminal);
  }

  private void print(
      Supplier<Map<String, Object>> results, boolean isComplete, Host host, Terminal terminal) {
    Path folder = host.workingFolder();
    if (format == Format.JSON) {
      terminal.result(new JsonReport(folder).print(name, messages, results.get()));
    } else if (format == Format.SARIF) {
      terminal.result(new SarifReport(folder, Version.number()).print(messages, isComplete));
    }
  }
}
