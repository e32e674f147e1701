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
import typeshift.internal.plan.view.Expandos;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the ways in which a plan that compiles might do with fewer or shorter assertions. */
public final class Simplifications {
  private final TscView view;
  private final Facts facts;
  private final Repairer repairer;
  private final History history;
  private final Set<Trial> offered = new HashSet<>();
  private final Set<Trial> retried = new HashSet<>();
  private @Nullable Trials narrowed;
  private @Nullable Trials dropped;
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
    trials.addAll(new WiderArguments(scene, claims).find());
    trials.addAll(new OptionalMembers(scene, claims).find());
    trials.addAll(new ProbedVariables(scene, claims).find());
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
    trials.addAll(0, new RefinedMembers(scene, claims, conduits).find());
    trials.replaceAll(Trial::trading);
    trials.addAll(0, LiteralKeys.find(claims, conduits));
    doubtfulOf(narrowed).filter(retried::add).forEach(offered::remove);
    Trials fresh = once(plan, trials);
    narrowed = fresh;
    return fresh;
  }

  private static Stream<Trial> doubtfulOf(@Nullable Trials earlier) {
    return earlier == null ? Stream.empty() : earlier.doubtful().stream();
  }

  /**
   * Says what is true where an assertion denies a value, and casts a function with accessors once.
   */
  public Trials withoutFalseClaims(Plan plan) {
    Scene scene = scene(plan);
    List<Trial> trials = new ArrayList<>(new OverloadedProperties(scene, facts).find());
    trials.addAll(new FalseClaims(scene, new Claims(plan.choices(), view, history), uses()).find());
    return once(plan, trials);
  }

  /** Drops each assertion, since a later change may have made it needless. */
  public Trials withoutAssertions(Plan plan) {
    Trials trials = new Trials(plan.choices(), without(plan, it -> !narrowsVariable(it)), facts);
    dropped = trials;
    return trials;
  }

  /**
   * Drops the assertions on an alias's members: tsc narrows those, as it could not under a cast.
   * The alias's own goes where tsc has narrowed the variable, and only a closure forgets that.
   */
  public Trials withoutAssertionsOnAliases(Plan plan) {
    Set<Node> renamed = new HashSet<>();
    Set<Node> doubtful = new HashSet<>();
    doubtfulOf(dropped).forEach(it -> doubtful.addAll(it.places()));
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
                    || doubtful.contains(it.node())
                    || isOnCast(it, plan)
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

  /** The cast may have gained the member since. */
  private static boolean isOnCast(Claim claim, Plan plan) {
    Node object = claim.node().find(Role.OBJECT);
    return object != null && plan.choices().typeOn(Slot.cast(object)) != null;
  }

  private List<Trial> without(Plan plan, Predicate<Claim> test) {
    return Stream.concat(
            new Claims(plan.choices(), view, history).all().stream(), storedLiterals(plan))
        .distinct()
        .filter(test)
        // This one is there to give the result its type.
        .filter(it -> it.isCast() || !SyntaxQuestions.isReturnedLookup(it.node()))
        .map(it -> Trial.replacing(List.of(it), List.of(), List.of()))
        .toList();
  }

  /** The casts of functions and objects that go straight into a place with a declared type. */
  private Stream<Claim> storedLiterals(Plan plan) {
    return plan.choices().all().stream()
        .filter(History::isAssertion)
        .map(it -> Objects.requireNonNull(it.node()))
        .filter(it -> SyntaxQuestions.isFunctionValue(it) || it.is(Kind.OBJECT))
        .filter(
            it ->
                it.parent().is(Kind.ASSIGNMENT)
                    && it.parent().parent().is(Kind.EXPRESSION_STATEMENT))
        .filter(it -> isDeclared(it.parent().child(Role.TARGET)))
        .map(it -> Claim.at(it, plan.choices()))
        .filter(Objects::nonNull);
  }

  private boolean isDeclared(Node target) {
    Node object = target.find(Role.OBJECT);
    return object == null
        ? Scene.isKnown(view.contextOf(target.parent().child(Role.VALUE)))
        : !facts.isExports(target)
            && !Expandos.declares(target, facts)
            && view.seen(object).type() != Type.Primitive.ANY;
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
