package typeshift.internal.verify.repair;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Facts;

/**
 * Simplifications of a plan that compiles. All are tried at once, and those that tsc's new errors
 * point to are given up.
 */
public final class Trials {
  private final Choices base;
  private final Facts facts;
  private final Set<Trial> standing = new LinkedHashSet<>();

  /** Of two trials that change one thing in different ways, the first stands. */
  Trials(Choices base, List<Trial> trials, Facts facts) {
    this.base = base;
    this.facts = facts;
    Map<Object, Choice> taken = new HashMap<>();
    for (Trial trial : trials) {
      if (trial.choices().stream().allMatch(it -> taken.getOrDefault(it.key(), it).equals(it))) {
        trial.choices().forEach(it -> taken.put(it.key(), it));
        standing.add(trial);
      }
    }
  }

  Set<Trial> standing() {
    return standing;
  }

  public boolean isEmpty() {
    return standing.isEmpty();
  }

  /** The plan's choices, with the trials that are left. */
  public Choices choices() {
    return base.with(standing.stream().flatMap(it -> it.choices().stream()).toList());
  }

  /** Gives up the trials that most likely caused each error. */
  public void giveUpNear(List<Fault> faults) {
    Blame blame = new Blame(standing, facts);
    faults.forEach(fault -> blame.suspects(fault.node()).forEach(standing::remove));
  }

  /** Gives up all the trials in the function of each error, for when there is little time left. */
  public void giveUpAround(List<Fault> faults) {
    Blame blame = new Blame(standing, facts);
    for (Fault fault : faults) {
      blame.suspects(fault.node()).forEach(standing::remove);
      blame.below(fault.node().enclosingFunction()).forEach(standing::remove);
    }
  }
}
