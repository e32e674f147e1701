package typeshift.internal.dts;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;

/** Builds a source map of version 3 from positions that come in the generated file's order. */
final class SourceMap {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int BITS = 5;

  private final Path file;
  private final List<String> sources = new ArrayList<>();
  private final StringBuilder mappings = new StringBuilder();

  /** The last segment's column, source, source line and source column. */
  private final int[] last = new int[4];

  private int line;

  SourceMap(Path file) {
    this.file = file;
  }

  /** Maps a position, counted from 0, to an offset in the file of the node. */
  void add(int generatedLine, int column, Node node, int offset) {
    if (generatedLine > line) {
      mappings.append(";".repeat(generatedLine - line));
      line = generatedLine;
      last[0] = 0;
    } else if (!mappings.isEmpty()) {
      mappings.append(',');
    }
    String source = FileNames.relative(FileNames.folder(file), node.file().path());
    if (!sources.contains(source)) {
      sources.add(source);
    }
    Lines lines = node.file().lines();
    int sourceLine = lines.line(offset);
    int[] segment = {
      column, sources.indexOf(source), sourceLine - 1, offset - lines.start(sourceLine)
    };
    for (int i = 0; i < segment.length; i++) {
      encode(segment[i] - last[i]);
      last[i] = segment[i];
    }
  }

  /** Base 64 digits of five bits each, the lowest first, with the sign in the lowest bit. */
  private void encode(int value) {
    int rest = value < 0 ? (-value << 1) | 1 : value << 1;
    do {
      int digit = rest & ((1 << BITS) - 1);
      rest >>>= BITS;
      mappings.append(DIGITS.charAt(rest > 0 ? digit | (1 << BITS) : digit));
    } while (rest > 0);
  }

  /** A file's name as it can stand in a comment of one line. */
  static String asUrl(String name) {
    return Pattern.compile("[\\s\\p{Cntrl}\\u2028\\u2029]")
        .matcher(name)
        .replaceAll(
            it -> URLEncoder.encode(it.group(), StandardCharsets.UTF_8).replace("+", "%20"));
  }

  String toJson() {
    return Json.print(
        Json.object(
            "version", 3,
            "file", FileNames.name(file),
            "sources", sources,
            "names", List.of(),
            "mappings", mappings.toString()));
  }
}
