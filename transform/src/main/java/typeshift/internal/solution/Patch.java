package typeshift.internal.solution;

import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;

/**
 * A parameter that is only merged over an object that is already whole.
 *
 * @param base has the type of that object
 * @param write the place that a loop over the patch's keys assigns, if one does the merging
 * @param isUpdater whether it may be a function too, which makes the patch from that object
 */
public record Patch(
    Node parameter, Op base, boolean isDeep, @Nullable Node write, boolean isUpdater) {
  public Patch(Node parameter, Op base, boolean isDeep) {
    this(parameter, base, isDeep, null, false);
  }
}
