package typeshift.internal.infer.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.ir.Test;

/**
 * What the code can work with, for each cell. A cell's atoms are its lower bound and flow forwards;
 * the demands of its uses are its upper bound and flow backwards along the same edges, each for the
 * sorts that the tests on the way let through.
 */
public final class UpperBounds {
  /** What the code does with the values of a sort. */
  public enum Demand {
    /** It asks which sort they are. */
    TESTED,
    CALLED,
    /** It looks into them, converts them, or hands them to a place that has a type. */
    USED,
    /** It stores or returns them, or hands them to a function that is not known. */
    KEPT
  }

  private static final int BITS = Integer.bitCount(Sort.ALL);

  private record Source(Cell cell, int mask) {}

  private final Map<Cell, Long> demands = new HashMap<>();

  /** The bounds of a network that is at rest. */
  public UpperBounds(Network net) {
    Map<Cell, List<Source>> sources = new HashMap<>();
    for (Cell cell : net.cells()) {
      cell.edges().forEach(edge -> lead(cell, edge.to(), edge.mask(), sources));
      for (Use use : cell.uses()) {
        demands.merge(cell, of(use), (a, b) -> a | b);
        if (use instanceof Use.Tested test) {
          lead(cell, test.passed(), test.sorts(), sources);
        }
      }
      if (cell.holder == Cell.Holder.PROPERTY
          || cell.holder == Cell.Holder.ELEMENT
          || cell.holder == Cell.Holder.RESULT) {
        keep(cell);
      }
    }
    for (Obj obj : net.objects()) {
      if (obj.callable != null && obj.callable.body == null) {
        obj.callable.passed.forEach(this::keep);
      }
    }
    Deque<Cell> pending = new ArrayDeque<>(demands.keySet());
    for (Cell cell = pending.poll(); cell != null; cell = pending.poll()) {
      long own = demands.getOrDefault(cell, 0L);
      for (Source source : sources.getOrDefault(cell, List.of())) {
        long before = demands.getOrDefault(source.cell(), 0L);
        long after = before | (own & ofEveryDemand(source.mask()));
        if (after != before) {
          demands.put(source.cell(), after);
          pending.add(source.cell());
        }
      }
    }
  }

  private static void lead(Cell from, Cell to, int mask, Map<Cell, List<Source>> sources) {
    sources.computeIfAbsent(to, unused -> new ArrayList<>(2)).add(new Source(from, mask));
  }

  private void keep(Cell cell) {
    demands.merge(cell, bits(Demand.KEPT, Sort.ALL), (a, b) -> a | b);
  }

  private static long of(Use use) {
    if (use instanceof Use.Tested test) {
      // A comparison with a constant needs a value like it, and so does a test that throws.
      boolean needsSort = test.op().test().form() == Test.Form.EQUALS || !test.survivesFailing();
      return bits(needsSort ? Demand.USED : Demand.TESTED, Sort.ALL);
    } else if (use instanceof Use.Probed
        || (use instanceof Use.Paired && String.valueOf(use.op().name()).matches("[=!]==?"))) {
      return 0;
    }
    return bits(use instanceof Use.Called ? Demand.CALLED : Demand.USED, Sort.ALL);
  }

  private static long bits(Demand demand, int sorts) {
    return (long) sorts << (BITS * demand.ordinal());
  }

  private static long ofEveryDemand(int sorts) {
    long all = 0;
    for (int shift = 0; shift + BITS < Long.SIZE; shift += BITS) {
      all |= (long) sorts << shift;
    }
    return all;
  }

  /** The sorts of the cell's values that meet the demand somewhere. */
  public int sorts(Cell cell, Demand demand) {
    return (int) (demands.getOrDefault(cell, 0L) >> (BITS * demand.ordinal())) & Sort.ALL;
  }

  /** Whether every value at all would serve, since the code relies on nothing about it. */
  public boolean isTop(Cell cell) {
    return !Sort.meet(
        sorts(cell, Demand.CALLED) | sorts(cell, Demand.USED) | sorts(cell, Demand.KEPT),
        Sort.PRESENT);
  }
}
