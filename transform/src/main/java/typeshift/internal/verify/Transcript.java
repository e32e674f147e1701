package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What {@link Debug} keeps of a round. */
final class Transcript {
  private Transcript() {}

  /** Keeps the files, and the errors each with its line of code. */
  static void keep(Path root, int round, Map<Path, String> texts, List<TscError> errors) {
    if (!Debug.isOn()) {
      return;
    }
    String folder = folder(root, round);
    Map<Path, Lines> lines = new HashMap<>();
    texts.forEach(
        (path, text) -> {
          lines.put(path, new Lines(text));
          Debug.keep(folder + root.relativize(path).toString().replace("..", "up"), () -> text);
        });
    StringBuilder out = new StringBuilder();
    for (TscError error : errors) {
      TscError.Span span = Objects.requireNonNull(error.span());
      Lines file = Objects.requireNonNull(lines.get(span.path()));
      out.append(root.relativize(span.path())).append(':').append(span.line());
      out.append(':').append(span.column()).append(": TS").append(error.code()).append(": ");
      out.append(String.join("\n    ", error.lines())).append("\n  > ");
      out.append(file.text(Math.min(span.line(), file.count())).strip()).append('\n');
    }
    Debug.keep(folder + "errors.txt", out::toString);
  }

  static void keepRepairs(Path root, int round, List<Choice> repairs, Map<Object, String> reasons) {
    Debug.keep(folder(root, round) + "repairs.txt", () -> describe(repairs, reasons));
  }

  private static String folder(Path root, int round) {
    int names = root.getNameCount();
    return (names == 0 ? "" : root.subpath(Math.max(0, names - 2), names) + "/")
        + "round-"
        + round
        + "/";
  }

  private static String describe(List<Choice> repairs, Map<Object, String> reasons) {
    StringBuilder out = new StringBuilder();
    for (Choice repair : repairs) {
      Node node = repair.node();
      if (node != null) {
        out.append(node.file().path().getFileName()).append(':');
        out.append(node.file().lines().line(node.start())).append(": ");
      }
      out.append(spelled(repair))
          .append("\n    for ")
          .append(reasons.get(repair.key()))
          .append('\n');
    }
    return out.toString();
  }

  private static String spelled(Choice repair) {
    Node node = repair.node();
    String code = node == null ? "" : node.source().lines().findFirst().orElse("");
    if (repair instanceof Choice.Cast cast) {
      return code
          + cast.chain().stream()
              .map(type -> " as " + Spelling.of(type))
              .collect(Collectors.joining());
    } else if (repair instanceof Choice.Annotate annotate) {
      Type type = annotate.type();
      return annotate.slot().part()
          + " of "
          + code
          + ": "
          + (type == null ? "nothing" : Spelling.of(type));
    } else if (repair instanceof Choice.Member member) {
      return "member of "
          + member.owner().name()
          + ": "
          + Spelling.of(Types.object(List.of(member.property())));
    }
    return repair.getClass().getSimpleName() + " " + code;
  }
}
