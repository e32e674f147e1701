package typeshift.internal.types;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** A cache that keeps no answer for which something that can still change was read. */
final class Memo<K, V> {
  /** Counts the reads of what can change: incomplete declarations, and work that was cut short. */
  static final class Changes {
    private long count;

    void note() {
      count++;
    }

    long count() {
      return count;
    }
  }

  private final Map<K, V> known = new HashMap<>();
  private final Changes changes;

  Memo(Changes changes) {
    this.changes = changes;
  }

  /** Unlike {@code computeIfAbsent}, lets the computation ask for other keys. */
  V get(K key, Function<K, V> compute) {

    V value = known.get(key);
    if (value == null) {
      long before = changes.count();
      value = compute.apply(key);
      if (changes.count() != before) {
        return value;
      }
      known.put(key, value);
    }

    return value;
  }
}
