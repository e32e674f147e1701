package typeshift.internal.infer.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The values that full cells have turned away, until something is done about them. */
public final class Overflow {
  private Map<Cell, Set<Atom>> left = new LinkedHashMap<>();

  Overflow() {}

  void note(Cell full, Atom atom) {
    left.computeIfAbsent(full, unused -> new LinkedHashSet<>()).add(atom);
  }

  /** Those that were turned away since the last call. */
  public Map<Cell, Set<Atom>> take() {
    Map<Cell, Set<Atom>> taken = left;
    left = new LinkedHashMap<>();
    return taken;
  }

  /** Marks the cell, and those that values of the sorts would have reached, as holding anything. */
  public static void widen(Cell full, int sorts) {
    Deque<Cell> pending = new ArrayDeque<>(List.of(full));
    for (Cell cell = pending.poll(); cell != null; cell = pending.poll()) {
      for (Cell.Edge edge : cell.isWidened ? List.<Cell.Edge>of() : cell.edges) {
        if (edge.carries() && Sort.meet(edge.mask(), sorts)) {
          pending.add(edge.to());
        }
      }
      cell.isWidened = true;
    }
  }
}
