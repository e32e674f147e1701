package typeshift.internal.observed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the runs saw at one probe. An expression has only a count and a result. */
public final class Sighting {
  /** The arguments of the calls that returned, at entry. */
  final List<SeenValues> arguments = new ArrayList<>();

  /** Those of them whose shape had changed, at exit. */
  final List<SeenValues> after = new ArrayList<>();

  /** The arguments of the calls that threw. */
  final List<SeenValues> rejected = new ArrayList<>();

  final SeenValues self = new SeenValues();
  final SeenValues result = new SeenValues();
  long calls;
  long threw;

  public SeenValues argument(int position) {
    return position < arguments.size() ? arguments.get(position) : new SeenValues();
  }

  public SeenValues after(int position) {
    return position < after.size() ? after.get(position) : new SeenValues();
  }

  public SeenValues self() {
    return self;
  }

  public SeenValues result() {
    return result;
  }

  /** "seen in 14 calls", of those that were looked at and returned. */
  public String inWords() {
    return "seen in " + calls + (calls == 1 ? " call" : " calls");
  }

  void add(Sighting other) {
    add(arguments, other.arguments);
    add(after, other.after);
    add(rejected, other.rejected);
    self.add(other.self);
    result.add(other.result);
    calls += other.calls;
    threw += other.threw;
  }

  private static void add(List<SeenValues> own, List<SeenValues> more) {
    for (int i = 0; i < more.size(); i++) {
      if (i == own.size()) {
        own.add(new SeenValues());
      }
      own.get(i).add(more.get(i));
    }
  }

  void bound() {
    Stream.of(arguments, after, rejected, List.of(self, result))
        .flatMap(List::stream)
        .forEach(SeenValues::bound);
  }
}
