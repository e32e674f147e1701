package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.constraints.Helpers;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** One attempt to fill a gap from the evidence. */
final class Guess {

  /** What all guesses about one program share. */
  record Context(Flow flow, Lookalikes lookalikes, Unknowns unknowns, Boundary boundary) {}

  private final Context context;
  final Flow flow;
  final Gap gap;
  final ForwardSlice evidence;
  final Lookalikes lookalikes;
  private final Unknowns unknowns;
  final List<Atom> found = new ArrayList<>();
  private final List<Type> types = new ArrayList<>();
  final List<Atom> literals = new ArrayList<>();
  private @Nullable Cause reason;
  private boolean hasArray;
  private boolean restsOnName;
  private Certainty certainty = Certainty.GUESSED;

  /** Whether a string that is none of the literals is thrown out. */
  boolean isClosed;

  /** The sorts that no test has dealt with. */
  int remaining = Sort.PRESENT;

  /** Whether it is known to be an object, if of no particular kind. */
  boolean isObject;

  Guess(Context context, Gap gap, ForwardSlice evidence) {
    this.context = context;
    this.flow = context.flow();
    this.gap = gap;
    this.evidence = evidence;
    this.lookalikes = context.lookalikes();
    this.unknowns = context.unknowns();
  }

  /** Goes by tests, demands and peers; false if there are none. */
  boolean byDemands() {
    if (new TestRules(this).asksOnlyForNothing()) {
      type(Type.Primitive.OBJECT);
      found.add(flow.knowns.of(new Type.Literal(Type.Primitive.BOOLEAN, "false")));
      return commit(true);
    }
    boolean isTested = new TestRules(this).takeTests(false);
    List<ForwardSlice.Clue> rest = isObject ? apartFromText(remainingClues()) : remainingClues();
    boolean isExplained = new DemandRules(this, rest).explain();
    if (!isExplained && isTested) {
      isExplained = !isClosed && new Hints(this, rest).explain(found.isEmpty());
    }
    if (!isExplained && isObject && (isTested || !evidence.peers.isEmpty())) {
      object(Obj.Form.PLAIN);
      remaining &= ~Sort.OBJECT;
    }
    if (new TestRules(this).walksData(rest)) {
      Sort.primitives(remaining & (Sort.BOOLEAN | Sort.NUMBER | Sort.STRING))
          .forEach(type -> found.add(flow.knowns.of(type)));
    } else if (!isExplained && !found.isEmpty() && new TestRules(this).switchesOn()) {
      type(Type.Primitive.BOOLEAN);
    } else if (!isExplained && !found.isEmpty()) {
      flow.net.later(Stage.OPEN, gap.cell().at, this::explainRemainder);
    }
    return commit(isExplained);
  }

  /** Takes a string if that is what the code makes of what is no object; gives the other uses. */
  private List<ForwardSlice.Clue> apartFromText(List<ForwardSlice.Clue> clues) {
    Map<Boolean, List<ForwardSlice.Clue>> sides =
        clues.stream()
            .collect(
                Collectors.partitioningBy(
                    it ->
                        it.isDemand()
                            && !Sort.meet(it.mask(), Sort.RECORD)
                            && Sort.meet(it.mask(), remaining & Sort.STRING)));
    List<ForwardSlice.Clue> primitive = sides.getOrDefault(true, List.of());
    MemberUses members = MemberUses.of(primitive);
    if (members.called().isEmpty()
        || !members.allProvidedBy(flow, flow.net.primitive(Type.Primitive.STRING))) {
      return clues;
    }
    found.add(flow.net.primitive(Type.Primitive.STRING));
    remaining &= ~Sort.STRING;
    return sides.getOrDefault(false, List.of());
  }

  /** By now the values that pass none of the tests may have met others. */
  private void explainRemainder() {
    Guess again =
        new Guess(
            context,
            gap,
            ForwardSlice.of(
                gap.cell(),
                evidence.clues.stream().mapToInt(ForwardSlice.Clue::tier).max().orElse(0) + 1,
                remaining,
                true));
    again.remaining = remaining;
    List<ForwardSlice.Clue> rest = again.remainingClues();
    if (!new DemandRules(again, rest).explain()
        && !new Hints(again, rest).explain(false)
        && new TestRules(this).takesAnything()) {
      // In `typeof count === "number" ? count : Infinity`, what fails the test is a count left out.
      Type named = Words.primitiveFor(name());
      boolean isAsNamed =
          gap.kind() == Gap.Kind.PARAMETER
              && named != null
              && found.equals(List.of(flow.knowns.of(named)))
              && gap.owner() != null
              && gap.owner().result.sorts() != Sort.BOOLEAN;
      // One type parameter cannot stand for both the lists and their leaves.
      Callable owner = new TestRules(this).isNestedList() ? null : gap.owner();
      again.found.add(
          isAsNamed
              ? flow.net.primitive(Type.Primitive.UNDEFINED)
              : unknowns.create(owner, null, found));
    }
    again.add();
  }

