package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the output of {@code tsc --pretty}, the only format that shows where an error ends. */
final class DiagnosticReader {
  private static final String GUTTER = "\u001b[7m";
  private static final Pattern COLOUR = Pattern.compile("\u001b\\[\\d+m");
  private static final Pattern HEADER =
      Pattern.compile("(?:(.+?):(\\d+):(\\d+) - )?error TS(\\d+): (.*)", Pattern.DOTALL);
  private static final Pattern RELATED =
      Pattern.compile(" {2}(.+?):(\\d+):(\\d+)(?: - .*)?", Pattern.DOTALL);

  private final List<String> rows;
  private final UnaryOperator<Path> locate;
  private int next;

  private DiagnosticReader(String output, UnaryOperator<Path> locate) {
    this.rows = output.lines().toList();
    this.locate = locate;
  }

  /** The errors in the output. The function turns each printed path into the one to keep. */
  static List<TscError> read(String output, UnaryOperator<Path> locate) {
    DiagnosticReader reader = new DiagnosticReader(output, locate);
    List<TscError> found = new ArrayList<>();
    while (reader.hasRow()) {
      Matcher header = reader.header();
      reader.next++;
      if (header != null) {
        found.add(reader.diagnostic(header));
      }
    }
    return found;
  }

  private boolean hasRow() {
    return next < rows.size();
  }

  private String plain() {
    return COLOUR.matcher(rows.get(next)).replaceAll("");
  }

  private boolean isSource() {
    return hasRow() && rows.get(next).stripLeading().startsWith(GUTTER);
  }

  private @Nullable Matcher header() {
    if (isSource() || rows.get(next).startsWith(" ")) {
      return null;
    }
    Matcher header = HEADER.matcher(plain());
    return header.matches() ? header : null;
  }

  private TscError diagnostic(Matcher header) {
    List<String> lines = new ArrayList<>(List.of(header.group(5)));
    while (hasRow() && rows.get(next).startsWith("  ") && !isSource()) {
      lines.add(plain().strip());
      next++;
    }
    TscError.Span span = header.group(1) == null ? null : span(header);
    List<TscError.Span> related = new ArrayList<>();
    while (hasRow() && header() == null) {
      Matcher place = rows.get(next).startsWith("  \u001b[96m") ? RELATED.matcher(plain()) : null;
      next++;
      if (place != null && place.matches()) {
        related.add(span(place));
      }
    }
    return new TscError(span, Integer.parseInt(header.group(4)), lines, related);
  }

  /**
   * Reads the quoted source. Under each of its lines is a row of tildes; the last ends the span.
   */
  private TscError.Span span(Matcher place) {
    int line = Integer.parseInt(place.group(2));
    int column = Integer.parseInt(place.group(3));
    int endLine = line;
    int endColumn = column;
    while (hasRow() && rows.get(next).isEmpty()) {
      next++;
    }
    for (; isSource(); next++) {
      String row = rows.get(next).stripLeading();
      int gutterEnd = row.indexOf('\u001b', GUTTER.length());
      String number = row.substring(GUTTER.length(), gutterEnd).strip();
      if (number.isEmpty()) {
        // One space follows the gutter, so an index is the column that counts from 1.
        endColumn = COLOUR.matcher(row.substring(gutterEnd)).replaceAll("").lastIndexOf('~') + 1;
      } else if (Character.isDigit(number.charAt(0))) {
        endLine = Integer.parseInt(number);
      }
    }
    endColumn = Math.max(endColumn, endLine == line ? column : 1);
    Path path = locate.apply(Path.of(place.group(1)));
    return new TscError.Span(path, line, column, endLine, endColumn);
  }
}
