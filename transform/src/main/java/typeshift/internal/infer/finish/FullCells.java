package typeshift.internal.infer.finish;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Overflow;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.types.Type;

/**
 * Keeps the type of a full cell true. A value that it turned away is summarized in a like one that
 * it holds, as the later rows of a table are in the first. Without a like one, the cell is widened.
 */
public final class FullCells {
  private record Summary(Obj kept, Obj other) {}

  private final Flow flow;
  private final Set<Summary> summarized = new HashSet<>();
  private final Map<Cell, Integer> unlike = new LinkedHashMap<>();

  public FullCells(Flow flow) {
    this.flow = flow;
  }

  /** Deals with what was turned away since the last call; true if there was any. */
  public boolean summarize() {
    Map<Cell, Set<Atom>> left = flow.net.overflow.take();
    left.forEach((full, atoms) -> atoms.forEach(atom -> summarize(full, atom)));
    return !left.isEmpty();
  }

  /** Widens the cells whose values do not stand for all that came. The network must be at rest. */
  public void widen() {
    flow.net
        .overflow
        .take()
        .forEach(
            (full, atoms) ->
                atoms.stream()
                    .filter(atom -> likeIn(full, atom) == null)
                    .forEach(atom -> noteUnlike(full, atom)));
    unlike.forEach(
        (full, sorts) -> {
          if (!full.isWidened()) {
            flow.net.cutShort(full.at);
            Overflow.widen(full, sorts);
          }
        });
  }

  private void noteUnlike(Cell full, Atom atom) {
    unlike.merge(full, atom.sort(), (a, b) -> a | b);
  }

  private void summarize(Cell full, Atom atom) {
    if (Sort.within(atom.sort(), unlike.getOrDefault(full, 0))) {
      return;
    }
    Atom like = likeIn(full, atom);
    if (like == null) {
      noteUnlike(full, atom);
    } else if (like instanceof Obj kept
        && atom instanceof Obj other
        && other.maker != null
        && kept.form == other.form
        && kept.group != other.group
        && summarized.add(new Summary(kept, other))) {
      flow.net.attempt(other.at, () -> addTo(kept, other));
    }
  }

  private void addTo(Obj kept, Obj other) {
    if (kept.entries != null && other.entries != null) {
      flow.net.edge(other.entries.stored, kept.entries.stored);
    }
    for (PropertySlot slot : List.copyOf(kept.slots.values())) {
      PropertySlot theirs = other.defined(slot.name);
      if (theirs != null) {
        flow.net.edge(theirs.stored, slot.stored);
      } else if (kept.is(Obj.Form.PLAIN) && slot.isDefined()) {
        slot.optional = true;
      }
    }
  }

  /**
   * A value of the cell whose type can admit the other; one with the same names if there is one.
   */
  private @Nullable Atom likeIn(Cell full, Atom other) {
    Atom found = null;
    for (Atom kept : full.atoms()) {
      if (standsFor(kept, other)) {
        if (!(kept instanceof Obj a && other instanceof Obj b)
            || a.group.names().size() == b.group.names().size()) {
          return kept;
        }
        found = found == null ? kept : found;
      }
    }
    return found;
  }

  private boolean standsFor(Atom kept, Atom other) {
    Atom own = Typer.representative(kept);
    Atom theirs = Typer.representative(other);
    if (own == theirs || own.isOpen() || (theirs instanceof Obj guess && guess.isGuessed())) {
      return true;
    }
    if (!(own instanceof Obj first && theirs instanceof Obj second)) {
      // An array's or a promise's contents, and a function's calls, are typed together.
      return own.sort() == theirs.sort()
          && (!own.is(Sort.RECORD)
              || (own instanceof Known a
                  && theirs instanceof Known b
                  && a.type() instanceof Type.Named x
                  && b.type() instanceof Type.Named y
                  && x.declaration() == y.declaration())
              || flow.predicates.isOfKind(theirs, own));
    }
    return first.form == second.form
        && switch (first.form) {
          case FUNCTION, ARRAY -> true;
          case INSTANCE ->
              second.descendsFrom(first)
                  || first.ancestors().stream().anyMatch(second::descendsFrom);
          case PLAIN, NAMESPACE -> first.group.names().containsAll(second.group.names());
        };
  }
}
