package typeshift.internal.project;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import typeshift.internal.syntax.SyntaxException;

/** Changes one value in the text of a JSON object, and keeps every other byte. */
public final class JsonText {
  private static final Pattern INDENT = Pattern.compile("\\n([ \\t]+)\"");

  private final String text;
  private final String unit;
  private final String ending;

  private JsonText(String text) {
    Matcher indent = INDENT.matcher(text);
    this.text = text;
    // If the first key follows the brace, no line shows how deep one level is.
    this.unit = !text.matches("(?s)\\s*\\{ *\".*") && indent.find() ? indent.group(1) : "  ";
    this.ending = text.contains("\r\n") ? "\r\n" : "\n";
  }

  /** The text with the value at the path of keys. The objects on the way are made if need be. */
  public static String with(String text, List<String> path, Object value) {
    try (JsonParser parser = Json.parser(text)) {
      return parser.nextToken() == JsonToken.START_OBJECT
          ? new JsonText(text).within(parser, path, 0, value)
          : Json.print(nested(path, value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text with a new member in an object at the top, at its place if the keys are sorted. */
  public static String withSorted(String text, String field, String key, String value) {
    Map<String, Object> members;
    try {
      members = Json.members(Json.members(Json.parse(text)).get(field));
    } catch (SyntaxException e) {
      throw new IllegalArgumentException(e);
    }
    Map<String, Object> sorted = new TreeMap<>(members);
    if (!List.copyOf(sorted.keySet()).equals(List.copyOf(members.keySet()))) {
      return with(text, List.of(field, key), value);
    }
    sorted.put(key, value);
    return with(text, List.of(field), sorted);
  }

  private String within(JsonParser parser, List<String> path, int depth, Object value)
      throws IOException {
    int end = offsetAfter(parser);
    boolean isEmpty = true;
    List<String> rest = path.subList(depth + 1, path.size());
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      boolean matches = parser.currentName().equals(path.get(depth));
      if (parser.nextToken() == JsonToken.START_OBJECT && matches && !rest.isEmpty()) {
        return within(parser, path, depth + 1, value);
      }
      int start = (int) parser.currentTokenLocation().getCharOffset();
      parser.skipChildren();
      end = offsetAfter(parser);
      isEmpty = false;
      if (matches) {
        boolean hasLines = text.substring(start, end).matches("(?s)\\[\\s*\\n.*");
        return text.substring(0, start)
            + print(nested(rest, value), depth + 1, hasLines)
            + text.substring(end);
      }
    }
    String member =
        ending
            + unit.repeat(depth + 1)
            + Json.printCompactly(path.get(depth))
            + ": "
            + print(nested(rest, value), depth + 1, false);
    String after = text.substring(end);
    return isEmpty
        ? text.substring(0, end) + member + ending + unit.repeat(depth) + after.stripLeading()
        : text.substring(0, end) + "," + member + after;
  }

  private static int offsetAfter(JsonParser parser) throws IOException {
    int start = (int) parser.currentTokenLocation().getCharOffset();
    if (parser.currentToken() != JsonToken.VALUE_STRING) {
      return start + parser.getText().length();
    }
    parser.finishToken();
    return (int) parser.currentLocation().getCharOffset();
  }

  private static Object nested(List<String> path, Object value) {
    return path.isEmpty()
        ? value
        : Map.of(path.get(0), nested(path.subList(1, path.size()), value));
  }

  /** A list stays on one line, unless it holds an object or had a line for each item. */
  private String print(Object value, int depth, boolean hasLines) {
    List<String> parts = new ArrayList<>();
    Json.members(value)
        .forEach(
            (key, it) -> parts.add(Json.printCompactly(key) + ": " + print(it, depth + 1, false)));
    if (value instanceof List<?> items
        && (hasLines || items.stream().anyMatch(it -> it instanceof Map<?, ?>))) {
      items.forEach(
          it ->
              parts.add(
                  it instanceof List<?>
                      ? inLine(it, Json::printCompactly)
                      : print(it, depth + 1, false)));
    }
    if (parts.isEmpty()) {
      return inLine(value, Json::printCompactly);
    }
    String gap = ending + unit.repeat(depth + 1);
    String body = gap + String.join("," + gap, parts) + ending + unit.repeat(depth);
    return value instanceof List<?> ? "[" + body + "]" : "{" + body + "}";
  }

  /** A value on one line, with the spaces that a person writes between its simple parts. */
  public static String inLine(Object value, Function<Object, String> simple) {
    if (value instanceof List<?> items) {
      return items.stream()
          .map(it -> inLine(it, simple))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return Json.members(value).isEmpty()
        ? simple.apply(value)
        : Json.members(value).entrySet().stream()
            .map(it -> simple.apply(it.getKey()) + ": " + inLine(it.getValue(), simple))
            .collect(Collectors.joining(", ", "{ ", " }"));
  }
}
