package typeshift.internal.modernise;

import java.util.Map;
import java.util.TreeMap;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Lines;

/** A file's modernised text, and the way back to positions in the text that it was made from. */
public final class Patched {
  /** A run of the result that was copied from an offset, or else written in place of it. */
  record Run(int original, boolean isCopy) {}

  private final Lines originalLines;
  private final String text;
  private final Lines lines;
  private final TreeMap<Integer, Run> runs;

  Patched(Lines originalLines, String text, TreeMap<Integer, Run> runs) {
    this.originalLines = originalLines;
    this.text = text;
    this.lines = new Lines(text);
    this.runs = runs;
  }

  public String text() {
    return text;
  }

  /** Where a place in the modernised text was before. */
  public Place originalPlace(Place place) {
    if (place.line() == 0 || place.line() > lines.count()) {
      return place;
    }
    int offset = Math.min(text.length(), lines.start(place.line()) + place.column() - 1);
    int start = originalOffset(offset);
    return Place.of(place.path(), originalLines, start, start + place.length());
  }

  private int originalOffset(int offset) {
    Map.Entry<Integer, Run> entry = runs.floorEntry(offset);
    if (entry == null) {
      return 0;
    }
    Run run = entry.getValue();
    return run.isCopy() ? run.original() + offset - entry.getKey() : run.original();
  }
}
