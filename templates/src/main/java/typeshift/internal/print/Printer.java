package typeshift.internal.print;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Prints types and declarations in the house style. Safe for several threads. */
public final class Printer {
  private static final TemplateGroup TYPESCRIPT =
      TemplateGroup.load(Printer.class, "typescript.stg");
  private static final int CACHE_LIMIT = 100_000;

  // StringTemplate is slow, and a program repeats a few types many times.
  private static final Map<Printable, String> PRINTED = new ConcurrentHashMap<>();

  private Printer() {}

  /** How many columns the longest line of the text takes. */
  public static int width(Printable printable) {
    String text = print(printable);
    return text.indexOf('\n') < 0
        ? text.length()
        : text.lines().mapToInt(String::length).max().orElse(0);
  }

  /** The text, whose later lines are indented as if the first began in the first column. */
  public static String print(Printable printable) {
    if (printable instanceof TypeText.Reference reference && reference.arguments().isEmpty()) {
      return reference.name();
    }
    if (printable instanceof TypeText.Quoted quoted) {
      return quote(quoted.value());
    }
    String text = PRINTED.get(printable);
    if (text == null) {
      text = TYPESCRIPT.render(printable.getClass().getSimpleName(), printable);
      if (PRINTED.size() > CACHE_LIMIT) {
        PRINTED.clear();
      }
      PRINTED.put(printable, text);
    }
    return text;
  }

  private static String quote(String value) {
    StringBuilder out = new StringBuilder().append('"');
    value
        .codePoints()
        .forEach(
            c -> {
              if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
              } else if ("\n\r\t".indexOf(c) >= 0) {
                out.append('\\').append("nrt".charAt("\n\r\t".indexOf(c)));
              } else if (isInvisible(c)) {
                out.append(String.format(Locale.ROOT, "\\u%04x", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.append('"').toString();
  }

  private static boolean isInvisible(int c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR
        || c == 0xFEFF;
  }
}
