package typeshift.internal.project;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.SyntaxException;

/**
 * JSON as maps in source order, lists, strings, numbers, booleans and {@link Null#VALUE}. Comments
 * and trailing commas are allowed, as in tsconfig.json.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  /** JSON's null. */
  public enum Null {
    VALUE
  }

  private Json() {}

  /** Reads one value. A text that holds none is an empty object, as it is for tsc. */
  public static Object parse(String text) throws SyntaxException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        return Map.of();
      }
      Object value = read(parser);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "more text after the end of the value");
      }
      return value;
    } catch (JsonProcessingException e) {
      long offset = e.getLocation() == null ? 0 : e.getLocation().getCharOffset();
      int start = (int) Math.max(0, Math.min(offset, text.length()));
      throw new SyntaxException(plainly(e.getOriginalMessage()), start, start);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonParser parser(String text) throws IOException {
    return FACTORY.createParser(text);
  }

  /** Drops what Jackson says about its own internals. */
  private static String plainly(String message) {
    String text =
        message
            .replaceAll("\\(('.+?') \\(code [^)]*\\)\\)", "$1")
            .replaceAll("(?s) \\((start marker|for \\w+ starting|JSON String|not recognized).*", "")
            .replaceAll("(: was expecting|: expected a valid value)$", "");
    return Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }

  private static Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        members.put(name, read(parser));
      }
      return members;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return items;
    }
    if (token.isNumeric()) {
      return parser.getNumberValue();
    }
    if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? Null.VALUE : parser.getText();
  }

  /** Prints a value with two spaces of indentation and a final line break. */
  public static String print(Object value) {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    PrettyPrinter layout =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(new DefaultIndenter("  ", "\n"))
            .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);
    return print(value, layout) + "\n";
  }

  /** Prints a value on one line, without spaces. */
  public static String printCompactly(Object value) {
    return print(value, null);
  }

  private static String print(Object value, @Nullable PrettyPrinter layout) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(value, out.setPrettyPrinter(layout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> members) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value == Null.VALUE ? null : value);
    }
  }

  /** An object from names and values in turn. A member whose value is null is left out. */
  public static Map<String, Object> object(@Nullable Object... namesAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value != null) {
        members.put(String.valueOf(namesAndValues[i]), value);
      }
    }
    return members;
  }

  /** The members of a value that is an object; otherwise none. */
  @SuppressWarnings("unchecked") // Every map that this class makes has strings for keys.
  public static Map<String, Object> members(@Nullable Object value) {
    return value instanceof Map<?, ?> members ? (Map<String, Object>) members : Map.of();
  }

  /** The strings in a value that is a list or one string; otherwise none. */
  public static List<String> strings(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().filter(String.class::isInstance).map(String.class::cast).toList();
    }
    return value instanceof String text ? List.of(text) : List.of();
  }

  /** Reads a file that must hold an object, or refuses it under the code, naming the place. */
  public static Map<String, Object> readObject(Path path, String code) throws RefusalException {
    String text = SourceText.read(path).text();
    try {
      Object value = parse(text);
      if (!(value instanceof Map<?, ?>)) {
        throw new SyntaxException("expected an object", 0, 0);
      }
      return members(value);
    } catch (SyntaxException e) {
      Place place = Place.of(path, new Lines(text), e.start(), e.end());
      throw new RefusalException(Message.error(code, place, e.getMessage() + ""));
    }
  }
}
