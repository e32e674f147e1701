package typeshift.internal.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A cache that keeps no answer for which something that can still change was read. */
final class Memo<K, V> {
  /** Counts the reads of what can change: inferred declarations, and work that was cut short. */
  static final class Changes {
    private long count;

    void note() {
      count++;
    }

    long count() {
      return count;
    }
  }

  private static final int RECENT = 1 << 12;

  private final Map<K, V> known = new HashMap<>();
  private final Changes changes;

  /** The latest answers by the identity of their keys, since a large type is costly to hash. */
  private final List<Map.@Nullable Entry<K, V>> recent =
      new ArrayList<>(Collections.nCopies(RECENT, null));

  Memo(Changes changes) {
    this.changes = changes;
  }

  /** Unlike {@code computeIfAbsent}, lets the computation ask for other keys. */
  V get(K key, Function<K, V> compute) {
    int place = System.identityHashCode(key) & (RECENT - 1);
    Map.Entry<K, V> latest = recent.get(place);
    if (latest != null && latest.getKey() == key) {
      return latest.getValue();
    }
    V value = known.get(key);
    if (value == null) {
      long before = changes.count();
      value = compute.apply(key);
      if (changes.count() != before) {
        return value;
      }
      known.put(key, value);
    }
    recent.set(place, Map.entry(key, value));
    return value;
  }
}
