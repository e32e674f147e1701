package typeshift.internal.verify.repair;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Node;

/**
 * A simpler text that tsc may or may not accept.
 *
 * @param places the expressions whose types it may change, or that must suit another type
 */
record Trial(List<Choice> choices, List<Node> places, boolean mayTrade) {
  Trial(List<Choice> choices, List<Node> places) {
    this(choices, places, false);
  }

  /** The same, which stands even if it needs new assertions, as long as it saves more. */
  Trial trading() {
    return new Trial(choices, places, true);
  }

  /** The choice that takes the assertion away. */
  static Choice without(Choice assertion) {
    Node node = Objects.requireNonNull(assertion.node());
    return assertion instanceof Choice.NonNull
        ? new Choice.Unasserted(node)
        : new Choice.Cast(node, List.of());
  }

  /** The changes, in the place of the assertions. */
  static Trial replacing(List<Claim> claims, Collection<Choice> changes, Collection<Node> places) {
    Map<Object, Choice> all = new LinkedHashMap<>();
    Stream.concat(claims.stream().map(Claim::undone), changes.stream())
        .forEach(it -> all.put(it.key(), it));
    return new Trial(
        List.copyOf(all.values()),
        Stream.concat(claims.stream().map(Claim::node), places.stream()).distinct().toList());
  }
}
