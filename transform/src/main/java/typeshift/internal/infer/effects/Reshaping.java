package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;

/**
 * One call or statement that changes the shape of an object.
 *
 * @param subject what the code calls the object
 * @param object has the type that the object is made with, which both deltas are relative to
 */
public record Reshaping(Node at, String subject, Op object, Delta before, Delta after) {
  /** The changes that the root's own body makes or calls for. */
  static List<Reshaping> of(ShapeAnalysis analysis, Trace trace) {
    TrackedObject root = trace.root;
    Op variable = root.variable();
    List<Reshaping> found = new ArrayList<>();
    for (Op op : trace.meetings.stream().map(meeting -> meeting.use().op()).distinct().toList()) {
      Call call = analysis.traces().graph.callAt(op);
      Op last = call == null || call.awaitedAt() == null ? op : call.awaitedAt();
      Shape before = trace.before(op);
      Shape after = trace.after(Objects.requireNonNull(last));
      if (before != null && after != null) {
        Reshaping step =
            new Reshaping(
                op.node(),
                variable == null ? "the object" : variable.symbol().name(),
                root.first(),
                analysis.deltas().of(trace, before, AccessPath.EMPTY),
                analysis.deltas().of(trace, after, AccessPath.EMPTY));
        if (!step.before.equals(step.after)) {
          found.add(step);
        }
      }
    }
    return found;
  }
}
