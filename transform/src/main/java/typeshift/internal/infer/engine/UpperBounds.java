package typeshift.internal.infer.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * What the code can work with, for each cell. A cell's atoms are its lower bound and flow forwards;
 * the demands of its uses are its upper bound and flow backwards along the same edges, each for the
 * sorts that the tests on the way let through.
 *
 * <p>A demand counts its tiers: the calls, returns and properties between the cell and the use. The
 * further off it is, the likelier it is meant for other values that took the same way.
 */
public final class UpperBounds {
  /** What the code does with the values of a sort. */
  public enum Demand {
    /** It asks which sort they are, and goes on whatever the answer. */
    TESTED,
    /** It asks whether they are there, or are {@code true} or {@code false}. */
    PROBED,
    /** It compares them with some other constant. */
    COMPARED,
    /**
     * It copies their properties, or loops over their keys, which passes over null and undefined.
     */
    COPIED,
    /** It reads or writes their properties under computed keys. */
    KEYED,
    /** It uses a member, calls them, hands them to a place that has a type, or throws on them. */
    RELIED_ON,
    /** It makes text, a number or a key of them. */
    CONVERTED,
    /** It stores them, or hands them to a function that is not known. */
    KEPT,
    RETURNED
  }

  private static final Set<String> EQUALITIES = Set.of("==", "===", "!=", "!==");
  private static final int DEMANDS = Demand.values().length;
  private static final int BITS = Integer.bitCount(Sort.ALL);

  /** The furthest tier that is told apart. What lies beyond it is dropped. */
  public static final int LAST_TIER = Long.SIZE / BITS - 1;

  private record Source(Cell cell, int mask, boolean crossesTier) {}

  /** For each demand, one mask of sorts for each tier. */
  private final Map<Cell, long[]> demands = new HashMap<>();

  private final Map<Cell, List<Source>> sources = new HashMap<>();
  private final ToIntFunction<Type> admitted;

  /**
   * The bounds of some cells of a network that is at rest.
   *
   * @param admitted the sorts that a place of a type takes
   */
  public UpperBounds(Network net, Collection<Cell> cells, ToIntFunction<Type> admitted) {
    this.admitted = admitted;
    Deque<Cell> pending = new ArrayDeque<>();
    cells.forEach(cell -> reach(cell, pending));
    for (Cell cell = pending.poll(); cell != null; cell = pending.poll()) {
      for (Cell.Edge edge : cell.edges()) {
        lead(cell, edge.to(), edge.mask(), pending);
      }
      for (Use use : cell.uses()) {
        note(cell, use);
      }
    }
    for (Obj obj : net.objects()) {
      if (obj.callable != null && obj.callable.body == null) {
        obj.callable.passed.forEach(cell -> demand(cell, Demand.KEPT, Sort.ALL));
      }
    }
    flowBackwards();
  }

  private void reach(Cell cell, Deque<Cell> pending) {
    if (!demands.containsKey(cell)) {
      demands.put(cell, new long[DEMANDS]);
      pending.add(cell);
    }
  }

  private void lead(Cell from, Cell to, int mask, Deque<Cell> pending) {
    reach(to, pending);
    // A property costs its tier as the value is stored, so that a copy of the object costs none.
    boolean isNear =
        from.isStored()
            || (!to.isStored()
                && (to.holder == Cell.Holder.VALUE || to.holder == Cell.Holder.VARIABLE));
    sources.computeIfAbsent(to, unused -> new ArrayList<>(2)).add(new Source(from, mask, !isNear));
    if (!isNear && to.holder != Cell.Holder.PARAMETER) {
      demand(from, to.holder == Cell.Holder.RESULT ? Demand.RETURNED : Demand.KEPT, mask);
    }
  }

