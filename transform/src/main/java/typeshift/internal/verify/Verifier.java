package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.edit.Edit;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planner;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.project.FileNames;
import typeshift.internal.solution.Solution;
import typeshift.internal.verify.repair.Fault;
import typeshift.internal.verify.repair.Repairer;

/** Turns a plan into texts that are proved to run as before, and that tsc accepts. */
public final class Verifier {
  private static final int REPAIR_ROUNDS = 7;
  private static final int PATIENT_ROUNDS = 4;

  /** From so many lines, a check costs enough to leave out the files that were clean. */
  private static final int LARGE = 20_000;

  private static final Pattern OWN_SUPPRESSION =
      Pattern.compile("@(?:ts|vue)-expect-error typeshift\\(");

  private final Program program;
  private final Planner planner;
  private final Consumer<Message> report;
  private final Prover prover;
  private final Repairer repairer;
  private final Findings findings;
  private final Finisher finisher;
  private final Set<String> crashes = new HashSet<>();
  private final Set<Fault.Key> givenUp = new HashSet<>();
  private Attempt attempt;

  private int errorsBeforeRepair;

  /** Applies the plan as it is before any repair. */
  public Verifier(
      Program program,
      Library library,
      Solution solution,
      Planner planner,
      Finish finish,
      Consumer<Message> report) {
    this.program = program;
    this.planner = planner;
    this.report = report;
    this.prover = new Prover(report);
    this.repairer = new Repairer(program, library, solution, this::reportCrash);
    this.findings = new Findings(solution.messages());
    this.finisher = new Finisher(program, library, finish, report);
    this.attempt = replan();
  }

  /** The result without tsc's opinion. */
  public Verdict unverified() {
    attempt = prover.apply(Debug.timed("plan", () -> planner.renamed(attempt.plan())));
    attempt = Debug.timed("prove", () -> prover.prove(attempt));
    finisher.finishUnchecked(attempt);
    return verdict(null);
  }

  /** The result, repaired until tsc accepts it. If tsc cannot be run, it says so and goes on. */
  public Verdict verified(Workbench workbench) {
    return verified(workbench, true);
  }

  /** The repaired plan with its final names, for a caller that will change it and verify again. */
  public Verdict repaired(Workbench workbench) {
    return verified(workbench, false);
  }

  /** Goes on from an earlier verifier's plan, and leaves the errors that it had to leave. */
  public Verifier after(Verifier earlier) {
    givenUp.addAll(earlier.givenUp);
    return this;
  }

  private Verdict verified(Workbench workbench, boolean finishes) {
    if (attempt.files().isEmpty()) {
      return unverified();
    }
    String reason;
    try {
      Checker checker = new Checker(program, workbench.compiler());
      warnOfUncheckedComponents(workbench.compiler());
      List<TscError> errors = tidy(repair(checker), checker);
      Simplifier simplifier = new Simplifier(planner, prover, checker, repairer, attempt, errors);
      simplifier.run(lines() > LARGE);
      attempt = simplifier.attempt();
      errors = rename(simplifier.errors(), checker);
      if (finishes) {
        finisher.finish(attempt, errors, findingsAmong(errors), checker);
      } else if (lines() > LARGE) {
        faultsOf(errors).forEach(fault -> givenUp.add(fault.key()));
      }
      return verdict(checker);
    } catch (TscFailure e) {
      reason = String.valueOf(e.getMessage());
    } catch (IOException e) {
      reason = "a temporary copy of the project cannot be made: " + e.getMessage();
    }
    Place project = Place.of(program.project().root());
    report.accept(Message.warning("unverified", project, "the result is unverified: " + reason));
    return unverified();
  }

  private void warnOfUncheckedComponents(Compiler compiler) {
    if (!compiler.readsComponents()
        && attempt.files().keySet().stream().anyMatch(unit -> FileNames.isVue(unit.path()))) {
      String text = "the Vue components are unverified, since only vue-tsc can check them";
      report.accept(
          Message.warning("unverified", Place.of(program.project().root()), text)
              .withHelp("install `vue-tsc` and `typescript@6`, and run again"));
    }
  }

  /** Repairs while that helps, and returns the errors that are left in the proved attempt. */
  private List<TscError> repair(Checker checker) throws IOException, TscFailure {
    if (!Debug.timed("prepare", () -> repairer.prepare(attempt.plan())).isEmpty()) {
      attempt = replan();
    }
    List<TscError> errors = checker.check(attempt.texts());
    errorsBeforeRepair = errors.size();
    int lines = lines();

    while (true) {
      Attempt checked = attempt;
      int round = checker.round();
      boolean mayBeBroken = errors.stream().allMatch(TscError::mayBeSyntax);
      if (mayBeBroken || round > REPAIR_ROUNDS || !improve(errors, round)) {
        Attempt readable = withoutUnreadable(checked, errors);
        attempt = Debug.timed("prove", () -> prover.prove(readable));
        if (attempt == checked
            && !(mayBeBroken && round <= REPAIR_ROUNDS && improve(errors, round))) {
          return errors;
        }
      }

      errors =
          lines > LARGE && round > 1
              ? checker.checkChanges(attempt.texts())
              : checker.check(attempt.texts());
    }
  }

