package typeshift.internal.verify.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Splits a graph between a source and a sink where that costs least, by augmenting paths. Of the
 * cheapest cuts it finds the one nearest to the sink.
 */
final class MinimumCut {
  static final int UNCUTTABLE = 1 << 20;

  /** What is left of each edge, by its end and then its start. */
  private final Map<Object, Map<Object, Integer>> into = new HashMap<>();

  void add(Object from, Object to, int cost) {
    into.computeIfAbsent(to, unused -> new LinkedHashMap<>())
        .merge(from, cost, (first, second) -> Math.min(first + second, UNCUTTABLE));
  }

  /** The vertices on the sink's side, nearest first. Every path must have an edge to cut. */
  Set<Object> sinkSide(Object source, Object sink) {
    while (true) {
      Map<Object, Object> next = waysTo(sink, source);
      if (!next.containsKey(source)) {
        return next.keySet();
      }
      List<Object> path = new ArrayList<>(List.of(source));
      int least = UNCUTTABLE;
      for (Object at = source; !at.equals(sink); at = path.get(path.size() - 1)) {
        Object to = Objects.requireNonNull(next.get(at));
        least = Math.min(least, edgesInto(to).getOrDefault(at, 0));
        path.add(to);
      }
      for (int i = 1; i < path.size(); i++) {
        add(path.get(i - 1), path.get(i), -least);
        add(path.get(i), path.get(i - 1), least);
      }
    }
  }

  /** For each vertex that reaches the sink, its first step. It stops once it has the source. */
  private Map<Object, Object> waysTo(Object sink, Object source) {
    Map<Object, Object> next = new LinkedHashMap<>(Map.of(sink, sink));
    Deque<Object> pending = new ArrayDeque<>(List.of(sink));
    while (!pending.isEmpty() && !next.containsKey(source)) {
      Object to = pending.poll();
      edgesInto(to)
          .forEach(
              (from, left) -> {
                if (left > 0 && next.putIfAbsent(from, to) == null) {
                  pending.add(from);
                }
              });
    }
    return next;
  }

  private Map<Object, Integer> edgesInto(Object vertex) {
    return into.getOrDefault(vertex, Map.of());
  }
}
