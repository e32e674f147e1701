package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Lines;

/**
 * An error that tsc reported.
 *
 * @param span null for an error in no file, such as one in the options
 * @param lines the message, then each elaboration, without indentation
 * @param related the other places that tsc names, such as the parameter that has no argument
 */
record TscError(@Nullable Span span, int code, List<String> lines, List<Span> related) {
  private static final Set<Integer> CYCLES =
      Set.of(2303, 2310, 2313, 2456, 2502, 2506, 2577, 2589, 2615, 4109, 4110, 7022, 7023, 7024);

  private static final Set<Integer> REMOVED_OPTIONS = Set.of(5011, 5023, 5090, 5102, 5108, 6046);
  private static final Set<Integer> UNEXPECTED_TOKENS =
      Set.of(1003, 1005, 1011, 1109, 1110, 1128, 1131);

  static final Comparator<TscError> BY_PLACE =
      Comparator.comparing(
          TscError::span,
          Comparator.nullsFirst(
              Comparator.comparing(Span::path)
                  .thenComparingInt(Span::line)
                  .thenComparingInt(Span::column)));

  /** A range of a file. Lines and columns count from 1, and the end is exclusive. */
  record Span(Path path, int line, int column, int endLine, int endColumn) {
    int start(Lines lines) {
      return offset(lines, line, column);
    }

    int end(Lines lines) {
      return offset(lines, endLine, endColumn);
    }

    private static int offset(Lines lines, int line, int column) {
      int known = Math.min(line, lines.count());
      return Math.min(lines.start(known) + column - 1, lines.end(known));
    }
  }

  String text() {
    return lines.get(0);
  }

  /** This error with another name for a folder in its messages. */
  TscError replace(String folder, String name) {
    return new TscError(
        span, code, lines.stream().map(line -> line.replace(folder, name)).toList(), related);
  }

  /** Whether it names a cycle, which tsc reports where it happens to enter it. */
  boolean dependsOnOrder() {
    return CYCLES.contains(code);
  }

  /** The code and the first line. */
  String title() {
    return "TS" + code + ": " + text();
  }

  /** Whether it is about the code that tsc writes, so that nothing may hide it. */
  boolean isAboutEmit() {
    return EmitErrors.has(this);
  }

  /** Whether tsc meets it in writing declarations, where it heeds no comment. */
  boolean isAboutDeclarations() {
    return (code >= 4000 && code < 4104) || Set.of(2527, 2742, 2883, 7056).contains(code);
  }

  /** The code of the message that reports it. */
  String messageCode() {
    return isAboutEmit() ? "emit-differs" : "tsc";
  }

  /** Whether it rejects an option that an older compiler had. */
  boolean isRemovedOption() {
    return REMOVED_OPTIONS.contains(code);
  }

  boolean liesBelow(Path folder) {
    return span != null && span.path().startsWith(folder);
  }

  boolean isInOptions() {
    return span == null || span.path().toString().endsWith(".json");
  }

  boolean liesIn(Set<Path> files) {
    return span != null && files.contains(span.path());
  }

  /** Whether tsc's parser met a token that it did not expect. */
  boolean isSyntax() {
    return UNEXPECTED_TOKENS.contains(code);
  }

  /** Whether it may come from tsc's parser. One such error hides all type errors. */
  boolean mayBeSyntax() {
    return code < 2000 || (code >= 8000 && code < 9000) || (code >= 17000 && code < 18000);
  }

  @Override
  public String toString() {
    String place = span == null ? "" : span.path() + ":" + span.line() + ":" + span.column() + ": ";
    return place + "TS" + code + ": " + String.join("\n    ", lines);
  }
}