  /** No suppression covers a syntax error, so an inserted type that tsc cannot read is left out. */
  private Attempt withoutUnreadable(Attempt checked, List<TscError> errors) {
    Tracer tracer = new Tracer(checked);
    boolean isChanged = false;
    for (TscError error : errors) {
      Edit edit = error.isSyntax() ? tracer.writerOf(error) : null;
      isChanged |= edit != null && edit.isTypeOnly() && prover.ban(edit);
    }
    return isChanged ? prover.apply(checked.plan()) : checked;
  }

  /** Takes out the repairs that did not help, if that leaves no more lines to suppress. */
  private List<TscError> tidy(List<TscError> errors, Checker checker)
      throws IOException, TscFailure {
    if (errors.isEmpty() || lines() > LARGE || !repairer.giveUp(faultsOf(errors))) {
      return errors;
    }
    Attempt before = attempt;
    attempt = prover.prove(replan());
    List<TscError> left = checker.check(attempt.texts());
    if (linesWith(left) <= linesWith(errors) && attempt.files().size() == before.files().size()) {
      return left;
    }
    attempt = before;
    return errors;
  }

  /** Takes the final names, unless tsc finds more errors with them. */
  private List<TscError> rename(List<TscError> errors, Checker checker)
      throws IOException, TscFailure {
    Attempt next = prover.apply(Debug.timed("plan", () -> planner.renamed(attempt.plan())));
    if (next.texts().equals(attempt.texts())) {
      return errors;
    }
    next = prover.prove(next);
    boolean mayMissSome = checker.wasPartial();
    List<TscError> left = checker.check(next.texts());
    if (isWorse(left, errors)) {
      List<TscError> all = mayMissSome ? checker.check(attempt.texts()) : errors;
      if (isWorse(left, all)) {
        return all;
      }
    }
    attempt = next;
    return left;
  }

  private static boolean isWorse(List<TscError> errors, List<TscError> before) {
    return errors.stream().anyMatch(TscError::isSyntax) || linesWith(errors) > linesWith(before);
  }

  private static long linesWith(List<TscError> errors) {
    return errors.stream()
        .map(error -> Objects.requireNonNull(error.span()))
        .map(span -> new Findings.Line(span.path(), span.line()))
        .distinct()
        .count();
  }

  private int lines() {
    return attempt.files().keySet().stream().mapToInt(unit -> unit.syntax().lines().count()).sum();
  }

  /** The errors that may be repaired. */
  private List<Fault> faultsOf(List<TscError> errors) {
    return errors.stream()
        .filter(error -> !error.isAboutEmit())
        .map(new Tracer(attempt)::trace)
        .filter(fault -> fault != null && findings.behind(fault) == null)
        .filter(fault -> !givenUp.contains(fault.key()))
        .toList();
  }

  /** Makes repairs until one changes the text. False if none does. */
  private boolean improve(List<TscError> errors, int round) {
    List<Fault> faults = faultsOf(errors);
    for (int tries = 0; tries < REPAIR_ROUNDS && !faults.isEmpty(); tries++) {
      boolean patient = round <= PATIENT_ROUNDS && tries == 0;
      List<Choice> repairs =
          Debug.timed("repair", () -> repairer.repair(faults, attempt.plan(), patient));
      if (repairs.isEmpty() && patient) {
        continue;
      } else if (repairs.isEmpty()) {
        return false;
      }
      Transcript.keepRepairs(program.project().root(), round, repairs, repairer.reasons());
      Attempt next;
      try {
        next = replan();
      } catch (RuntimeException | StackOverflowError e) {
        // The attempt before still stands, and its errors can be suppressed.
        report.accept(Crashes.warning(Place.of(program.project().root()), "writing repairs", e));
        return false;
      }
      if (!next.texts().equals(attempt.texts())) {
        attempt = next;
        return true;
      }
    }
    return false;
  }

  private Attempt replan() {
    Plan plan = Debug.timed("plan", () -> planner.plan(repairer.repairs()));
    return Debug.timed("rewrite", () -> prover.apply(plan));
  }

  /** The lines of the result on which tsc repeats a finding. */
  private Map<Findings.Line, Message> findingsAmong(List<TscError> errors) {
    Tracer tracer = new Tracer(attempt);
    Map<Findings.Line, Message> found = new HashMap<>();
    for (TscError error : errors) {
      TscError.Span span = Objects.requireNonNull(error.span());
      Optional.ofNullable(tracer.trace(error))
          .map(findings::behind)
          .ifPresent(
              finding -> found.putIfAbsent(new Findings.Line(span.path(), span.line()), finding));
    }
    return found;
  }

  private void reportCrash(Fault fault, Throwable failure) {
    if (crashes.add(fault.code() + failure.getClass().getName())) {
      report.accept(Crashes.warning(Place.of(fault.node()), "repairing an error here", failure));
    }
  }

  private Verdict verdict(@Nullable Checker checker) {
    Map<Path, String> texts = finisher.texts();
    prover.finish(attempt.plan());
    long suppressions =
        texts.values().stream()
            .filter(text -> text.contains("-expect-error typeshift("))
            .mapToLong(text -> OWN_SUPPRESSION.matcher(text).results().count())
            .sum();
    return new Verdict(
        attempt.plan(),
        attempt.files(),
        texts,
        repairer.reasons(),
        (int) suppressions,
        checker != null,
        errorsBeforeRepair,
        finisher.errorsLeft(),
        checker == null ? List.of() : checker.optionsToSwitchOn());
  }
}
