package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the ways in which a plan that compiles might do with fewer or shorter assertions. */
public final class Simplifications {
  private final TscView view;
  private final Facts facts;
  private final Repairer repairer;
  private final History history;
  private final Set<Trial> offered = new HashSet<>();
  private @Nullable FunctionUses uses;

  public Simplifications(TscView view, Repairer repairer) {
    this.view = view;
    this.facts = view.facts();
    this.repairer = repairer;
    this.history = repairer.history();
  }

  /** Lets parameters, variables and members hold what is asserted on the way into them. */
  public Trials widerPlaces(Plan plan) {
    Claims claims = new Claims(plan.choices(), view, history);
    Scene scene = scene(plan);
    List<Trial> trials = new ArrayList<>(new MeantAnys(scene, claims).find());
    trials.addAll(new MockedFunctions(scene, claims).find());
    trials.addAll(new ReplacedElements(scene, claims).find());
    trials.addAll(new ComponentProps(scene, claims).find());
    trials.addAll(new StaleNarrowings(scene, claims).find());
    trials.addAll(new OptionalMembers(scene, claims).find());
    trials.addAll(new WiderPlaces(scene, claims, uses()).find());
    trials.addAll(new CalledPlaces(scene, claims, uses()).find());
    trials.addAll(new UniformRecords(scene, claims).find());
    return once(plan, trials);
  }

  /** Answers the errors that the trials have caused in a plan, or gives those trials up. */
  public void trade(Trials trials, Plan tried, List<Fault> faults) {
    trials.trade(faults, new Trades(repairer, scene(tried))::answer);
  }

  /** Gives parameters, variables, members and results the types that their uses assert. */
  public Trials narrowerPlaces(Plan plan) {
    Scene scene = scene(plan);
    NarrowerPlaces places = new NarrowerPlaces(scene, uses(), view);
    Stream<Trial> refined =
        plan.edits().keySet().stream()
            .flatMap(unit -> VariableClaims.in(unit, plan, scene).stream())
            .map(places::of)
            .filter(Objects::nonNull);
    Claims claims = new Claims(plan.choices(), view, history);
    Conduits conduits = new Conduits(scene, uses(), view);
    List<Trial> trials = new ArrayList<>(NarrowerFlows.find(scene, claims, conduits, uses()));
    refined.forEach(trials::add);
    trials.addAll(new AssertedKinds(scene, claims, uses(), view).find());
    trials.replaceAll(Trial::trading);
    trials.addAll(0, LiteralKeys.find(claims, conduits));
    return once(plan, trials);
  }

  /** Says what is true, where an assertion denies a value that can get there. */
  public Trials withoutFalseClaims(Plan plan) {
    return once(
        plan,
        new FalseClaims(scene(plan), new Claims(plan.choices(), view, history), uses()).find());
  }

  /** Drops each assertion, since a later change may have made it needless. */
  public Trials withoutAssertions(Plan plan) {
    return new Trials(plan.choices(), without(plan, it -> !narrowsVariable(it)), facts);
  }

  /**
   * Drops the assertions on an alias's members: tsc narrows those, as it could not under a cast.
   * The alias's own goes where tsc has narrowed the variable, and only a closure forgets that.
   */
  public Trials withoutAssertionsOnAliases(Plan plan) {
    Set<Node> renamed = new HashSet<>();
    List<Trial> trials = new ArrayList<>();
    for (Choice choice : plan.choices().all()) {
      if (choice instanceof Choice.Alias alias) {
        renamed.addAll(alias.uses());
        Node function = alias.statement().enclosingFunction();
        if (alias.uses().stream().anyMatch(it -> !it.enclosingFunction().equals(function))) {
          trials.add(new Trial(List.of(alias.bare()), alias.uses()));
        }
      }
    }
    trials.addAll(
        without(
            plan,
            it ->
                renamed.contains(it.node().firstLeaf())
                    || isOnAsserted(it, plan)
                    || narrowsVariable(it)));
    return new Trials(plan.choices(), trials, facts);
  }

  /** Without it tsc forgets what the variable holds, and every later use would seem at fault. */
  private static boolean narrowsVariable(Claim claim) {
    Node value = claim.node().withParentheses();
    return value.role() == Role.VALUE
        && value.parent().is(Kind.ASSIGNMENT)
        && value.parent().child(Role.TARGET).is(Kind.IDENTIFIER);
  }

  /** While both were dropped, the error may have been about the inner expression alone. */
  private static boolean isOnAsserted(Claim claim, Plan plan) {
    Node object = claim.node().find(Role.OBJECT);
    return object != null
        ? plan.choices().typeOn(Slot.cast(object)) != null
        : SyntaxQuestions.outcomes(claim.node()).stream()
            .anyMatch(it -> !it.equals(claim.node()) && Claim.at(it, plan.choices()) != null);
  }

  private List<Trial> without(Plan plan, Predicate<Claim> test) {
    return new Claims(plan.choices(), view, history)
        .all().stream()
            .filter(test)
            // This one is there to give the result its type.
            .filter(it -> it.isCast() || !SyntaxQuestions.isReturnedLookup(it.node()))
            .map(it -> Trial.replacing(List.of(it), List.of(), List.of()))
            .toList();
  }

  /** Gives a name to each variable that is asserted alike again and again. */
  public Trials withAliases(Plan plan) {
    Scene scene = scene(plan);
    List<Trial> trials = new ArrayList<>();
    plan.edits()
        .keySet()
        .forEach(unit -> trials.addAll(new RepeatedAssertions(scene, plan, unit).find()));
    return new Trials(plan.choices(), trials, facts);
  }

  /** Declares once each object type that several casts spell out. */
  public Trials withNamedTypes(Plan plan) {
    List<Trial> trials = new ArrayList<>(RefinedNames.find(plan.choices()));
    trials.addAll(CastNames.find(plan.choices()));
    return new Trials(plan.choices(), trials, facts);
  }

  /** Leaves out what an earlier pass has tried. */
  private Trials once(Plan plan, List<Trial> found) {
    Trials trials =
        new Trials(
            plan.choices(), found.stream().filter(it -> !offered.contains(it)).toList(), facts);
    offered.addAll(trials.standing());
    trials.standing().forEach(trial -> trial.choices().forEach(history::noteAdded));
    return trials;
  }

  private Scene scene(Plan plan) {
    return new Scene(facts.program(), facts.library(), facts.solution(), plan, history);
  }

  private FunctionUses uses() {
    if (uses == null) {
      uses = new FunctionUses(facts.program(), facts.solution());
    }
    return uses;
  }
}