  private void note(Cell cell, Use use) {
    boolean isDoomed = use.op().block().isDoomed();
    if (use instanceof Use.Tested test) {
      noteTest(cell, test, isDoomed);
    } else if (use instanceof Use.Probed probe) {
      demand(cell, isDoomed ? Demand.RELIED_ON : Demand.PROBED, probe.sorts());
    } else if (isDoomed && !use.op().is(Code.THROW)) {
      // What goes into the text of an error says nothing of the values that pass.
      return;
    } else if (use instanceof Use.Paired pair) {
      notePair(cell, pair);
    } else if (use instanceof Use.Expects expects) {
      // A parameter's comment seldom says that it may be left out.
      boolean isComment = use.op().is(Code.PARAMETER) && use.op().node().find(Role.TYPE) == null;
      demand(
          cell,
          expects.weak() ? Demand.CONVERTED : Demand.RELIED_ON,
          (isComment ? Sort.PRESENT : Sort.ALL)
              & ~admitted.applyAsInt(expects.type())
              & ~(expects.isOptional() ? Sort.UNDEFINED : 0));
    } else if (use instanceof Use.Enumerated) {
      boolean isLenient =
          use.op().is(Code.KEY) || (use.op().is(Code.COPY) && use.op().mark() == Op.Mark.INITIAL);
      demand(cell, isLenient ? Demand.COPIED : Demand.KEYED, Sort.ALL);
    } else if (use instanceof Use.Keyed) {
      demand(cell, Demand.KEYED, Sort.ALL);
    } else if (use instanceof Use.AsKey) {
      demand(cell, Demand.CONVERTED, Sort.ALL);
    } else if (!(use instanceof Use.Spliced || use instanceof Use.Tagged)) {
      demand(cell, Demand.RELIED_ON, Sort.ALL);
    }
  }

  private void noteTest(Cell cell, Use.Tested test, boolean isDoomed) {
    if (isDoomed) {
      demand(cell, Demand.RELIED_ON, test.kind() == null ? test.sorts() : 0);
    } else if (!test.survivesFailing()) {
      demand(cell, Demand.RELIED_ON, Sort.ALL & ~test.sorts());
    } else if (test.op().test().form() != Test.Form.EQUALS) {
      demand(cell, Demand.TESTED, Sort.ALL);
    }
  }

  private void notePair(Cell cell, Use.Paired pair) {
    if (!EQUALITIES.contains(String.valueOf(pair.op().name()))) {
      demand(cell, Demand.CONVERTED, Sort.ALL);
    } else if (pair.op().operands().stream().anyMatch(it -> it.origin().is(Code.CONSTANT))) {
      int sorts = pair.other().sorts();
      if (Sort.within(sorts, Sort.NULLISH | Sort.BOOLEAN)) {
        demand(cell, Demand.PROBED, sorts == Sort.NULL ? Sort.NULL : Sort.UNDEFINED);
      } else {
        demand(cell, Demand.COMPARED, Sort.ALL);
      }
    }
  }

  private void demand(Cell cell, Demand demand, int sorts) {
    long[] own = demands.get(cell);
    if (own != null) {
      own[demand.ordinal()] |= sorts;
    }
  }

  private void flowBackwards() {
    Deque<Cell> pending = new ArrayDeque<>(sources.keySet());
    Set<Cell> queued = new HashSet<>(pending);
    for (Cell cell = pending.poll(); cell != null; cell = pending.poll()) {
      queued.remove(cell);
      long[] own = Objects.requireNonNull(demands.get(cell));
      for (Source source : sources.getOrDefault(cell, List.of())) {
        long[] theirs = Objects.requireNonNull(demands.get(source.cell()));
        long mask = inEveryTier(source.mask());
        boolean grew = false;
        for (int i = 0; i < own.length; i++) {
          long more = (source.crossesTier() ? own[i] << BITS : own[i]) & mask & ~theirs[i];
          theirs[i] |= more;
          grew |= more != 0;
        }
        if (grew && queued.add(source.cell())) {
          pending.add(source.cell());
        }
      }
    }
  }

  private static long inEveryTier(int sorts) {
    long all = 0;
    for (int tier = 0; tier <= LAST_TIER; tier++) {
      all |= (long) sorts << (BITS * tier);
    }
    return all;
  }

  /**
   * The nearest tier at which one of the demands meets one of the sorts; past the last if none
   * does.
   */
  public int tier(Cell cell, int sorts, Demand... wanted) {
    long[] own = Objects.requireNonNull(demands.get(cell));
    long found = 0;
    for (Demand demand : wanted) {
      found |= own[demand.ordinal()];
    }
    return Long.numberOfTrailingZeros(found & inEveryTier(sorts)) / BITS;
  }

  /** Whether one of the demands meets one of the sorts at all. */
  public boolean meets(Cell cell, int sorts, Demand... wanted) {
    return tier(cell, sorts, wanted) <= LAST_TIER;
  }
}
