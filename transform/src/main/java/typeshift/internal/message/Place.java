package typeshift.internal.message;

import java.nio.file.Path;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.SourceFile;

/** A span within one line of a file. Lines and columns count from 1; 0 means the whole file. */
public record Place(Path path, int line, int column, int length, String lineText) {
  public static Place of(Node node) {
    return of(node.file(), node.start(), node.end());
  }

  /** A span of a parsed text, in the file as its author wrote it. */
  public static Place of(SourceFile file, int start, int end) {
    Origin origin = file.origin();
    return origin == null
        ? of(file.path(), file.lines(), start, end)
        : of(file.path(), origin.lines(), origin.back(start), origin.back(end));
  }

  /** The part of the span that lies in its first line. */
  public static Place of(Path path, Lines lines, int start, int end) {
    int line = lines.line(start);
    int length = Math.max(1, Math.min(end, lines.end(line)) - start);
    return new Place(path, line, lines.column(start), length, lines.text(line));
  }

  public static Place of(Path path) {
    return new Place(path, 0, 0, 0, "");
  }

  /** The line without its indentation, cut to the width around the span. */
  public String around(int width) {
    int from =
        lineText.length() <= width
            ? 0
            : Math.max(0, Math.min(column, lineText.length()) - width / 2);
    int to = Math.min(lineText.length(), from + width);
    return (lineText.substring(0, from).isBlank() ? "" : "…")
        + lineText.substring(from, to).strip()
        + (to < lineText.length() ? "…" : "");
  }
}
