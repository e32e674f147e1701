package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Objects;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Node;

/**
 * A simpler text that tsc may or may not accept.
 *
 * @param places the expressions whose types it may change
 */
record Trial(List<Choice> choices, List<Node> places) {
  /** The choice that takes the assertion away. */
  static Choice without(Choice assertion) {
    Node node = Objects.requireNonNull(assertion.node());
    return assertion instanceof Choice.NonNull
        ? new Choice.Unasserted(node)
        : new Choice.Cast(node, List.of());
  }

  static Trial dropping(Choice assertion) {
    return new Trial(
        List.of(without(assertion)), List.of(Objects.requireNonNull(assertion.node())));
  }
}
