package typeshift.internal.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typeshift.internal.message.Message;
import typeshift.internal.output.JsonReport;
import typeshift.internal.output.MarkdownReport;
import typeshift.internal.output.SarifReport;

/**
 * The JSON, SARIF or Markdown of a run. It gathers the messages, and is printed once, however the
 * run ends.
 */
final class Document {
  /** The forms of a result. Text has no document. */
  enum Format {
    TEXT,
    JSON,
    SARIF,
    MARKDOWN
  }

  private final String command;
  private final Format format;
  private final List<Message> messages = new ArrayList<>();
  private boolean isPrinted;

  Document(String command, Format format) {
    this.command = command;
    this.format = format;
  }

  /** The document that a command line asks for, although it cannot be parsed. */
  static Document askedFor(List<String> arguments) {
    Format format = Format.TEXT;
    for (int i = 1; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
      for (Format each : Format.values()) {
        if (arguments.get(i).equalsIgnoreCase("--format=" + each)
            || (arguments.get(i - 1).equals("--format")
                && arguments.get(i).equalsIgnoreCase(each.name()))) {
          format = each;
        }
      }
    }
    return new Document(arguments.isEmpty() ? "" : arguments.get(0), format);
  }

  /** Whether it has the questions and the items of a migration, which take time to find. */
  boolean listsItems() {
    return format == Format.JSON;
  }

  void add(Message message) {
    messages.add(message);
  }

  void printFailure(Message reason, Host host, Terminal terminal) {
    add(reason);
    print(Map::of, false, host, terminal);
  }

  void print(
      Supplier<Map<String, Object>> results, boolean isComplete, Host host, Terminal terminal) {
    if (isPrinted || format == Format.TEXT) {
      return;
    }
    Path folder = host.workingFolder();
    String text =
        format == Format.JSON
            ? new JsonReport(folder).print(command, messages, results.get())
            : format == Format.MARKDOWN
                ? new MarkdownReport(folder).print(command, messages, results.get())
                : new SarifReport(folder, Version.number()).print(messages, isComplete);
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    isPrinted = true;
    terminal.result(bytes);
  }
}
