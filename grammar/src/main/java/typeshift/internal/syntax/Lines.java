package typeshift.internal.syntax;

import java.util.Arrays;

/** Converts between offsets and lines and columns, which count from 1 as tsc does. */
public final class Lines {
  private final String text;
  private final int[] starts;

  /** Indexes the text. */
  public Lines(String text) {
    this.text = text;
    int[] found = new int[16];
    int count = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c <= '\r' || c >= 0x2028)
          && isBreak(c)
          && !(c == '\r' && text.startsWith("\n", i + 1))) {
        if (count == found.length) {
          found = Arrays.copyOf(found, count * 2);
        }
        found[count++] = i + 1;
      }
    }
    starts = Arrays.copyOf(found, count);
  }

  /** Whether the character ends a line in JavaScript. */
  public static boolean isBreak(char c) {
    return c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029;
  }

  public int count() {
    return starts.length;
  }

  public int line(int offset) {
    int index = Arrays.binarySearch(starts, offset);
    return index >= 0 ? index + 1 : -index - 1;
  }

  public int column(int offset) {
    return offset - start(line(offset)) + 1;
  }

  public int start(int line) {
    return starts[line - 1];
  }

  /** The offset of the line's break, or of the end of the text. */
  public int end(int line) {
    int end = line < starts.length ? starts[line] : text.length();
    while (end > start(line) && isBreak(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  /** The line without its break. */
  public String text(int line) {
    return text.substring(start(line), end(line));
  }
}
