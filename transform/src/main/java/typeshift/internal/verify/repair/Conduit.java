package typeshift.internal.verify.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/**
 * A variable, parameter, result or member, with all that goes in and comes out.
 *
 * @param declaration the declarator, parameter or function; null for a member
 * @param values the expressions that fill it
 * @param isInferred whether tsc takes its type from those, so that nothing need be written
 * @param mayGetNothing whether a missing argument or result leaves it undefined
 * @param isOpen whether code that is not known may fill it too
 */
record Conduit(
    Holder holder,
    @Nullable Node declaration,
    List<Node> reads,
    List<Node> values,
    boolean isInferred,
    boolean mayGetNothing,
    boolean isOpen) {
  @Nullable Node parameter() {
    return declaration != null && declaration.is(Kind.PARAMETER) ? declaration : null;
  }

  // There is one for each place, and its lists can be long.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