  /** Goes by conversions, and on request by the name. */
  boolean byHints(boolean mayUseName) {
    if (evidence.openPeer() != null
        && gap.kind() == Gap.Kind.PARAMETER
        && evidence.clues.stream().allMatch(it -> it.use() instanceof Use.Probed)) {
      return false;
    }
    // What a wrapper only hands to the function that it wraps can be anything.
    Body owner = gap.owner() == null ? null : gap.owner().body;
    boolean isRelayed =
        owner != null
            && owner.parent() != null
            && evidence.clues.isEmpty()
            && Helpers.isWrapper(owner.parent());
    return commit(new Hints(this, remainingClues()).explain(mayUseName && !isRelayed));
  }

  void asOpen() {
    Cell cell = gap.cell();
    if (gap.kind() == Gap.Kind.OUTSIDE
        || gap.kind() == Gap.Kind.CONTENTS
        || gap.kind() == Gap.Kind.SELF) {
      return;
    }
    if (cell.holder == Cell.Holder.RESULT && (evidence.meetsVoid || !evidence.goesOn)) {
      flow.net.add(cell, flow.net.primitive(Type.Primitive.VOID));
      if (evidence.isAwaited) {
        flow.emitter.emit(flow.knowns.global("Promise", Type.Primitive.VOID), cell);
      }
      return;
    }
    if (new DemandRules(this, remainingClues()).byPeers(true)) {
      commit(true);
      return;
    }
    Atom shared = evidence.openPeer();
    reason = null;
    because(Heuristic.UNCONSTRAINED, cell.at);
    found.add(shared != null ? shared : unknowns.create(gap.owner(), null, List.of()));
    commit(true);
  }

  /** Adds the kinds that the function handles but no caller passes. */
  void topUp(boolean isPublic) {
    new TestRules(this).takeTests(true);
    List<ForwardSlice.Clue> unreached =
        remainingClues().stream().filter(it -> it.cell().isVacant()).toList();
    if (!new Variants(this, evidence.clues).addUnmet()
        && !new DemandRules(this, unreached).explain()
        && isObject) {
      object(Obj.Form.PLAIN);
    }
    found.addAll(
        literals.stream().filter(it -> !Sort.meet(it.sort(), gap.cell().sorts())).toList());
    literals.clear();
    if (isPublic) {
      if (!Sort.meet(gap.cell().sorts(), Sort.ARRAY | Sort.STRING) && isOnlyIterated()) {
        array();
      }
      new TestRules(this).takeProbes();
    }
    add();
  }

  private boolean isOnlyIterated() {
    List<ForwardSlice.Clue> demands =
        evidence.clues.stream().filter(it -> it.tier() == 0 && it.isDemand()).toList();
    return !demands.isEmpty()
        && gap.cell().reason == null
        && demands.stream().allMatch(it -> it.use() instanceof Use.Iterated);
  }

  private List<ForwardSlice.Clue> remainingClues() {
    return evidence.clues.stream()
        .filter(it -> Sort.meet(it.mask(), remaining) && !it.isDoomed())
        .toList();
  }

  /** A function: a written or guessed one that it meets, or else a new one. */
  void function() {
    for (ForwardSlice.Peer peer : evidence.peers) {
      // The method of a default says nothing of what its replacement must take.
      boolean isOfDefault =
          comesFromOutside()
              && peer.cell().at.is(Kind.MEMBER)
              && peer.cell().at.role() == Role.CALLEE;
      if (peer.atom().is(Sort.FUNCTION)
          && (peer.atom() instanceof Obj obj ? obj.isGuessed() : !isOfDefault)) {
        atom(peer.atom());
        return;
      }
    }
    object(Obj.Form.FUNCTION);
  }

  /** An array: one that it meets and that has elements, or else a new one. */
  void array() {
    if (hasArray) {
      return;
    }
    hasArray = true;
    for (ForwardSlice.Peer peer : evidence.peers) {
      if (peer.atom() instanceof Obj obj && obj.is(Obj.Form.ARRAY) && obj.isGuessed()) {
        found.add(obj);
        return;
      }
    }
    object(Obj.Form.ARRAY);
  }

