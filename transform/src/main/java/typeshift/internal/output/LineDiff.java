package typeshift.internal.output;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the runs of lines in which two texts differ. */
public final class LineDiff {
  /** Myers's time is quadratic in the differences, so a long text is compared piece by piece. */
  private static final int PIECE = 4000;

  /** The lines from start to end of the old text give way to those of the new one. */
  public record Difference(int oldStart, int oldEnd, int newStart, int newEnd) {}

  private final List<Difference> differences = new ArrayList<>();
  private int oldDone;
  private int newDone;

  private LineDiff() {}

  /** Splits after each line feed, as git does, so that the lines add up to the text. */
  public static List<String> lines(String text) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int lineFeed = text.indexOf('\n', start);
      int end = lineFeed < 0 ? text.length() : lineFeed + 1;
      lines.add(text.substring(start, end));
      start = end;
    }
    return lines;
  }

  /** The differences in order, with at least one common line between any two. */
  public static List<Difference> between(List<String> before, List<String> after) {
    // Most changed lines have no twin at all, and need not be searched for.
    int[] oldLines = indexesOfShared(before, after);
    int[] newLines = indexesOfShared(after, before);
    LineDiff diff = new LineDiff();
    int i = 0;
    int j = 0;
    while (i < oldLines.length && j < newLines.length) {
      List<String> left = piece(before, oldLines, i);
      List<String> right = piece(after, newLines, j);
      boolean isLast = i + left.size() == oldLines.length && j + right.size() == newLines.length;
      List<int[]> pairs = commonLines(left, right);
      // Near the cut, a line may have been paired only because its true twin lies beyond it.
      pairs = isLast ? pairs : pairs.subList(0, (pairs.size() + 1) / 2);
      for (int[] pair : pairs) {
        diff.keep(oldLines[i + pair[0]], newLines[j + pair[1]]);
      }
      boolean isSpent = isLast || pairs.isEmpty();
      i += isSpent ? left.size() : pairs.get(pairs.size() - 1)[0] + 1;
      j += isSpent ? right.size() : pairs.get(pairs.size() - 1)[1] + 1;
    }
    diff.keep(before.size(), after.size());
    return diff.differences;
  }

  private static int[] indexesOfShared(List<String> lines, List<String> others) {
    Set<String> shared = new HashSet<>(others);
    return IntStream.range(0, lines.size()).filter(i -> shared.contains(lines.get(i))).toArray();
  }

  private static List<String> piece(List<String> lines, int[] indexes, int from) {
    return Arrays.stream(indexes, from, Math.min(indexes.length, from + PIECE))
        .mapToObj(lines::get)
        .toList();
  }

  private static List<int[]> commonLines(List<String> left, List<String> right) {
    List<Change> changes = new ArrayList<>(new MyersDiff<String>().computeDiff(left, right, null));
    changes.sort(
        Comparator.<Change>comparingInt(change -> change.startOriginal)
            .thenComparingInt(change -> change.startRevised));
    List<int[]> pairs = new ArrayList<>();
    int i = 0;
    int j = 0;
    for (Change change : changes) {
      while (i < change.startOriginal) {
        pairs.add(new int[] {i++, j++});
      }
      i = change.endOriginal;
      j = change.endRevised;
    }
    while (i < left.size()) {
      pairs.add(new int[] {i++, j++});
    }
    return pairs;
  }

  private void keep(int oldLine, int newLine) {
    if (oldLine > oldDone || newLine > newDone) {
      differences.add(new Difference(oldDone, oldLine, newDone, newLine));
    }
    oldDone = oldLine + 1;
    newDone = newLine + 1;
  }
}
