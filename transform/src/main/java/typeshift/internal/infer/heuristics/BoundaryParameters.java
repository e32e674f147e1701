package typeshift.internal.infer.heuristics;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.UpperBounds;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Flag;
import typeshift.internal.types.Type;

/**
 * Gives what comes into the package its upper bound, where the values that the package itself
 * passes would rule out others that the code takes as well.
 *
 * <pre>export const isPlain = (value) => typeof value === "object" &amp;&amp; value !== null;</pre>
 */
public record BoundaryParameters(Flow flow) {
  public void widen() {
    Boundary boundary = new Boundary(flow);
    UpperBounds bounds = new UpperBounds(flow.net);
    for (Frame frame : List.copyOf(flow.frames.bases())) {
      for (Op parameter :
          boundary.isPublic(frame.callable)
                  && !frame.body.hasFailed()
                  && !frame.body.usesArguments()
              ? frame.body.parameters()
              : List.<Op>of()) {
        Cell cell = flow.frames.cell(parameter);
        if (bounds.isTop(cell)
            && bounds.sorts(cell, UpperBounds.Demand.TESTED) != 0
            && flow.written.of(parameter.node()) == null
            && !parameter.node().has(Flag.REST)) {
          cell.reason =
              new Cause(
                  cell.at,
                  "other packages can call it, and it only asks what kind of value it got");
          flow.net.assuming(
              Basis.of(cell, Certainty.DEMANDED),
              () -> flow.net.add(cell, flow.net.primitive(Type.Primitive.UNKNOWN)));
        }
      }
    }
  }
}
