package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/**
 * One decision of a reviewer.
 *
 * @param file from the project's root, with forward slashes
 * @param symbol empty for a decision about the whole file
 * @param value a type, a name, or {@code true} or {@code false}
 */
public record Ruling(String file, String symbol, Action action, String value) {
  static final Comparator<Ruling> ORDER =
      Comparator.comparing(Ruling::file)
          .thenComparing(Ruling::symbol)
          .thenComparing(Ruling::action);

  private static final int LONGEST = 4000;
  private static final Pattern NAME = Pattern.compile("[\\p{Lu}_$][\\p{L}\\p{Nd}_$]*");

  /** What is decided, and the member that says so in the file. */
  public enum Action {
    TYPE("type"),
    OPTIONAL("optional"),
    RENAME("rename"),
    MERGE("mergeInto"),
    LEAVE("leave");

    private final String key;

    Action(String key) {
      this.key = key;
    }

    public String key() {
      return key;
    }

    private boolean isSwitch() {
      return this == OPTIONAL || this == LEAVE;
    }
  }

  /** Whether the other would replace this one. */
  public boolean isAbout(Ruling other) {
    return ORDER.compare(this, other) == 0;
  }

  /** Says that this decision of the project in the folder is passed over. */
  public Message notice(Path root, String cause) {
    return Message.info("decision-unused", Place.of(root.resolve(Rulings.FILE)), cause)
        .withNote(label(), null)
        .withHelp("correct the decision, or delete it");
  }

  /** Whether the message is the notice about this decision. */
  public boolean isPassedOverBy(Message message) {
    return message.notes().stream().anyMatch(it -> it.text().equals(label()));
  }

  private String label() {
    return "the decision " + Json.printCompactly(toJson()) + " does not apply";
  }

  public Map<String, Object> toJson() {
    return Json.object(
        "file",
        file,
        "symbol",
        symbol.isEmpty() ? null : symbol,
        action.key,
        action.isSwitch() ? Boolean.valueOf(value) : value);
  }

  /** The decisions in one object of the file, or else says what is wrong with it. */
  public static List<Ruling> of(Object json, Place place) throws RefusalException {
    Map<String, Object> members = new LinkedHashMap<>(Json.members(json));
    if (!(members.remove("file") instanceof String given) || !staysInside(plain(given))) {
      throw refusal(place, "a decision needs a `file` within the project, with forward slashes");
    }
    String file = plain(given);
    Object symbol = Objects.requireNonNullElse(members.remove("symbol"), "");
    List<Ruling> all = new ArrayList<>();
    for (Action action : Action.values()) {
      Object value = members.remove(action.key);
      if (value != null) {
        if (!(symbol instanceof String name) || name.isEmpty() != (action == Action.LEAVE)) {
          String needs = action == Action.LEAVE ? "` takes no" : "` needs a";
          throw refusal(place, "`" + action.key + needs + " `symbol`");
        }
        check(action, value, place);
        all.add(new Ruling(file, name, action, value.toString().strip()));
      }
    }
    if (all.isEmpty() || !members.isEmpty()) {
      String cause =
          members.isEmpty()
              ? "this decision says nothing"
              : "unknown key `" + members.keySet().iterator().next() + "`";
      throw new RefusalException(
          Message.error("decisions", place, cause)
              .withHelp("use `type`, `optional`, `rename`, `mergeInto` or `leave`"));
    }
    return all;
  }

  private static String plain(String file) {
    return file.startsWith("./") ? file.substring(2) : file;
  }

  private static boolean staysInside(String file) {
    return !file.matches("(?s).*[\\\\\\x00].*|[A-Za-z]:.*")
        && Stream.of(file.split("/", -1)).noneMatch(it -> it.matches("\\.{0,2}"));
  }

  private static void check(Action action, Object value, Place place) throws RefusalException {
    if (action.isSwitch() ? !(value instanceof Boolean) : !(value instanceof String)) {
      String expected = action.isSwitch() ? "true or false" : "a string";
      throw refusal(place, "`" + action.key + "` must be " + expected);
    }
    String text = value.toString().strip();
    if (text.length() > LONGEST) {
      throw refusal(place, "`" + action.key + "` is longer than " + LONGEST + " characters");
    } else if (action == Action.RENAME && !NAME.matcher(text).matches()) {
      throw refusal(place, "`" + text + "` is not one name that starts with a capital");
    } else if (action == Action.TYPE) {
      String problem = syntaxProblem(text);
      if (problem != null) {
        throw refusal(place, "`" + text + "` is not a type: " + problem);
      }
    }
  }

  private static @Nullable String syntaxProblem(String type) {
    String statement = "type T = () => " + type + "\n;";
    try {
      SourceFile file = Parser.parse(Path.of("type.d.ts"), statement, Dialect.DECLARATIONS);
      return file.root().children().size() > 1
          ? "more text follows it"
          : file.comments().isEmpty() ? null : "it holds a comment";
    } catch (SyntaxException e) {
      return e.start() >= statement.length() - 2 ? "it ends too soon" : e.getMessage();
    }
  }

  private static RefusalException refusal(Place place, String cause) {
    return new RefusalException(Message.error("decisions", place, cause));
  }
}