  /** A new object, whose parts the uses will demand. */
  @Nullable Obj object(Obj.Form form) {
    for (Atom atom : found) {
      if (atom instanceof Obj obj && obj.is(form) && obj.isGuessed()) {
        return obj;
      }
    }
    return newObject(form);
  }

  /** An object of just the members that are used; false if none can be made. */
  boolean contract() {
    Obj contract = object(Obj.Form.PLAIN);
    if (contract != null) {
      contract.isContract = true;
    }
    return contract != null;
  }

  @Nullable Obj newObject(Obj.Form form) {
    if (gap.depth() >= Limits.LEVELS_OF_GUESSED_OBJECT) {
      return null;
    }
    Cell cell = gap.cell();
    Obj obj = flow.net.object(form, cell.at);
    obj.guessDepth = gap.depth() + 1;
    obj.guessedFor = gap.owner();
    if (form == Obj.Form.FUNCTION) {
      obj.callable = flow.net.callable(null, cell.at, cell.name);
      Callable callable = obj.callable;
      flow.gap(new Gap(callable.result, Gap.Kind.PART, obj.guessDepth, gap.owner()));
      flow.net.later(Stage.NAMED, cell.at, () -> giveNothingIfIgnored(callable));
    } else if (form == Obj.Form.ARRAY) {
      obj.isList = evidence.clues.stream().noneMatch(Guess::isDestructuring);
      if (obj.isList) {
        flow.heap.entries(obj);
      }
    }
    found.add(obj);
    return obj;
  }

  /** An unknown result would become a type parameter that nothing mentions. */
  private void giveNothingIfIgnored(Callable function) {
    if (function.result.isEmpty()
        && !function.sites.isEmpty()
        && function.sites.stream().allMatch(flow.frames::dropsResult)) {
      flow.net.add(function.result, flow.net.primitive(Type.Primitive.VOID));
    }
  }

  private static boolean isDestructuring(ForwardSlice.Clue clue) {
    return clue.use() instanceof Use.Iterated it
        && it.op().is(Code.ELEMENT)
        && it.op().index() >= 0;
  }

  /**
   * What the code calls the value: an element after its list, or else after what first holds it.
   */
  String name() {
    Cell cell = gap.cell();
    String list =
        cell.holder == Cell.Holder.ELEMENT && cell.at.is(Kind.PARAMETER)
            ? Names.ofParameter(cell.at)
            : "";
    if (!cell.name.isEmpty() || list.endsWith("s")) {
      return cell.name.isEmpty() ? list.substring(0, list.length() - 1) : cell.name;
    }
    return evidence.firstName;
  }

  void atom(Atom atom) {
    found.add(atom);
  }

  /** Takes a shape that it meets. One guessed shape serves as well as all those beside it. */
  void shape(Obj shape) {
    long taken =
        found.stream().filter(it -> it instanceof Obj obj && obj.is(Obj.Form.PLAIN)).count();
    if (!found.contains(shape)
        && taken < (shape.isGuessed() && !shape.isVariant ? 1 : Limits.SHAPES_PER_GUESS)) {
      found.add(shape);
    }
  }

  void type(Type type) {
    types.add(type);
  }

  /** Keeps the first reason. */
  void because(Heuristic rule, Node at, String subject) {
    if (reason == null) {
      reason = new Cause(at, rule.reason(subject));
      certainty = rule.certainty;
      restsOnName = rule == Heuristic.NAME;
    }
  }

  void because(Heuristic rule, Node at) {
    because(rule, at, "");
  }

  /** Whether it is a link to a further object, which a loop follows until it is null. */
  private boolean endsChain() {
    return found.stream()
            .anyMatch(it -> it instanceof Obj obj && obj.is(Obj.Form.PLAIN) && obj.isGuessed())
        && evidence.probes(flow).stream()
            .anyMatch(
                it ->
                    it.tier() == 0
                        && it.use() instanceof Use.Probed probe
                        && probe.sorts() == Sort.NULL);
  }

  /** Whether it is taken for a boolean and nothing else. */
  boolean isFlag() {
    return found.isEmpty() && types.equals(List.of(Type.Primitive.BOOLEAN));
  }

