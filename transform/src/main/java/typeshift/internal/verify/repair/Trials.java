package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Node;

/**
 * Simplifications of a plan that compiles. All are tried at once, and those that tsc's new errors
 * point to are given up, or pay for them with assertions.
 */
public final class Trials {
  /** So many assertions on one variable weigh as one, since they may yet get one name. */
  private static final int ALIASED = 3;

  private final Choices base;
  private final boolean hasAliases;
  private final Facts facts;
  private final Set<Trial> standing = new LinkedHashSet<>();

  /** The assertions that answer the errors of each trial. */
  private final Map<Trial, Set<Choice>> debts = new HashMap<>();

  /** For each error that cost a trial its place, all the trials that may have caused it. */
  private final Map<Trial, List<Set<Trial>>> lost = new LinkedHashMap<>();

  /** Of two trials that change one thing in different ways, the first stands. */
  Trials(Choices base, List<Trial> trials, Facts facts) {
    this.base = base;
    this.facts = facts;
    hasAliases =
        trials.stream()
            .flatMap(it -> it.choices().stream())
            .anyMatch(Choice.Alias.class::isInstance);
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
    List<Choice> all = new ArrayList<>();
    standing.forEach(it -> all.addAll(it.choices()));
    for (Trial trial : standing) {
      for (Choice debt : debts.getOrDefault(trial, Set.of())) {
        if (debt instanceof Choice.Cast cast) {
          all.add(new Choice.Unasserted(cast.node()));
        }
        all.add(debt);
      }
    }
    return base.with(all);
  }

  /**
   * Answers each error with an assertion, where the trials that most likely caused it still save
   * some. The others are given up.
   */
  void trade(List<Fault> faults, Function<Fault, Optional<Choice>> answers) {
    Blame blame = new Blame(standing, facts);
    for (Fault fault : faults) {
      Collection<Trial> suspects = blame.suspects(fault.node());
      Optional<Choice> answer =
          suspects.stream().anyMatch(Trial::mayTrade) ? answers.apply(fault) : Optional.empty();
      for (Trial trial : suspects) {
        Set<Choice> owed = debts.computeIfAbsent(trial, unused -> new LinkedHashSet<>());
        answer.ifPresent(owed::add);
        if (answer.isEmpty() || !trial.mayTrade() || !pays(trial, owed)) {
          giveUp(trial, fault, blame);
        }
      }
    }
  }

  /** At the same number, a {@code !} claims less than the cast that it replaces. */
  private boolean pays(Trial trial, Set<Choice> owed) {
    int saving = savingOf(trial);
    return owed.size() < saving
        || (owed.size() == saving
            && owed.stream().allMatch(Choice.NonNull.class::isInstance)
            && trial.choices().stream()
                .noneMatch(it -> it instanceof Choice.Unasserted || costOf(it) > 0));
  }

  private int savingOf(Trial trial) {
    Map<Object, Integer> saved = new HashMap<>();
    for (Choice choice : trial.choices()) {
      saved.merge(
          subjectOf(choice), costOf(base.find(choice.key())) - costOf(choice), Integer::sum);
    }
    return saved.values().stream().mapToInt(it -> it > 1 ? 1 + (it - 1) / ALIASED : it).sum();
  }

  private Object subjectOf(Choice choice) {
    Node node = choice.node();
    Symbol variable = node == null || choice instanceof Choice.Alias ? null : facts.symbolOf(node);
    return variable == null || variable.isReassigned() || hasAliases ? choice : variable;
  }

  private static int costOf(@Nullable Choice choice) {
    if (choice instanceof Choice.Cast cast) {
      return cast.chain().size();
    }
    return choice instanceof Choice.NonNull || choice instanceof Choice.Alias ? 1 : 0;
  }

  /** Gives up the trials that most likely caused each error. */
  public void giveUpNear(List<Fault> faults) {
    Blame blame = new Blame(standing, facts);
    faults.forEach(fault -> blame.suspects(fault.node()).forEach(it -> giveUp(it, fault, blame)));
  }

  /** Gives up all the trials in the function of each error, for when there is little time left. */
  public void giveUpAround(List<Fault> faults) {
    Blame blame = new Blame(standing, facts);
    for (Fault fault : faults) {
      blame.suspects(fault.node()).forEach(it -> giveUp(it, fault, blame));
      blame.below(fault.node().enclosingFunction()).forEach(it -> giveUp(it, fault, blame));
    }
  }

  private void giveUp(Trial trial, Fault fault, Blame blame) {
    standing.remove(trial);
    lost.computeIfAbsent(trial, unused -> new ArrayList<>()).add(blame.near(fault.node()));
  }

  /**
   * Trials that were given up only for errors which others may have caused, and no two for the same
   * error. The later in the text comes first, since it may have suffered from the earlier.
   */
  List<Trial> doubtful() {
    Set<Trial> chosen = new LinkedHashSet<>();
    Set<Trial> barred = new HashSet<>();
    List<Trial> all = new ArrayList<>(lost.keySet());
    all.sort(Comparator.comparingInt(it -> it.places().isEmpty() ? 0 : -it.places().get(0).end()));
    for (Trial trial : all) {
      List<Set<Trial>> groups = lost.getOrDefault(trial, List.of());
      if (!barred.contains(trial)
          && !groups.contains(Set.of(trial))
          && groups.stream().allMatch(it -> Collections.disjoint(chosen, it))) {
        chosen.add(trial);
        groups.forEach(barred::addAll);
      }
    }
    return List.copyOf(chosen);
  }
}
