package typeshift.internal.infer.observed;

import typeshift.internal.infer.constraints.EvidenceIntake;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.observed.Observations;
import typeshift.internal.syntax.Node;

/**
 * A recording as a lower bound. It takes part at three points: it gives outside data its shape
 * before anything is guessed, it overrules a guess that no seen value bears out, and it widens the
 * types that would in the end refuse a seen value.
 */
public record RecordedValues(Observations seen) implements EvidenceSource {
  @Override
  public void supply(Flow flow, EvidenceIntake intake) {
    if (seen.sightings().isEmpty()) {
      return;
    }
    Node first = seen.sightings().keySet().iterator().next();
    SeenTypes types = new SeenTypes(flow);
    ForeignValues foreign = new ForeignValues(flow);
    SeenCells traces = new SeenCells(flow, foreign);
    SeenData data = new SeenData(flow, types, traces);
    SeenPlaces places = new SeenPlaces(flow, seen, types);
    flow.net.later(Stage.LOOKUP, first, () -> places.find(traces));
    flow.hooks.gaps.add(
        gap -> {
          if (gap.kind() == Gap.Kind.OUTSIDE) {
            foreign.enterAt(gap.cell());
          }
          // An empty container may yet be filled by the code.
          boolean mayWait = gap.kind() == Gap.Kind.CONTENTS;
          if (mayWait
              || gap.kind() == Gap.Kind.OUTSIDE
              || gap.cell().holder == Cell.Holder.RESULT) {
            flow.net.later(
                mayWait ? Stage.UNWRITTEN : Stage.MISSING,
                gap.cell().at,
                () -> data.takeIfOutside(gap.cell()));
          }
        });
    flow.hooks.objections.add(new SeenAgainstGuesses(flow, types, traces, data));
    flow.net.later(Stage.EXAMPLES, first, () -> places.admitAll(Stage.EXAMPLES));
    // Only once like objects have been merged is it known what each type asks for.
    flow.net.later(Stage.OVERFLOW, first, () -> places.admitAll(Stage.OVERFLOW));
  }
}
