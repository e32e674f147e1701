package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.Library;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Answers all the errors of a round at once, each with the narrowest fix not yet tried. */
public final class Repairer {
  private static final List<RepairRule> RULES =
      List.of(
          new AlwaysDefined(),
          new ArgumentCount(),
          new BadKey(),
          new BadOperand(),
          new BadOverride(),
          new BadSignature(),
          new ComputedKey(),
          new ExcessProperty(),
          new FailedCast(),
          new FixedMember(),
          new ImplicitAny(),
          new Mismatch(),
          new MissingMember(),
          new MissingReturn(),
          new NoOverlap(),
          new NoOverload(),
          new NotCallable(),
          new PossiblyAbsent(),
          new Redeclared(),
          new TooComplex(),
          new Unassigned(),
          new UndeclaredName(),
          new UnknownValue(),
          new Unnameable());

  private static final int IMPLICIT_PARAMETER = 7006;

  private final Program program;
  private final Library library;
  private final Solution solution;
  private final BiConsumer<Fault, Throwable> crashes;
  private final Map<Integer, RepairRule> rules = new HashMap<>();
  private final History history = new History();

  private final Map<Object, String> reasons = new HashMap<>();

  /** A rule that fails leaves its error to be suppressed, and is handed to the consumer. */
  public Repairer(
      Program program, Library library, Solution solution, BiConsumer<Fault, Throwable> crashes) {
    this.program = program;
    this.library = library;
    this.solution = solution;
    this.crashes = crashes;

    RULES.forEach(rule -> rule.codes().forEach(code -> rules.put(code, rule)));
  }

  History history() {
    return history;
  }

  /** The repairs of all rounds so far. */
  public Choices repairs() {
    return history.repairs();
  }

  /** Makes the repairs that need no word from tsc, and returns them. */
  public List<Choice> prepare(Plan plan) {
    return repair(List.of(), plan, true);
  }

  /**
   * Takes back the casts that were tried in vain on the lines of these faults, which a suppression
   * will cover. False if there is none.
   */
  public boolean giveUp(List<Fault> faults) {
    Set<List<Object>> lines = new HashSet<>();
    faults.stream()
        .filter(fault -> !fault.inserted())
        .forEach(fault -> lines.add(lineOf(fault.node())));
    // A value that is assigned or returned gives other lines their types.
    return history.withdrawAll(
        node ->
            (node.role() == Role.ARGUMENT || node.role() == Role.KEY)
                && lines.contains(lineOf(node)));
  }

  private static List<Object> lineOf(Node node) {
    return List.of(node.file(), node.file().lines().line(node.start()));
  }

  /** The error that led to each repair, by the key of its choice. */
  public Map<Object, String> reasons() {
    return Collections.unmodifiableMap(reasons);
  }

  /**
   * Repairs what it can, and returns the new repairs.
   *
   * @param patient whether more rounds may follow, so that a hatch can wait for a cheaper fix
   */
  public List<Choice> repair(List<Fault> faults, Plan plan, boolean patient) {
    Scene scene = new Scene(program, library, solution, plan, history);
    Map<Fix, Fault> chosen = new LinkedHashMap<>();
    for (Fault fault : patient ? withoutEchoes(faults) : faults) {
      candidates(fault, scene).stream()
          .filter(
              fix -> !history.wasTried(fix) && !fix.repairs().stream().allMatch(scene::isChosen))
          .min(Comparator.comparing(fix -> fix.cost() == Fix.Cost.HATCH))
          .ifPresent(fix -> chosen.putIfAbsent(fix, fault));
    }
    chosen.forEach((fix, fault) -> explain(fix, "TS" + fault.code() + ": " + fault.line(0)));
    List<Fix> fixes = new ArrayList<>(chosen.keySet());
    if (patient) {
      cureCommonCauses(fixes, plan, scene);
    }
    if (patient && fixes.stream().anyMatch(fix -> fix.cost() == Fix.Cost.SLOT)) {
      fixes.removeIf(fix -> fix.cost() == Fix.Cost.HATCH);
    }
    return apply(fixes);
  }

