package typeshift.internal.plan.view;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Answers that are worked out once, and may depend on each other in a circle. */
final class CyclicMemo<K, V> {
  private final Map<K, V> answers = new HashMap<>();
  private final Set<K> open = new HashSet<>();
  private final Set<K> circular = new HashSet<>();
  private final Function<K, V> compute;
  private final Function<K, V> whileOpen;

  /** The second function answers a question that comes up while it is being answered. */
  CyclicMemo(Function<K, V> compute, Function<K, V> whileOpen) {
    this.compute = compute;
    this.whileOpen = whileOpen;
  }

  V get(K key) {
    V answer = answers.get(key);
    if (answer != null) {
      return answer;
    }
    if (!open.add(key)) {
      circular.add(key);
      return whileOpen.apply(key);
    }
    try {
      answer = compute.apply(key);
    } finally {
      open.remove(key);
    }
    answers.put(key, answer);
    return answer;
  }

  /** Whether the answer has been asked for in the course of finding it. */
  boolean isCircular(K key) {
    return circular.contains(key);
  }
}
