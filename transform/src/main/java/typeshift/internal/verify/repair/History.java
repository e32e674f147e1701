package typeshift.internal.verify.repair;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The repairs that are in force, and those that were ever tried, so that none is tried twice. */
final class History {
  private final Map<Object, Choice> inForce = new LinkedHashMap<>();
  private final Set<Choice> tried = new HashSet<>();
  private final Set<Object> cured = new HashSet<>();
  private final Map<Node, Type> beforeCast = new HashMap<>();

  private final Map<Node, Type> seen = new HashMap<>();
  private final Set<Choice> added = new HashSet<>();

  Choices repairs() {
    return Choices.NONE.with(inForce.values());
  }

  boolean wasTried(Fix fix) {
    return tried.containsAll(fix.repairs());
  }

  /** Notes a declaration that was narrowed on purpose, and must not be widened again. */
  void markCure(Fix fix) {
    fix.repairs().forEach(repair -> cured.add(repair.key()));
  }

  boolean isCure(Fix fix) {
    return fix.repairs().stream().anyMatch(repair -> cured.contains(repair.key()));
  }

  void apply(Choice repair) {
    tried.add(repair);
    added.add(repair);
    inForce.put(repair.key(), repair);
    if (repair instanceof Choice.Cast cast && !mayBeAbsent(cast.chain())) {
      Choice bare = new Choice.Unasserted(cast.node());
      inForce.put(bare.key(), bare);
    }
  }

  static boolean isAssertion(Choice choice) {
    return choice instanceof Choice.NonNull
        || (choice instanceof Choice.Cast cast && !cast.chain().isEmpty());
  }

  private static boolean mayBeAbsent(List<Type> chain) {
    return chain.isEmpty()
        || Types.alternatives(chain.get(chain.size() - 1)).stream().anyMatch(Kinds::isNullish);
  }

  @Nullable Choice find(Object key) {
    return inForce.get(key);
  }

  /** Takes back the assertions on an expression whose type has changed. They may come again. */
  void withdraw(Node expression) {
    for (Object key : List.of(Slot.cast(expression), new Choice.NonNull(expression).key())) {
      Choice standing = inForce.get(key);
      if (standing != null && isAssertion(standing)) {
        inForce.remove(key);
        tried.remove(standing);
      }
    }
    beforeCast.remove(expression);
  }

  /** Takes back the repairs' assertions that pass the test. False if there is none. */
  boolean withdrawAll(Predicate<Node> test) {
    return inForce.values().removeIf(it -> isAssertion(it) && test.test(it.node()));
  }

  /** Takes an assertion away, the plan's too. It may come again. */
  void cancel(Choice assertion) {
    Node node = Objects.requireNonNull(assertion.node());
    tried.remove(assertion);
    beforeCast.remove(node);
    inForce.put(assertion.key(), Trial.without(assertion));
  }

  /** The type that tsc gave the expression before it had a cast, given the one that it has now. */
  Type uncast(Node expression, Type now) {
    Choice cast = find(Slot.cast(expression));
    if (cast == null || !isAssertion(cast)) {
      beforeCast.put(expression, now);
    }
    return beforeCast.getOrDefault(expression, now);
  }

  /** Notes a choice that is no repair, and not the plan's either. */
  void noteAdded(Choice choice) {
    added.add(choice);
  }

  /** Whether the choice was made after the plan. */
  boolean isAdded(Choice choice) {
    return added.contains(choice);
  }

  /** Notes the type that tsc gave an expression that had no assertion. */
  void noteSeen(Node expression, Type type) {
    seen.put(expression, type);
  }

  @Nullable Type seenAt(Node expression) {
    return seen.get(expression);
  }
}