  /** A callback loses the types of its parameters only because of an error in the callee. */
  private static List<Fault> withoutEchoes(List<Fault> faults) {
    Set<Node> brokenCalls = new HashSet<>();
    for (Fault fault : faults) {
      Node member = fault.node().role() == Role.KEY ? fault.node().parent() : fault.node();
      if (member.is(Kind.MEMBER) && member.role() == Role.CALLEE) {
        brokenCalls.add(member.parent());
      }
    }
    return faults.stream()
        .filter(
            fault ->
                fault.code() != IMPLICIT_PARAMETER
                    || !brokenCalls.contains(fault.node().enclosingFunction().parent()))
        .toList();
  }

  private void explain(Fix fix, String reason) {
    fix.repairs().forEach(repair -> reasons.put(repair.key(), reason));
  }

  /** Puts one change of a declaration in the place of many assertions, new or standing. */
  private void cureCommonCauses(List<Fix> fixes, Plan plan, Scene scene) {
    Map<Object, Choice> assertions = new LinkedHashMap<>();
    Stream.concat(
            plan.choices().all().stream(),
            fixes.stream()
                .filter(fix -> fix.repairs().size() == 1)
                .map(fix -> fix.repairs().get(0)))
        .filter(History::isAssertion)
        .forEach(assertion -> assertions.put(assertion.key(), assertion));
    Set<Object> needless = new HashSet<>();
    List<Fix> cures = new ArrayList<>();
    for (CommonCauses.Cure cure : CommonCauses.find(assertions.values(), scene)) {
      explain(cure.fix(), cure.assertions().size() + " uses would each need an assertion");
      cures.add(cure.fix());
      history.markCure(cure.fix());
      for (Choice assertion : cure.assertions()) {
        needless.add(assertion.key());
        history.cancel(assertion);
      }
    }
    fixes.removeIf(fix -> fix.repairs().stream().anyMatch(it -> needless.contains(it.key())));
    fixes.addAll(0, cures);
  }

  List<Fix> candidates(Fault fault, Scene scene) {
    List<Fix> fixes = new ArrayList<>();
    RepairRule rule = rules.get(fault.code());
    try {
      if (rule != null && (!fault.inserted() || rule.mendsInsertedText())) {
        rule.propose(fault, scene, fixes);
      } else if (fault.slot() != null) {
        BadAnnotation.propose(fault.slot(), fixes);
      }
    } catch (RuntimeException | StackOverflowError e) {
      crashes.accept(fault, e);
    }
    return fixes;
  }

  /** Of two fixes of one place the first wins, and a use waits while its variable changes type. */
  private List<Choice> apply(List<Fix> fixes) {
    fixes.sort(Comparator.comparing(Fix::cost));
    Map<Object, Choice> round = new LinkedHashMap<>();
    Set<Node> waiting = new HashSet<>();
    for (Fix fix : fixes) {
      if (fix.repairs().stream()
          .noneMatch(
              repair -> round.containsKey(repair.key()) || waiting.contains(repair.node()))) {
        for (Choice repair : fix.repairs()) {
          round.put(repair.key(), repair);
          waiting.addAll(usesOf(repair));
        }
      }
    }
    waiting.forEach(history::withdraw);
    // A cast makes a `!` on the same expression needless, and takes it away if it comes second.
    List<Choice> repairs = new ArrayList<>(round.values());
    repairs.sort(Comparator.comparing(repair -> !(repair instanceof Choice.NonNull)));
    repairs.forEach(history::apply);
    return repairs;
  }

  private List<Node> usesOf(Choice repair) {
    Node node = repair.node();
    boolean isOnStart =
        node != null
            && node.role() == Role.VALUE
            && node.parent().is(Kind.DECLARATOR)
            && repair instanceof Choice.Cast;
    boolean isOnName =
        repair instanceof Choice.Annotate annotate && annotate.slot().part() == Slot.Part.VALUE;
    if (node != null && (isOnStart || isOnName)) {
      Node name = (isOnStart ? node.parent() : node).find(Role.TARGET);
      Symbol symbol = name != null && name.is(Kind.IDENTIFIER) ? program.symbolOf(name) : null;
      return symbol == null ? List.of() : symbol.references();
    }
    return List.of();
  }
}