  private boolean commit(boolean isExplained) {
    int sorts = found.stream().mapToInt(Atom::sort).reduce(0, (a, b) -> a | b);
    sorts |= types.stream().mapToInt(flow.knowns::sortOf).reduce(0, (a, b) -> a | b);
    for (Atom literal : literals) {
      Type.Literal type = (Type.Literal) ((Known) literal).type();
      // Beside another kind of value a compared string is a keyword; alone it is an example.
      if (isClosed && literal.is(Sort.STRING) && !Sort.meet(Sort.STRING, sorts)) {
        found.add(flow.knowns.of(type));
      } else if (!Sort.meet(literal.sort(), sorts)) {
        found.add(flow.knowns.of(isExplained && literal.is(Sort.STRING) ? type : type.base()));
      }
    }
    if (found.isEmpty() && types.isEmpty()) {
      return false;
    }
    if (gap.kind() == Gap.Kind.PARAMETER && gap.cell().holder != Cell.Holder.ELEMENT) {
      new TestRules(this).takeProbes();
    } else if (gap.kind() == Gap.Kind.PART && endsChain()) {
      found.add(flow.knowns.of(Type.Primitive.NULL));
    }
    add();
    return true;
  }

  /** What the code shows of a caller's value stands, even if no caller so far has passed it. */
  private boolean isOverruled() {
    if (flow.hooks.objections.isEmpty() || (comesFromOutside() && !restsOnName)) {
      return false;
    }
    int sorts =
        IntStream.concat(
                found.stream().mapToInt(Atom::sort), types.stream().mapToInt(flow.knowns::admitted))
            .reduce(0, (a, b) -> a | b);
    return flow.hooks.objections.stream()
        .anyMatch(it -> it.overrules(gap, sorts, comesFromOutside()));
  }

  private void add() {
    if (certainty == Certainty.GUESSED && gap.cell().isVacant() && isOverruled()) {
      return;
    }
    // The project's own calls say nothing against a guess about what other callers pass.
    boolean isProvisional =
        certainty == Certainty.GUESSED && gap.cell().isVacant() && !comesFromOutside();
    flow.net.assuming(
        isProvisional ? Basis.provisional(gap.cell()) : Basis.of(gap.cell(), certainty),
        this::addValues);
  }

  private void addValues() {
    Cell cell = gap.cell();
    if (cell.reason == null && (!found.isEmpty() || !types.isEmpty())) {
      cell.reason = reason;
    }
    boolean isPromised =
        evidence.isAwaited
            && cell.isVacant()
            && gap.kind() != Gap.Kind.OUTSIDE
            && found.stream().noneMatch(it -> it.is(Sort.PROMISE));
    if (isPromised) {
      Cell promised = flow.net.cell(cell.at);
      flow.net.edge(cell, promised, Sort.PRESENT & ~Sort.PROMISE);
      flow.emitter.emit(flow.knowns.global("Promise", flow.knowns.variableFor(promised)), cell);
    }
    found.forEach(atom -> flow.net.add(cell, atom));
    types.forEach(type -> flow.emitter.emitWritten(flow.emitter.opened(type, cell.at), cell));
  }

  /** Whether callers in other files supply the value. */
  boolean comesFromOutside() {
    return gap.owner() != null && context.boundary().isExported(gap.owner());
  }

  /** Whether other packages supply the value to a function that belongs to no class. */
  boolean comesFromOtherPackages() {
    Callable owner = gap.owner();
    return owner != null
        && owner.homes.stream().noneMatch(it -> it.is(Obj.Form.INSTANCE))
        && context.boundary().isPublic(owner);
  }

  /** Whether callers can pass plain data where the package itself has instances of a class. */
  boolean takesAsData(Atom own, MemberUses members) {
    if (own instanceof Obj literal && literal.is(Obj.Form.PLAIN)) {
      Callable owner = gap.owner();
      return !literal.isGuessed()
          && owner != null
          && context.boundary().isPublic(owner)
          && Contracts.isSmallPartOf(members, literal)
          && Contracts.areOnlyData(members, literal, evidence.clues);
    }
    return own instanceof Obj instance
        && instance.is(Obj.Form.INSTANCE)
        && comesFromOtherPackages()
        && !Words.isNamedAfter(name(), Names.ofFunction(instance.at))
        && Contracts.areOnlyData(members, instance, evidence.clues);
  }

  /** Whether it is a literal that the package keeps to itself, and so no model for its callers. */
  boolean isInternal(Obj obj) {
    Callable owner = gap.owner();
    return obj.is(Obj.Form.PLAIN)
        && obj.maker != null
        && (obj.at.is(Kind.OBJECT) || obj.maker.isSynthetic())
        && owner != null
        && context.boundary().isPublic(owner)
        && !context.boundary().goesOut(obj);
  }
}
