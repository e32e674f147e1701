package typeshift.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The file behind a text that was derived from it, as a module is from a Vue component, and the
 * ways between offsets in the two.
 */
public final class Origin {
  /** A stretch of the derived text that is a copy. One of no length ties two offsets together. */
  private record Run(int at, int from, int length) {}

  /** A change of the file. */
  public record Patch(int start, int end, String text) {}

  /**
   * A stretch of the derived text whose edits go back into the file. Between them is scaffolding.
   *
   * @param label where what stands for it starts in the file, such as an attribute's name
   * @param quote the character that would end it in the file, or 0
   */
  public record Region(int start, int end, int label, boolean isScript, char quote) {}

  private final String text;
  private final Lines lines;
  private final List<Run> runs;
  private final List<Region> regions;
  private final List<Patch> patches;
  private final TreeMap<Integer, Region> byLabel = new TreeMap<>();

  private Origin(Builder builder) {
    text = builder.original;
    lines = new Lines(text);
    runs = List.copyOf(builder.runs);
    regions = List.copyOf(builder.regions);
    patches = List.copyOf(builder.patches);
    regions.forEach(region -> byLabel.put(region.label(), region));
  }

  /** The text of the file. */
  public String text() {
    return text;
  }

  public Lines lines() {
    return lines;
  }

  /** Whether the derived text is only a part of the file. Otherwise it takes the file's place. */
  public boolean isEmbedded() {
    return !regions.isEmpty();
  }

  /** What the file needs besides the edits, to be TypeScript. */
  public List<Patch> patches() {
    return patches;
  }

  /** The offset in the file; for new text, that of the copy before it. */
  public int back(int offset) {
    int before = Bisection.countWhile(runs.size(), i -> runs.get(i).at() <= offset);
    Run run = before == 0 ? null : runs.get(before - 1);
    return run == null ? 0 : run.from() + Math.min(offset - run.at(), run.length());
  }

  /** The region at an offset of the derived text, or at whose end it is. */
  public @Nullable Region regionAt(int offset) {
    int before = Bisection.countWhile(regions.size(), i -> regions.get(i).start() <= offset);
    return before > 0 && offset <= regions.get(before - 1).end() ? regions.get(before - 1) : null;
  }

  /** Where the scripts end in the derived text. */
  public int scriptsEnd() {
    int scripts = Bisection.countWhile(regions.size(), i -> regions.get(i).isScript());
    return scripts == 0 ? 0 : regions.get(scripts - 1).end();
  }

  /** The region that an offset of the file lies in, or in whose label. */
  public @Nullable Region regionFrom(int offset) {
    Map.Entry<Integer, Region> found = byLabel.floorEntry(offset);
    return found != null && offset <= back(found.getValue().end()) ? found.getValue() : null;
  }

  /** The derived offset of the start or end of a span of the file, outside any new text there. */
  public int forth(Region region, int offset, boolean isEnd) {
    int found = -1;
    for (int i = Bisection.countWhile(runs.size(), it -> runs.get(it).at() < region.start());
        i < runs.size() && runs.get(i).at() <= region.end() && (isEnd || found < 0);
        i++) {
      Run run = runs.get(i);
      if (run.from() <= offset && offset <= run.from() + run.length()) {
        found = run.at() + offset - run.from();
      }
    }
    return found >= 0 ? found : isEnd ? region.end() : region.start();
  }

  /** Whether an edit of the span would reach the file. */
  boolean isEditable(int start, int end) {
    Region region = regionAt(start);
    return !isEmbedded() || (region != null && end <= region.end() && back(start) < back(end));
  }

  /** Writes a derived text from start to end. Scripts come before all other regions. */
  public static final class Builder {
    private final String original;
    private final StringBuilder derived = new StringBuilder();
    private final List<Run> runs = new ArrayList<>();
    private final List<Region> regions = new ArrayList<>();
    private final List<Patch> patches = new ArrayList<>();

    public Builder(String original) {
      this.original = original;
    }

    /** Adds a span of the file. */
    public Builder copy(int start, int end) {
      runs.add(new Run(derived.length(), start, end - start));
      derived.append(original, start, end);
      return this;
    }

    public Builder add(String text) {
      derived.append(text);
      return this;
    }

    public int length() {
      return derived.length();
    }

    /** Makes a region of all that was added from the offset on. */
    public void endRegion(int start, int label, boolean isScript, char quote) {
      regions.add(new Region(start, derived.length(), label, isScript, quote));
    }

    public void patch(Patch patch) {
      patches.add(patch);
    }

    public String text() {
      return derived.toString();
    }

    public Origin origin() {
      return new Origin(this);
    }
  }
}
