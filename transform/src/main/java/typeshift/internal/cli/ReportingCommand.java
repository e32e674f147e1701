package typeshift.internal.cli;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.project.Project;

/** A command whose messages can also be had as JSON or SARIF. */
abstract class ReportingCommand extends ProjectCommand {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 80,
      description = "text, json, sarif or markdown.")
  private Document.Format format = Document.Format.TEXT;

  private final String name;
  private @Nullable Document document;

  ReportingCommand(String name) {
    this.name = name;
  }

  boolean isText() {
    return format == Document.Format.TEXT;
  }

  /** The projects of the paths, once any interrupted write in them is settled. */
  List<Project> load(Host host, Terminal terminal) throws RefusalException {
    return Outcome.load(selection(host), message -> report(message, terminal));
  }

  /** Shows a message now, or keeps it for the document. */
  void report(Message message, Terminal terminal) {
    document().add(message);
    if (isText()) {
      terminal.report(message);
    }
  }

  /** Prints the document, in the formats that have one. */
  void finish(Supplier<Map<String, Object>> results, Host host, Terminal terminal) {
    document().print(results, true, host, terminal);
  }

  @Override
  Document document() {
    if (document == null) {
      document = new Document(name, format);
    }
    return document;
  }
}
