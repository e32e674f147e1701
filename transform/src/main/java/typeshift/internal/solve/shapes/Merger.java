package typeshift.internal.solve.shapes;

import java.util.List;
import typeshift.internal.lower.Body;

/**
 * A function that only merges objects.
 *
 * @param target the position of the parameter that it changes; {@link #FRESH} if it makes an object
 * @param sources the positions of the parameters that it copies, the one that wins last
 * @param isDeep whether it merges inner objects too, by calling itself
 * @param loops whether it copies key by key, and not by a spread or {@code Object.assign}
 * @param returns whether its result is the merged object
 * @param isElaborate whether the body does more than copy, and so keeps the types that it infers
 * @param fillsGaps whether the target keeps what it has, so that the source only gives defaults
 */
public record Merger(
    Body body,
    int target,
    List<Integer> sources,
    boolean isDeep,
    boolean loops,
    boolean returns,
    boolean isElaborate,
    boolean fillsGaps) {
  public static final int FRESH = -2;

  public boolean isFresh() {
    return target == FRESH;
  }
}
