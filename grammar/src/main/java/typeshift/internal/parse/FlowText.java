package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import typeshift.internal.syntax.Origin;

/** A Flow file's text, some of whose characters are left out of whatever is made from it. */
final class FlowText {
  /** New text for a span. */
  record Patch(int start, int end, String text) {
    static Patch of(Phrase phrase, String text) {
      return new Patch(phrase.from(), phrase.to(), text);
    }

    static Patch of(Lexeme token, String text) {
      return new Patch(token.start, token.end, text);
    }

    static Patch at(int offset, String text) {
      return new Patch(offset, offset, text);
    }
  }

  private static final Comparator<Patch> ORDER =
      Comparator.comparingInt(Patch::start).thenComparing(patch -> patch.end > patch.start);

  final String original;
  private final BitSet omitted = new BitSet();

  FlowText(String original) {
    this.original = original;
  }

  void omit(int start, int end) {
    omitted.set(start, end);
  }

  /** The text with spaces for what is left out, so that its offsets are the file's. */
  String blanked() {
    StringBuilder text = new StringBuilder(original);
    omitted.stream().filter(i -> original.charAt(i) != '\n').forEach(i -> text.setCharAt(i, ' '));
    return text.toString();
  }

  String of(Phrase phrase) {
    return of(phrase, List.of());
  }

  String of(Phrase phrase, List<Patch> patches) {
    return between(phrase.from(), phrase.to(), patches);
  }

  String between(int start, int end, List<Patch> patches) {
    return patched(start, end, patches).text();
  }

  /** A patch that starts within an earlier one is dropped. */
  Origin.Builder patched(int start, int end, List<Patch> patches) {
    List<Patch> sorted = new ArrayList<>(patches);
    sorted.sort(ORDER);
    Origin.Builder out = new Origin.Builder(original);
    int at = start;
    for (Patch patch : sorted) {
      if (patch.start >= at) {
        copy(at, patch.start, out);
        out.copy(patch.start, patch.start).add(patch.text);
        at = patch.end;
      } else if (patch.text.isEmpty()) {
        at = Math.max(at, patch.end);
      }
    }
    copy(at, end, out);
    return out;
  }

  private void copy(int start, int end, Origin.Builder out) {
    int from = start;
    for (int i = start; i <= end; i++) {
      if (i == end || omitted.get(i)) {
        if (from < i) {
          out.copy(from, i);
        }
        from = i + 1;
      }
    }
  }

  /** Removes a span, with its lines if it has them to itself, or else with the space after it. */
  Patch removal(int start, int end) {
    int before = spaceBefore(start);
    int after = spaceAfter(end);
    if (!endsLine(after)) {
      return new Patch(start, after, "");
    }
    return new Patch(before, startsLine(before) ? nextLine(after) : after, "");
  }

  /** Removes a word and the space after it. */
  Patch removal(Lexeme word) {
    return new Patch(word.start, spaceAfter(word.end), "");
  }

  /** What starts a new line below the statement, as far indented. */
  String lineBreakBefore(Phrase statement) {
    int before = spaceBefore(statement.from());
    String indentation = startsLine(before) ? original.substring(before, statement.from()) : "";
    return (original.contains("\r\n") ? "\r\n" : "\n") + indentation;
  }

  int spaceBefore(int offset) {
    int at = offset;
    while (at > 0 && isBlank(original.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  int spaceAfter(int offset) {
    int at = offset;
    while (at < original.length() && isBlank(original.charAt(at))) {
      at++;
    }
    return at;
  }

  boolean startsLine(int offset) {
    return offset == 0 || original.charAt(offset - 1) == '\n';
  }

  boolean endsLine(int offset) {
    return offset == original.length()
        || original.charAt(offset) == '\n'
        || original.startsWith("\r\n", offset);
  }

  int nextLine(int offset) {
    int lineBreak = original.indexOf('\n', offset);
    return lineBreak < 0 ? original.length() : lineBreak + 1;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }
}
