package typeshift.internal.solution;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typeshift.internal.ir.Body;
import typeshift.internal.syntax.Flag;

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

  /** Whether the last source is a rest parameter. */
  public boolean isVariadic() {
    return body.parameters().get(sources.get(sources.size() - 1)).node().has(Flag.REST);
  }

  /** The positions of the sources in a call with that many arguments. */
  public List<Integer> sourcesAmong(int arguments) {
    int last = sources.get(sources.size() - 1);
    return Stream.concat(
            sources.stream(), IntStream.range(last + 1, isVariadic() ? arguments : 0).boxed())
        .filter(position -> position < arguments)
        .toList();
  }

  public boolean isFresh() {
    return target == FRESH;
  }
}
