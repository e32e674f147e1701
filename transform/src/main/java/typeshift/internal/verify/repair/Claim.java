package typeshift.internal.verify.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/**
 * What the plan asserts of one expression.
 *
 * @param chain the casts; none stands for {@code !}
 */
record Claim(Node node, List<Type> chain) {
  /** Null where the expression has no assertion, or both kinds. */
  static @Nullable Claim at(Node node, Choices choices) {
    List<Type> chain =
        choices.find(Slot.cast(node)) instanceof Choice.Cast cast ? cast.chain() : List.of();
    return chain.isEmpty() == choices.has(new Choice.NonNull(node)) ? new Claim(node, chain) : null;
  }

  boolean isCast() {
    return !chain.isEmpty();
  }

  /** The type that a cast gives. */
  Type type() {
    return chain.get(chain.size() - 1);
  }

  /** The choice that takes the assertion away. */
  Choice undone() {
    return isCast() ? new Choice.Cast(node, List.of()) : new Choice.Unasserted(node);
  }
}
