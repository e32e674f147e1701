package typeshift.internal.edit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Bisection;
import typeshift.internal.syntax.SourceFile;

/** A file's text after its edits, and the way between offsets in that and in the original. */
public final class Rewritten {
  private final SourceFile original;
  private final String text;
  private final List<Splice> splices;

  /** Where the text of each splice starts in the result. */
  private final int[] starts;

  Rewritten(SourceFile original, List<Splice> splices) {
    this.original = original;
    this.splices = List.copyOf(splices);
    starts = new int[splices.size()];
    StringBuilder out = new StringBuilder(original.text().length() + splices.size() * 16);
    int copied = 0;
    for (int i = 0; i < starts.length; i++) {
      Splice splice = splices.get(i);
      out.append(original.text(), copied, splice.start());
      starts[i] = out.length();
      out.append(splice.text());
      copied = splice.end();
    }
    text = out.append(original.text(), copied, original.text().length()).toString();
  }

  public SourceFile original() {
    return original;
  }

  public String text() {
    return text;
  }

  /** The edits that were applied, in the order of the text. */
  public List<Edit> edits() {
    return splices.stream().map(Splice::edit).distinct().toList();
  }

  /** The edit that wrote the character at an offset of the result; null if the author did. */
  public @Nullable Edit editAt(int offset) {
    int index = spliceBefore(offset);
    return index >= 0 && offset < end(index) ? splices.get(index).edit() : null;
  }

  /** Where an offset of the result was in the original; for new text, where that was put. */
  public int originalOffset(int offset) {
    int index = spliceBefore(offset);
    if (index < 0) {
      return offset;
    }
    Splice splice = splices.get(index);
    return offset < end(index) ? splice.start() : splice.end() + offset - end(index);
  }

  /**
   * Where the character at an offset of the original is now; if replaced, where the new text is.
   */
  public int resultOffset(int offset) {
    int before = Bisection.countWhile(starts.length, i -> splices.get(i).start() <= offset);
    if (before == 0) {
      return offset;
    }
    Splice splice = splices.get(before - 1);
    return offset < splice.end() ? starts[before - 1] : end(before - 1) + offset - splice.end();
  }

  /** Whether one run of new text holds all of a span of the result. */
  boolean isNew(int start, int end) {
    int index = spliceBefore(start);
    return index >= 0 && end <= end(index);
  }

  List<Splice> splices() {
    return splices;
  }

  int startOf(int index) {
    return starts[index];
  }

  private int end(int index) {
    return starts[index] + splices.get(index).text().length();
  }

  /** The last splice that starts at or before an offset of the result, or -1. */
  private int spliceBefore(int offset) {
    return Bisection.countWhile(starts.length, i -> starts[i] <= offset) - 1;
  }
}
