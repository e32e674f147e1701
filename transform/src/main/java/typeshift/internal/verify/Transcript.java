package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;

/** What {@link Debug} keeps of a round. */
final class Transcript {
  private Transcript() {}

  /** Keeps the files, and the errors each with its line of code. */
  static void keep(String folder, Path root, Map<Path, String> texts, List<Diagnostic> errors) {
    if (!Debug.isOn()) {
      return;
    }
    Map<Path, Lines> lines = new HashMap<>();
    texts.forEach(
        (path, text) -> {
          lines.put(path, new Lines(text));
          Debug.keep(folder + root.relativize(path).toString().replace("..", "up"), () -> text);
        });
    StringBuilder out = new StringBuilder();
    for (Diagnostic error : errors) {
      Diagnostic.Span span = Objects.requireNonNull(error.span());
      Lines file = Objects.requireNonNull(lines.get(span.path()));
      out.append(root.relativize(span.path())).append(':').append(span.line());
      out.append(':').append(span.column()).append(": TS").append(error.code()).append(": ");
      out.append(String.join("\n    ", error.lines())).append("\n  > ");
      out.append(file.text(Math.min(span.line(), file.count())).strip()).append('\n');
    }
    Debug.keep(folder + "errors.txt", out::toString);
  }

  /** One line for each repair. */
  static String of(List<Choice> repairs) {
    StringBuilder out = new StringBuilder();
    for (Choice repair : repairs) {
      Node node = repair.node();
      if (node != null) {
        out.append(node.file().path().getFileName()).append(':');
        out.append(node.file().lines().line(node.start())).append(": ");
      }
      out.append(repair).append('\n');
    }
    return out.toString();
  }
}
