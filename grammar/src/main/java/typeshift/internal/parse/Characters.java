package typeshift.internal.parse;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/** A stream of UTF-16 units. ANTLR's own count code points, which would shift every later edit. */
final class Characters implements CharStream {
  private final char[] units;
  private int position;

  Characters(String text) {
    units = text.toCharArray();
  }

  @Override
  public int LA(int distance) {
    int index = position + (distance > 0 ? distance - 1 : distance);
    return index >= 0 && index < units.length ? units[index] : EOF;
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    return units.length;
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public String getText(Interval interval) {
    return new String(units, interval.a, Math.min(interval.b + 1, units.length) - interval.a);
  }

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }
}
