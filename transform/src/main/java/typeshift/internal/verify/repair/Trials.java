package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Simplifications of a plan that compiles. All are tried at once, and those that tsc's new errors
 * point to are given up.
 */
public final class Trials {
  private final Choices base;
  private final Set<Trial> standing;

  private Trials(Plan plan, List<Trial> trials) {
    base = plan.choices();
    standing = new LinkedHashSet<>(trials);
  }

  /**
   * Drops each assertion that only served tsc, since a later repair may have made it needless. One
   * that the plan put on a result or on a variable's value is there to give that its type.
   */
  public static Trials withoutAssertions(Plan plan, Set<Object> repaired) {
    return new Trials(
        plan,
        plan.choices().all().stream()
            .filter(History::isAssertion)
            .filter(
                it ->
                    (it instanceof Choice.NonNull mark && mark.node().role() != Role.VALUE)
                        || repaired.contains(it.key()))
            .map(Trial::dropping)
            .toList());
  }

  /** Gives a name to each variable that is asserted alike again and again. */
  public static Trials withAliases(Facts facts, Plan plan) {
    List<Trial> trials = new ArrayList<>();
    plan.edits()
        .keySet()
        .forEach(unit -> trials.addAll(new RepeatedAssertions(facts, plan, unit).find()));
    return new Trials(plan, trials);
  }

  /** Declares once each object type that several casts spell out. */
  public static Trials withNamedTypes(Plan plan) {
    return new Trials(plan, CastNames.find(plan.choices()));
  }

  public boolean isEmpty() {
    return standing.isEmpty();
  }

  /** The plan's choices, with the trials that are left. */
  public Choices choices() {
    return base.with(standing.stream().flatMap(it -> it.choices().stream()).toList());
  }

  /** Gives up the trials nearest to each error, or all if its file has none. */
  public void giveUpNear(List<Fault> faults) {
    Map<Node, List<Trial>> below = new HashMap<>();
    for (Trial trial : standing) {
      for (Node place : trial.places()) {
        for (Node node = place; ; node = node.parent()) {
          below.computeIfAbsent(node, unused -> new ArrayList<>()).add(trial);
          if (node.is(Kind.PROGRAM)) {
            break;
          }
        }
      }
    }
    for (Fault fault : faults) {
      Node near =
          below.containsKey(fault.node())
              ? fault.node()
              : fault.node().enclosing(below::containsKey);
      List<Trial> suspects = below.getOrDefault(near, List.copyOf(standing));
      suspects.forEach(standing::remove);
    }
  }
}
