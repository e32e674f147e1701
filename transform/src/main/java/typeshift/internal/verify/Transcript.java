package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Solution;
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

  /** Keeps each assertion that is left, with where the values that it denies come from. */
  static void keepAssertions(Path root, int round, Choices choices, Solution solution) {
    Debug.keep(folder(root, round) + "assertions.txt", () -> describe(choices, solution));
  }

  private static String describe(Choices choices, Solution solution) {
    StringBuilder out = new StringBuilder();
    for (Choice choice : choices.all()) {
      Node node = choice.node();
      if (node != null
          && (choice instanceof Choice.NonNull
              || (choice instanceof Choice.Cast cast && !cast.chain().isEmpty()))) {
        out.append(placeOf(node)).append(spelled(choice));
        out.append("\n    inferred ").append(Spelling.of(solution.typeAt(node))).append('\n');
        for (Cause cause : solution.causesOf(node)) {
          out.append("    ").append(placeOf(cause.at())).append(cause.text()).append('\n');
        }
      }
    }
    return out.toString();
  }

  private static String placeOf(Node node) {
    return node.file().path().getFileName() + ":" + node.file().lines().line(node.start()) + ": ";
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
        out.append(placeOf(node));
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
