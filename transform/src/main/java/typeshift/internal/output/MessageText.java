package typeshift.internal.output;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;

/** Prints a message for people: where, what, why, and what to do. */
public record MessageText(Path workingFolder, Palette palette) {
  /** Of a longer line, only the part around the place is shown. */
  private static final int WIDTH = 160;

  /** The lines of the message, each with its line break. */
  public String of(Message message) {
    return of(place(message.place()), message);
  }

  /** The same, for a message that is about the subject and not about its place. */
  public String of(String subject, Message message) {
    String label = message.severity().name().toLowerCase(Locale.ROOT) + "[" + message.code() + "]";
    StringBuilder text = new StringBuilder(palette.bold(subject + ":"));
    text.append(' ').append(coloured(message, label)).append(": ");
    text.append(harmless(message.text())).append('\n');
    text.append(excerpt(message.place(), marks -> coloured(message, marks)));
    for (Message.Note note : message.notes()) {
      String at = note.place() == null ? "" : " at " + place(note.place());
      text.append(footnote("note", note.text() + at));
    }
    return text + (message.help() == null ? "" : footnote("help", message.help()));
  }

  private String footnote(String label, String text) {
    return text.lines()
        .map(MessageText::harmless)
        .collect(Collectors.joining("\n        ", "  " + palette.cyan(label) + ": ", "\n"));
  }

  /** The line of a place with the span marked below it; nothing for a whole file. */
  public String excerpt(Place place, UnaryOperator<String> colour) {
    String line = place.lineText();
    if (line.isBlank()) {
      return "";
    }
    int column = Math.max(0, Math.min(place.column() - 1, line.length()));
    int from = line.length() <= WIDTH ? 0 : boundary(line, Math.max(0, column - WIDTH / 2));
    int to = boundary(line, Math.min(line.length(), from + WIDTH));
    String before = (from > 0 ? "…" : "") + harmless(line.substring(from, column));
    String rest = harmless(line.substring(column, to)) + (to < line.length() ? "…" : "");
    int marked = line.codePointCount(column, Math.min(to, column + place.length()));
    String number = String.valueOf(place.line());
    return "  %s | %s\n  %s | %s%s\n"
        .formatted(
            number,
            before + rest,
            " ".repeat(number.length()),
            before.replaceAll("[^\t]", " "),
            colour.apply("^".repeat(Math.max(1, marked))));
  }

  private static int boundary(String line, int offset) {
    return offset < line.length() && Character.isLowSurrogate(line.charAt(offset))
        ? offset + 1
        : offset;
  }

  private String coloured(Message message, String text) {
    return switch (message.severity()) {
      case ERROR -> palette.red(text);
      case WARNING -> palette.yellow(text);
      case INFO -> palette.cyan(text);
    };
  }

  public String place(Place place) {
    return path(place.path()) + (place.line() > 0 ? ":" + place.line() + ":" + place.column() : "");
  }

  /** The path from the working folder if it lies in there, and otherwise in full. */
  public String path(Path path) {
    return harmless(shortPath(workingFolder, path));
  }

  static String shortPath(Path folder, Path path) {
    if (path.equals(folder)) {
      return ".";
    }
    return path.startsWith(folder) ? FileNames.relative(folder, path) : path.toString();
  }

  /** The text without the characters that would command a terminal. */
  public static String harmless(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i]) && characters[i] != '\t') {
        characters[i] = characters[i] == '\n' ? ' ' : '?';
      }
    }
    return new String(characters);
  }
}
