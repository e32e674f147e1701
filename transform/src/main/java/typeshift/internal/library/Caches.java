package typeshift.internal.library;

import java.util.Map;
import java.util.function.Supplier;

/** Remembers answers that are found recursively. */
final class Caches {
  private Caches() {}

  /** As {@code computeIfAbsent}, for work that may add to the same map; the first answer stays. */
  static <K, V> V remember(Map<K, V> known, K key, Supplier<V> work) {
    V value = known.get(key);
    if (value != null) {
      return value;
    }
    V made = work.get();
    V earlier = known.putIfAbsent(key, made);
    return earlier == null ? made : earlier;
  }
}
