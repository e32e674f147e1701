package typeshift.internal.print;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Prints types and declarations by a file's habits. Safe for several threads. */
public final class Printer {
  private static final TemplateGroup TYPESCRIPT =
      TemplateGroup.load(Printer.class, "typescript.stg");
  private static final int CACHE_LIMIT = 100_000;

  // StringTemplate is slow, and a program repeats a few types many times.
  private static final Map<Key, String> DRAFTS = new ConcurrentHashMap<>();

  private record Key(Printable printable, char quote, boolean semicolons) {}

  private Printer() {}

  /** The text, whose later lines are indented as if the first began in the first column. */
  public static String print(Printable printable, Habits habits) {
    return finish(draft(printable, habits), habits);
  }

  /** How many columns the longest line of the text takes. */
  public static int width(Printable printable, Habits habits) {
    return draft(printable, habits).lines().mapToInt(String::length).max().orElse(0);
  }

  static String draft(Printable printable, Habits habits) {
    if (printable instanceof TypeText.Reference reference && reference.arguments().isEmpty()) {
      return reference.name();
    }
    if (printable instanceof TypeText.Quoted quoted) {
      return quote(quoted.value(), habits.quote());
    }
    Key key = new Key(printable, habits.quote(), habits.semicolons());
    String text = DRAFTS.get(key);
    if (text == null) {
      text = TYPESCRIPT.draft(habits, printable.getClass().getSimpleName(), printable);
      if (DRAFTS.size() > CACHE_LIMIT) {
        DRAFTS.clear();
      }
      DRAFTS.put(key, text);
    }
    return text;
  }

  /** Replaces the templates' line feeds and leading tabs with the file's own. */
  static String finish(String draft, Habits habits) {
    if (draft.indexOf('\n') < 0 && !draft.startsWith("\t")) {
      return draft;
    }
    StringBuilder out = new StringBuilder(draft.length() + 16);
    boolean leading = true;
    for (int i = 0; i < draft.length(); i++) {
      char c = draft.charAt(i);
      if (c == '\n') {
        out.append(habits.newline());
        leading = true;
      } else if (c == '\t' && leading) {
        out.append(habits.indent());
      } else {
        out.append(c);
        leading = false;
      }
    }
    return out.toString();
  }

  private static String quote(String value, char quote) {
    StringBuilder out = new StringBuilder().append(quote);
    value
        .codePoints()
        .forEach(
            c -> {
              if (c == quote || c == '\\') {
                out.append('\\').append((char) c);
              } else if ("\n\r\t".indexOf(c) >= 0) {
                out.append('\\').append("nrt".charAt("\n\r\t".indexOf(c)));
              } else if (isInvisible(c)) {
                out.append(String.format(Locale.ROOT, "\\u%04x", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.append(quote).toString();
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
