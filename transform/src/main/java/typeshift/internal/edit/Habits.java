package typeshift.internal.edit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.SourceFile;

/** How a file's author lays out code, which inserted code follows. */
public final class Habits {
  private final SourceFile file;
  private final String indentUnit;
  private final char quote;
  private final boolean semicolons;

  private Habits(SourceFile file, String indentUnit, char quote, boolean semicolons) {
    this.file = file;
    this.indentUnit = indentUnit;
    this.quote = quote;
    this.semicolons = semicolons;
  }

  /** Reads the habits off the file: the commonest choice wins, and the house style wins a tie. */
  public static Habits of(SourceFile file) {
    String text = file.text();
    int singleQuotes = 0;
    int bareEnds = 0;
    Map<String, Integer> steps = new LinkedHashMap<>(Map.of("  ", 0));
    Origin origin = file.origin();
    int end = origin != null && origin.isEmbedded() ? origin.scriptsEnd() : text.length();
    for (Node node : file.nodes()) {
      if (node.start() > end) {
        break;
      }
      switch (node.kind()) {
        case STRING -> {
          if (!node.parent().is(Kind.JSX_ATTRIBUTE)) {
            singleQuotes += text.charAt(node.start()) == '\'' ? 1 : -1;
          }
        }
        case EXPRESSION_STATEMENT, VARIABLES, RETURN, THROW, IMPORT, EXPORT_LIST -> {
          if (Statements.isListed(node) || node.parent().is(Kind.EXPORT_DECLARATION)) {
            bareEnds += text.charAt(Statements.visibleEnd(node) - 1) == ';' ? -1 : 1;
          }
        }
        case BLOCK, CLASS_BODY, OBJECT -> countStep(node, steps);
        default -> {}
      }
    }
    String unit = Collections.max(steps.entrySet(), Map.Entry.comparingByValue()).getKey();
    return new Habits(file, unit, singleQuotes > 0 ? '\'' : '"', bareEnds <= 0);
  }

  private static void countStep(Node braces, Map<String, Integer> steps) {
    SourceFile file = braces.file();
    if (braces.children().isEmpty()) {
      return;
    }
    int first = braces.children().get(0).start();
    if (Spacing.opensLine(file.text(), first)) {
      String outer = indentation(file, braces.end() - 1);
      String inner = indentation(file, first);
      if (inner.length() > outer.length() && inner.startsWith(outer)) {
        steps.merge(inner.substring(outer.length()), 1, Integer::sum);
      }
    }
  }

  private static String indentation(SourceFile file, int offset) {
    int start = Spacing.lineStart(file, offset);
    int end = start;
    while (end < file.text().length() && Spacing.isBlank(file.text().charAt(end))) {
      end++;
    }
    return file.text().substring(start, end);
  }

  /** The indentation of the line that holds the offset. */
  public String indentationAt(int offset) {
    // The last line of a comment stands one space further in than the code does.
    boolean endsComment = offset > 2 && file.text().startsWith(" */", offset - 3);
    return indentation(
        file,
        endsComment
            ? file.commentsBefore(offset).stream()
                .reduce((first, last) -> last)
                .map(Comment::start)
                .orElse(offset)
            : offset);
  }

  /** The ending of the line that holds the offset, or else of the one before it. */
  public String lineEndingAt(int offset) {
    Lines lines = file.lines();
    int line = Math.min(lines.line(offset), lines.count() - 1);
    String ending = line < 1 ? "" : file.text().substring(lines.end(line), lines.start(line + 1));
    return ending.startsWith("\r") ? ending : "\n";
  }

  public String indentUnit() {
    return indentUnit;
  }

  public char quote() {
    return quote;
  }

  public boolean semicolons() {
    return semicolons;
  }

  /**
   * Text in the house style as this author would write it, its later lines under the indentation.
   */
  public String adapt(String text, String indentation, String lineEnding) {
    String quoted = quote == '\'' && text.indexOf('"') >= 0 ? Quotes.toSingle(text) : text;
    if (quoted.indexOf('\n') < 0) {
      return quoted;
    }
    StringBuilder out = new StringBuilder();
    String[] lines = quoted.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      String line = lines[i];
      boolean last = i == lines.length - 1;
      int depth = 0;
      while (i > 0 && line.startsWith("  ", depth * 2)) {
        depth++;
      }
      if (i > 0 && (last || !line.isEmpty())) {
        out.append(indentation).append(indentUnit.repeat(depth));
      }
      boolean bare = !semicolons && !last && line.endsWith(";") && !joins(lines[i + 1]);
      out.append(line, depth * 2, line.length() - (bare ? 1 : 0)).append(last ? "" : lineEnding);
    }
    return out.toString();
  }

  /** Whether a line of statements would continue the one before. Members of types never do. */
  private static boolean joins(String line) {
    return line.startsWith("(") || line.startsWith("[");
  }
}
