package typeshift.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Json;

/** A short summary of a run, to paste into a pull request. It says what the JSON document does. */
public record MarkdownReport(Path workingFolder) {
  private static final int MOST_MESSAGES = 10;
  private static final int MOST_QUESTIONS = 5;
  private static final int LONGEST_CODE = 100;

  /** The whole text. */
  public String print(String command, List<Message> messages, Map<String, Object> results) {
    List<String> blocks = new ArrayList<>(List.of("## typeshift " + command));
    Map<String, Object> summary = Json.members(results.get("summary"));
    Map<String, Object> total = Json.members(results.get("total"));
    if (results.get("changes") instanceof List<?> changes) {
      String verb = Boolean.TRUE.equals(results.get("written")) ? "Changed " : "Would change ";
      blocks.add(verb + changes.size() + (changes.size() == 1 ? " file." : " files."));
      if (summary.get("castsRemoved") instanceof Integer removed) {
        blocks.add(
            "Corrections followed up: %s. Casts %s: %d."
                .formatted(
                    Objects.requireNonNullElse(summary.get("corrections"), 0),
                    removed < 0 ? "added" : "removed",
                    Math.abs(removed)));
      }
      blocks.add(figures(summary));
    } else if (!total.isEmpty()) {
      blocks.add(
          table(
              Json.object(
                  "Names typed", total.get("typed") + " of " + total.get("names"),
                  "`any`", total.get("anys"),
                  "Suppressions", total.get("suppressions"))));
    }
    Map<String, Object> test = Json.members(results.get("test"));
    if (!test.isEmpty()) {
      blocks.add(Boolean.TRUE.equals(test.get("passed")) ? "The tests pass." : "The tests fail.");
    }
    if (results.get("questions") instanceof List<?> questions && !questions.isEmpty()) {
      blocks.add("### Where to look first");
      blocks.add(list(questions, MOST_QUESTIONS, MarkdownReport::question));
    }
    List<Message> weighty =
        messages.stream()
            .filter(it -> it.severity() != Message.Severity.INFO)
            .sorted(Comparator.comparing(Message::severity))
            .toList();
    blocks.add(weighty.isEmpty() ? "No errors and no warnings." : "### Errors and warnings");
    if (!weighty.isEmpty()) {
      blocks.add(list(weighty, MOST_MESSAGES, this::message));
    }
    return String.join("\n\n", blocks) + "\n";
  }

  private static String figures(Map<String, Object> summary) {
    return table(
        Json.object(
            "Slots typed", summary.get("typedSlots") + " of " + summary.get("slots"),
            "Guessed", summary.get("guessedSlots"),
            "`any`", summary.get("anys"),
            "Casts", summary.get("casts"),
            "Suppressions", summary.get("suppressions"),
            "Assumed", summary.get("assumed"),
            "May behave differently", summary.get("mayDiffer"),
            "tsc errors", summary.getOrDefault("errorsLeft", "not run")));
  }

  private static String table(Map<String, Object> columns) {
    return Stream.of(
            columns.keySet().stream(),
            columns.keySet().stream().map(it -> "---:"),
            columns.values().stream().map(String::valueOf))
        .map(cells -> cells.collect(Collectors.joining(" | ", "| ", " |")))
        .collect(Collectors.joining("\n"));
  }

  private static <T> String list(List<T> items, int most, Function<T, String> line) {
    String more = items.size() > most ? "\n- and " + (items.size() - most) + " more" : "";
    return items.stream()
            .limit(most)
            .map(it -> "- " + line.apply(it))
            .collect(Collectors.joining("\n"))
        + more;
  }

  private static String question(Object json) {
    Map<String, Object> it = Json.members(json);
    return "%s in %s is %s: %s"
        .formatted(
            code(it.get("symbol")),
            code(Json.members(it.get("place")).get("path")),
            code(it.get("type")),
            it.get("stake"));
  }

  private String message(Message message) {
    Place place = message.place();
    String where =
        MessageText.shortPath(workingFolder, place.path())
            + (place.line() > 0 ? ":" + place.line() : "");
    String[] parts = message.text().split("`", -1);
    String text =
        IntStream.range(0, parts.length)
            .mapToObj(i -> i % 2 == 1 ? code(parts[i]) : plain(parts[i]))
            .collect(Collectors.joining());
    return code(where) + " " + message.code() + ": " + text;
  }

  /** CommonMark lets a backslash stand before any punctuation. GitHub reads a mention even so. */
  private static String plain(String text) {
    return text.replaceAll("\\s+", " ")
        .replaceAll("[\\\\*_\\[\\]<>&#|~!$]", "\\\\$0")
        .replace("@", "@&#8203;");
  }

  /** A code span ends at a run of backticks as long as its first, and drops one space each side. */
  private static String code(@Nullable Object value) {
    String whole = String.valueOf(value).replaceAll("\\s+", " ");
    String text = whole.length() > LONGEST_CODE ? whole.substring(0, LONGEST_CODE) + "…" : whole;
    String fence = "`";
    while (text.contains(fence)) {
      fence += "`";
    }
    return fence + (fence.length() == 1 ? text : " " + text + " ") + fence;
  }
}
