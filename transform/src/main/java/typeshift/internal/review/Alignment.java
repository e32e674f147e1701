package typeshift.internal.review;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.output.LineDiff;
import typeshift.internal.output.LineDiff.Difference;

/** The stretches that two texts share, in order. What lies between them was removed or added. */
public record Alignment(List<Run> runs) {
  private static final Pattern TOKEN = Pattern.compile("[\\w$]+|.", Pattern.DOTALL);

  /** The same characters at an offset of each text. */
  public record Run(int before, int after, int length) {}

  /** Exactly what the edits kept. */
  static Alignment of(Rewritten rewritten) {
    List<Run> runs = new ArrayList<>();
    for (int offset = 0; offset < rewritten.text().length(); offset++) {
      if (rewritten.editAt(offset) == null) {
        add(runs, rewritten.originalOffset(offset), offset, 1);
      }
    }
    return new Alignment(runs);
  }

  /** A good guess, line by line and then word by word, where no edits are known. */
  public static Alignment between(String before, String after) {
    List<String> left = LineDiff.lines(before);
    List<String> right = LineDiff.lines(after);
    int[] from = offsets(left, 0);
    int[] to = offsets(right, 0);
    // Lines are paired whatever their indentation, which a new class or a formatter changes.
    List<Difference> differences =
        new ArrayList<>(LineDiff.between(stripped(left), stripped(right)));
    differences.add(new Difference(left.size(), left.size(), right.size(), right.size()));
    List<Run> runs = new ArrayList<>();
    int i = 0;
    int j = 0;
    for (Difference each : differences) {
      for (; i < each.oldStart(); i++, j++) {
        compare(left.get(i), from[i], right.get(j), to[j], runs);
      }
      compare(
          before.substring(from[i], from[each.oldEnd()]),
          from[i],
          after.substring(to[j], to[each.newEnd()]),
          to[j],
          runs);
      i = each.oldEnd();
      j = each.newEnd();
    }
    return new Alignment(runs);
  }

  private static List<String> stripped(List<String> lines) {
    return lines.stream().map(String::strip).toList();
  }

  /** Adds the words that two stretches share, which start at these offsets. */
  private static void compare(
      String before, int beforeStart, String after, int afterStart, List<Run> runs) {
    if (before.equals(after)) {
      add(runs, beforeStart, afterStart, before.length());
      return;
    }
    List<String> left = tokens(before);
    List<String> right = tokens(after);
    int[] from = offsets(left, beforeStart);
    int[] to = offsets(right, afterStart);
    int i = 0;
    int j = 0;
    for (Difference each : LineDiff.between(left, right)) {
      add(runs, from[i], to[j], from[each.oldStart()] - from[i]);
      i = each.oldEnd();
      j = each.newEnd();
    }
    add(runs, from[i], to[j], from[left.size()] - from[i]);
  }

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  private static int[] offsets(List<String> pieces, int first) {
    int[] offsets = new int[pieces.size() + 1];
    offsets[0] = first;
    for (int i = 0; i < pieces.size(); i++) {
      offsets[i + 1] = offsets[i] + pieces.get(i).length();
    }
    return offsets;
  }

  private static void add(List<Run> runs, int before, int after, int length) {
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null
        && last.before() + last.length() == before
        && last.after() + last.length() == after) {
      runs.set(runs.size() - 1, new Run(last.before(), last.after(), last.length() + length));
    } else if (length > 0) {
      runs.add(new Run(before, after, length));
    }
  }

  /** What the first text shares with a third, to which the next alignment leads. */
  Alignment then(Alignment next) {
    List<Run> shared = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < runs.size() && j < next.runs.size()) {
      Run first = runs.get(i);
      Run second = next.runs.get(j);
      int start = Math.max(first.after(), second.before());
      int end = Math.min(first.after() + first.length(), second.before() + second.length());
      add(
          shared,
          first.before() + start - first.after(),
          second.after() + start - second.before(),
          Math.max(0, end - start));
      if (end == first.after() + first.length()) {
        i++;
      } else {
        j++;
      }
    }
    return new Alignment(shared);
  }

  /** Where a span of the first text is in the second. */
  Span forward(Span span) {
    int start = move(span.start(), Run::before, Run::after);
    int last = move(span.end() - 1, Run::before, Run::after);
    return new Span(start, Math.max(start, last + 1));
  }

  /** Where an offset of the second text was in the first; for added text, where it was put. */
  int back(int offset) {
    return move(offset, Run::after, Run::before);
  }

  private int move(int offset, ToIntFunction<Run> from, ToIntFunction<Run> to) {
    int found =
        Collections.binarySearch(runs, new Run(offset, offset, 0), Comparator.comparingInt(from));
    int index = found >= 0 ? found : -found - 2;
    if (index < 0) {
      return 0;
    }
    Run run = runs.get(index);
    return to.applyAsInt(run) + Math.min(run.length(), offset - from.applyAsInt(run));
  }
}
