package typeshift.internal.verify;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planner;
import typeshift.internal.verify.repair.Fault;
import typeshift.internal.verify.repair.Repairer;
import typeshift.internal.verify.repair.Simplifications;
import typeshift.internal.verify.repair.Trials;

/** Takes assertions out of a repaired result, in passes of trials that tsc judges. */
final class Simplifier {
  private static final int ROUNDS = 6;

  /** From this round on, an error costs all the trials in its function. */
  private static final int HASTY_ROUND = 4;

  private final Planner planner;
  private final Prover prover;
  private final Checker checker;
  private final Simplifications simplifications;
  private Attempt attempt;
  private List<TscError> errors;
  private boolean isLarge;

  Simplifier(
      Planner planner,
      Prover prover,
      Checker checker,
      Repairer repairer,
      Attempt attempt,
      List<TscError> errors) {
    this.planner = planner;
    this.prover = prover;
    this.checker = checker;
    this.simplifications = new Simplifications(planner.view(), repairer);
    this.attempt = attempt;
    this.errors = errors;
  }

  Attempt attempt() {
    return attempt;
  }

  /** Those of {@link #attempt}. */
  List<TscError> errors() {
    return errors;
  }

  /** Where a check is dear, only the passes that seldom need a second one. */
  void run(boolean isLarge) throws IOException, TscFailure {
    this.isLarge = isLarge;
    if (!isLarge) {
      repeat("widen", simplifications::widerPlaces, 2);
      // A parameter that is narrowed hands its assertion on to the callers.
      repeat("narrow", simplifications::narrowerPlaces, 3);
      pass("drop", simplifications::withoutAssertions);
      pass("correct", simplifications::withoutFalseClaims);
    }
    pass("alias", simplifications::withAliases);
    if (!isLarge) {
      pass("drop", simplifications::withoutAssertionsOnAliases);
    }
    pass("name", simplifications::withNamedTypes);
  }

  private void repeat(String name, Function<Plan, Trials> finder, int times)
      throws IOException, TscFailure {
    if (pass(name, finder) && times > 1) {
      repeat(name, finder, times - 1);
    }
  }

  /** Keeps the trials that bring no new error. False if there is none. */
  private boolean pass(String name, Function<Plan, Trials> finder) throws IOException, TscFailure {
    Trials trials = Debug.timed(name, () -> finder.apply(attempt.plan()));
    Set<Fault.Key> known = new HashSet<>();
    traced(attempt, errors).forEach(fault -> known.add(fault.key()));
    for (int round = 1; round <= ROUNDS && !trials.isEmpty(); round++) {
      Attempt tried = prover.apply(planner.plan(trials.choices()));
      List<TscError> left =
          isLarge ? checker.checkLocalChanges(tried.texts()) : checker.check(tried.texts());
      List<Fault> added =
          traced(tried, left).stream().filter(it -> !known.contains(it.key())).toList();
      if (added.isEmpty()) {
        return left.size() <= errors.size() && keep(tried, left);
      } else if (round < HASTY_ROUND - 1) {
        simplifications.trade(trials, tried.plan(), added);
      } else if (round < HASTY_ROUND) {
        trials.giveUpNear(added);
      } else {
        trials.giveUpAround(added);
      }
    }
    return false;
  }

  private boolean keep(Attempt tried, List<TscError> left) throws IOException, TscFailure {
    attempt = prover.prove(tried);
    errors = attempt == tried ? left : checker.check(attempt.texts());
    return true;
  }

  private static List<Fault> traced(Attempt attempt, List<TscError> errors) {
    return errors.stream().map(new Tracer(attempt)::trace).filter(Objects::nonNull).toList();
  }
}
