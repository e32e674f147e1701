package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planner;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.solve.Solution;
import typeshift.internal.syntax.Lines;
import typeshift.internal.verify.repair.Fault;
import typeshift.internal.verify.repair.Repairer;

/** Turns a plan into texts that are proved to run as before, and that tsc accepts. */
public final class Verifier {
  private static final int REPAIR_ROUNDS = 7;
  private static final int PATIENT_ROUNDS = 3;
  private static final int SILENCING_ROUNDS = 3;
  private static final Pattern OWN_SUPPRESSION = Pattern.compile("@ts-expect-error typeshift\\(");

  private final Program program;
  private final Planner planner;
  private final Consumer<Message> report;
  private final Prover prover;
  private final Repairer repairer;
  private final Findings findings;
  private final Set<String> crashes = new HashSet<>();
  private Attempt attempt;
  private int round;
  private int errorsBeforeRepair;

  /** Applies the plan as it is before any repair. */
  public Verifier(
      Program program,
      Library library,
      Solution solution,
      Planner planner,
      Consumer<Message> report) {
    this.program = program;
    this.planner = planner;
    this.report = report;
    this.prover = new Prover(report);
    this.repairer = new Repairer(program, library, solution, this::reportCrash);
    this.findings = new Findings(solution.messages());
    this.attempt = replan();
  }

  /** The result without tsc's opinion. */
  public Verdict unverified() {
    attempt = Debug.timed("prove", () -> prover.prove(attempt));
    return verdict(attempt.texts(), false, 0);
  }

  /** The result, repaired until tsc accepts it. If tsc cannot be run, it says so and goes on. */
  public Verdict verified(@Nullable Path pinnedTsc) {
    if (attempt.files().isEmpty()) {
      return unverified();
    }
    String reason;
    try (Checker checker = new Checker(program, Tsc.find(program.project().root(), pinnedTsc))) {
      return silence(repair(checker), checker);
    } catch (TscFailure e) {
      reason = String.valueOf(e.getMessage());
    } catch (IOException e) {
      reason = "a temporary copy of the project cannot be made: " + e.getMessage();
    }
    Place project = Place.of(program.project().root());
    report.accept(Message.warning("unverified", project, "the result is unverified: " + reason));
    return unverified();
  }

  /** Repairs while that helps, and returns the errors that are left in the proved attempt. */
  private List<Diagnostic> repair(Checker checker) throws IOException, TscFailure {
    List<Diagnostic> errors = check(attempt.texts(), checker);
    errorsBeforeRepair = errors.size();
    while (true) {
      Attempt checked = attempt;
      boolean mayBeBroken = errors.stream().allMatch(Diagnostic::mayBeSyntax);
      if (mayBeBroken || round > REPAIR_ROUNDS || !improve(errors)) {
        attempt = Debug.timed("prove", () -> prover.prove(checked));
        if (attempt == checked && !(mayBeBroken && round <= REPAIR_ROUNDS && improve(errors))) {
          return errors;
        }
      }
      errors = check(attempt.texts(), checker);
    }
  }

  /** Makes repairs until one changes the text. False if none does. */
  private boolean improve(List<Diagnostic> errors) {
    Tracer tracer = new Tracer(attempt);
    List<Fault> faults = new ArrayList<>();
    for (Diagnostic error : errors) {
      Fault fault = tracer.trace(error);
      if (fault != null && findings.behind(fault) == null) {
        faults.add(fault);
      }
    }
    for (int tries = 0; tries < REPAIR_ROUNDS; tries++) {
      boolean patient = round <= PATIENT_ROUNDS && tries == 0;
      List<Choice> repairs =
          Debug.timed("repair", () -> repairer.repair(faults, attempt.plan(), patient));
      if (repairs.isEmpty()) {
        return false;
      }
      Debug.keep(folder() + "repairs.txt", () -> Transcript.of(repairs));
      Attempt next = replan();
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

  private Verdict silence(List<Diagnostic> unrepaired, Checker checker)
      throws IOException, TscFailure {
    Tracer tracer = new Tracer(attempt);
    Map<Diagnostic, Message> explained = new HashMap<>();
    for (Diagnostic error : unrepaired) {
      Optional.ofNullable(tracer.trace(error))
          .map(findings::behind)
          .ifPresent(finding -> explained.put(error, finding));
    }
    Map<Path, String> texts = attempt.texts();
    List<Diagnostic> errors = unrepaired;
    for (int pass = 0; pass < SILENCING_ROUNDS && !errors.isEmpty(); pass++) {
      Silencer.Silenced silenced = Silencer.silence(texts, errors, explained);
      if (silenced.texts().equals(texts)) {
        break;
      }
      texts = silenced.texts();
      errors =
          silenced.certain() && !checker.emitsDeclarations() ? List.of() : check(texts, checker);
    }
    for (Diagnostic error : errors) {
      report.accept(unresolved(error, texts));
    }
    adviseOptions(texts, checker);
    return verdict(texts, true, errors.size());
  }

  private List<Diagnostic> check(Map<Path, String> texts, Checker checker)
      throws IOException, TscFailure {
    round++;
    long start = System.nanoTime();
    List<Diagnostic> errors = checker.check(texts);
    Debug.took("tsc, round " + round + ": " + errors.size() + " errors", start);
    Transcript.keep(folder(), program.project().root(), texts, errors);
    return errors;
  }

  private String folder() {
    Path root = program.project().root();
    return root.subpath(Math.max(0, root.getNameCount() - 2), root.getNameCount())
        + "/round-"
        + round
        + "/";
  }

  private static Message unresolved(Diagnostic error, Map<Path, String> texts) {
    Diagnostic.Span span = Objects.requireNonNull(error.span());
    Lines lines = new Lines(texts.getOrDefault(span.path(), ""));
    Place place = Place.of(span.path(), lines, span.start(lines), span.end(lines));
    return Message.error("tsc", place, "TS" + error.code() + ": " + error.text())
        .withHelp("typeshift could neither repair nor suppress this error in its result");
  }

  /** A suppression that strict options need is itself an error under looser ones. */
  private void adviseOptions(Map<Path, String> texts, Checker checker)
      throws IOException, TscFailure {
    List<String> missing = checker.optionsToSwitchOn();
    if (missing.isEmpty()) {
      return;
    }
    long errors = checker.countUnderOwnOptions(texts);
    String names = missing.stream().collect(Collectors.joining("` and `", "`", "`"));
    Place config = Place.of(program.project().config());
    String checked = "the result was checked with " + names + " on";
    Message message =
        errors == 0
            ? Message.info("not-strict", config, checked + ", and compiles without too")
            : Message.warning(
                "not-strict",
                config,
                checked + "; without, it has " + errors + (errors == 1 ? " error" : " errors"));
    report.accept(message.withHelp("switch on " + names + " in `compilerOptions`"));
  }

  private void reportCrash(Fault fault, Throwable failure) {
    if (crashes.add(fault.code() + failure.getClass().getName())) {
      report.accept(Crashes.warning(Place.of(fault.node()), "repairing an error here", failure));
    }
  }

  private Verdict verdict(Map<Path, String> texts, boolean verified, int errorsLeft) {
    prover.finish(attempt.plan());
    long suppressions =
        texts.values().stream()
            .mapToLong(text -> OWN_SUPPRESSION.matcher(text).results().count())
            .sum();
    return new Verdict(
        attempt.plan(), texts, (int) suppressions, verified, errorsBeforeRepair, errorsLeft);
  }
}
