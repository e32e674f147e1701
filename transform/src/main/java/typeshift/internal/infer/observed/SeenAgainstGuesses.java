package typeshift.internal.infer.observed;

import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.solution.Certainty;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Puts what was seen in the place of a guess that none of it bears out. A value that callers supply
 * stays open if nothing is known of it, whatever the tests have passed.
 */
record SeenAgainstGuesses(Flow flow, SeenTypes types, SeenCells traces, SeenData data)
    implements Hooks.Objection {
  @Override
  public boolean overrules(Gap gap, int guessed, boolean comesFromCallers) {
    Cell cell = gap.cell();
    SeenCells.Seen trace = traces.of(cell);
    int sorts = trace == null ? 0 : SeenTypes.sortsOf(trace.values()) & Sort.PRESENT;
    if (trace == null || sorts == 0 || trace.isAwaited()) {
      return false;
    }
    // What a typed library passes to a callback may be a caller's value, as a promise's is.
    Callable owner = gap.kind() == Gap.Kind.PARAMETER ? gap.owner() : null;
    boolean isHandedIn =
        !comesFromCallers
            && trace.isOutside().getAsBoolean()
            && (owner == null || traces.foreign.isGivenToUntyped(owner));
    boolean isContradicted = !Sort.meet(guessed, sorts);
    if (isHandedIn && (isContradicted || guessed == Sort.ALL) && data.isData(trace.values())) {
      data.fill(cell, trace.values(), trace.cause());
      return true;
    }
    if (isContradicted) {
      Type rest =
          isHandedIn || (isWorkedOn(cell) && !SeenTypes.areOfEveryKind(sorts))
              ? types.widest(trace.values())
              : Type.Primitive.UNKNOWN;
      for (Type type : Types.alternatives(rest)) {
        flow.evidence.show(cell, flow.knowns.of(type), Certainty.FLOWED, trace.cause());
      }
    }
    return isContradicted;
  }

  /** A value that is only stored or handed on may be of any kind, whichever were seen. */
  private static boolean isWorkedOn(Cell cell) {
    return ForwardSlice.of(cell, Limits.TIERS_FOR_GUESS).clues().stream()
        .anyMatch(ForwardSlice.Clue::isDemand);
  }
}
