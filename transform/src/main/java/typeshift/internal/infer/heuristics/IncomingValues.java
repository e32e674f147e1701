package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Written;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.UpperBounds;
import typeshift.internal.infer.engine.UpperBounds.Demand;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives what comes into the package its upper bound: the parameters of its functions, the
 * properties of the objects that callers pass, and the results of their callbacks.
 *
 * <pre>
 * export function open(path, options) {   // options?: { strict?: boolean }
 *   const strict = { ...options }.strict === true;
 * </pre>
 */
public final class IncomingValues {
  /** Stands for the values that no test names, since hardly any code asks for a symbol. */
  private static final int UNFORESEEN = Sort.SYMBOL;

  private final Flow flow;
  private final UpperBounds bounds;
  private final List<Frame> functions;
  private final Set<Obj> objects;
  private final OwnArguments ownArguments;

  private IncomingValues(Flow flow) {
    this.flow = flow;
    Boundary.Reach reach = new Boundary(flow).ofPackage();
    functions =
        flow.frames.bases().stream()
            .filter(it -> reach.functions().contains(it.callable) && !it.body.hasFailed())
            .toList();
    objects = reach.incoming();
    ownArguments = new OwnArguments(flow, reach.outgoing());
    List<Cell> cells = new ArrayList<>();
    for (Frame function : functions) {
      function.body.parameters().forEach(op -> cells.add(flow.frames.cell(op)));
      function.callable.taken.forEach(rest -> cells.add(rest.elements()));
    }
    for (Obj obj : objects) {
      obj.slots.values().forEach(slot -> cells.add(slot.stored));
      if (obj.entries != null) {
        cells.add(obj.entries.seen);
      }
      if (obj.callable != null) {
        cells.add(obj.callable.result);
      }
    }
    bounds = new UpperBounds(flow.net, cells, flow.knowns::admitted);
  }

  /** The network must be at rest, with every gap filled. */
  public static void widen(Flow flow) {
    IncomingValues incoming = new IncomingValues(flow);
    incoming.functions.forEach(incoming::widen);
    for (Obj obj : incoming.objects) {
      if (obj.callable != null) {
        incoming.widenResult(obj.callable);
        obj.slots.values().stream()
            .filter(incoming::isMeantForOthers)
            .forEach(slot -> slot.optional = true);
      }
      if (obj.is(Obj.Form.PLAIN) && obj.entries != null) {
        incoming.widenEntries(obj.entries);
      }
      if (obj.is(Obj.Form.PLAIN)) {
        obj.slots.values().stream().filter(PropertySlot::isDefined).forEach(incoming::widen);
      }
    }
  }

  private void widen(Frame function) {
    for (Callable.Rest rest : function.callable.taken) {
      Cell elements = rest.elements();
      // What is asked of one of them is not asked of all.
      boolean isMixed = Integer.bitCount(elements.sorts() & Sort.PRESENT) > 1;
      boolean isGuessed = elements.objects(Obj.Form.PLAIN).stream().anyMatch(Obj::isGuessed);
      boolean isFree = isUnconstrained(elements, 0);
      if ((isMixed && isFree && bounds.tier(elements, UNFORESEEN, Demand.KEPT) == 0)
          || (!elements.isVacant()
              && !elements.isOpen()
              && (isMixed || isGuessed || isUnconstrained(elements, 1))
              && isRelayed(elements))
          || endsInCallback(function, elements)) {
        admit(
            elements,
            Type.Primitive.UNKNOWN,
            "other packages can call it, and it asks the same of none of these");
      }
    }
    function.callable.isPublic = true;
    boolean mayEnd = true;
    List<Op> parameters = function.body.parameters();
    for (int i = parameters.size() - 1; i >= 0; i--) {
      Op parameter = parameters.get(i);
      Node node = parameter.node();
      Cell cell = flow.frames.cell(parameter);
      Node annotation = node.find(Role.TYPE);
      if (node.has(Flag.REST) || (annotation != null && flow.written.of(node) != null)) {
        mayEnd &= node.has(Flag.REST) || node.has(Flag.OPTIONAL);
        continue;
      }
      boolean wasOptional =
          node.find(Role.VALUE) != null || Sort.meet(cell.sorts(), Sort.UNDEFINED);
      if (mayEnd && !wasOptional && mayBeLeftOut(parameter, cell)) {
        admit(
            cell,
            Type.Primitive.UNDEFINED,
            "other packages can call it, and it copes without this");
      } else {
        mayEnd &= wasOptional;
      }

      Type written = flow.written.of(node);
      if (written != null && !Written.isVague(written)) {
        continue;
      }
      if (written == null && takesAnything(parameter, cell)) {
        admit(
            cell,
            Type.Primitive.UNKNOWN,
            "other packages can call it, and it relies on nothing about this value");
      } else {
        ownArguments.generalize(cell, function.callable);
        admitAllThatIsExpected(cell);
      }
    }
  }

  private void admit(Cell cell, Type.Primitive type, String why) {
    if (type == Type.Primitive.UNKNOWN) {
      cell.reason = new Cause(cell.at, why);
    }
    flow.net.assuming(
        Basis.of(cell, Certainty.DEMANDED), () -> flow.net.add(cell, flow.net.primitive(type)));
  }

  /** The first tier at which undefined would make the code fail, or give nonsense. */
  private int tierOfNeed(Cell cell) {
    return bounds.tier(cell, Sort.UNDEFINED, Demand.RELIED_ON, Demand.KEYED);
  }

  /** Whether the code asks if the value is there before anything needs or stores it. */
  private boolean copesWithout(Cell cell) {
    boolean isStoredAsItIs = cell.isStored();
    int asked = bounds.tier(cell, Sort.UNDEFINED, Demand.PROBED);
    if (!bounds.meets(cell, Sort.UNDEFINED, Demand.CONVERTED, Demand.KEPT)) {
      asked = Math.min(asked, bounds.tier(cell, Sort.UNDEFINED, Demand.TESTED));
    }
    return asked <= Limits.TIERS_TO_PROBE
        && asked + 1 < tierOfNeed(cell)
        && asked < bounds.tier(cell, Sort.UNDEFINED, Demand.CONVERTED)
        && asked <= bounds.tier(cell, Sort.UNDEFINED, Demand.KEPT) + (isStoredAsItIs ? 1 : 0);
  }

  private boolean mayBeLeftOut(Op parameter, Cell cell) {
    if (parameter.index() == 0 && Words.suggestsError(cell.name)) {
      // Callers report success with `done()`.
      return bounds.tier(cell, Sort.UNDEFINED, Demand.PROBED) <= 1
          && tierOfNeed(cell) > UpperBounds.LAST_TIER;
    }
    if (parameter.index() == 0 && !Words.suggestsOptions(cell.name)) {
      // A function has no use without the thing that it works on.
      return false;
    }
    boolean isNeeded = tierOfNeed(cell) <= UpperBounds.LAST_TIER;
    // The same goes for the objects that a general merge is given.
    boolean hasOptions =
        Words.suggestsOptions(cell.name)
            || cell.objects(Obj.Form.PLAIN).stream()
                .anyMatch(it -> it.isGuessed() && !it.slots.isEmpty());
    boolean isOnlyCopied =
        !isNeeded && hasOptions && bounds.meets(cell, Sort.UNDEFINED, Demand.COPIED);
    boolean isOnlyFallback =
        !isNeeded
            && bounds.tier(cell, Sort.UNDEFINED, Demand.RETURNED) <= 1
            && !bounds.meets(cell, Sort.UNDEFINED, Demand.CONVERTED)
            && bounds.tier(cell, Sort.UNDEFINED, Demand.KEPT) > 1
            && parameter.body().ops().stream().filter(it -> it.is(Code.RETURN)).count() > 1;
    boolean isUnused =
        !bounds.meets(cell, Sort.ALL, Demand.values())
            && !parameter.body().usesArguments()
            && cell.name.startsWith("_");
    // In `(word, count, inclusive)`, a flag that is left out keeps the count from being printed.
    boolean isFollowed = parameter.index() + 1 < parameter.body().parameters().size();
    boolean isOnlyCompared =
        !isNeeded
            && bounds.tier(cell, Sort.UNDEFINED, Demand.COMPARED) == 0
            && !bounds.meets(cell, Sort.UNDEFINED, Demand.KEPT, Demand.RETURNED)
            && isFollowed;
    return copesWithout(cell)
        || isOnlyCompared
        || isOnlyCoerced(parameter)
        || isOnlyCopied
        || isOnlyFallback
        || isUnused;
  }

  /** Whether a value that no test names gets through the code unharmed. */
  private boolean isUnconstrained(Cell cell, int tiers) {
    return bounds.tier(
                cell, UNFORESEEN, Demand.RELIED_ON, Demand.KEYED, Demand.CONVERTED, Demand.COMPARED)
            > tiers
        && bounds.tier(cell, Sort.RECORD | Sort.FUNCTION, Demand.RELIED_ON, Demand.COPIED)
            > Math.min(tiers, 1);
  }

  private boolean takesAnything(Op parameter, Cell cell) {
    if (cell.isOpen() && Sort.within(cell.sorts(), Sort.NULLISH)) {
      return false;
    }
    if (isOnlyExamined(parameter, cell)) {
      return true;
    }
    if (flow.library.written(parameter.node()) == Type.Primitive.ANY
        && parameter.node().find(Role.TYPE) == null
        && cell.concept.isEmpty()) {
      // The comment says so, and only uses nearby can say otherwise.
      return isUnconstrained(cell, 1);
    }
    if (cell.reason != null
        && bounds.tier(cell, UNFORESEEN, Demand.TESTED) == 0
        && bounds.tier(cell, UNFORESEEN, Demand.KEPT) <= 1
        && isUnconstrained(cell, 1)
        && !cell.objects(Obj.Form.INSTANCE).isEmpty()
        && !parameter.body().usesArguments()) {
      // One kind gets special treatment, and all else is stored as it is.
      return true;
    }
    if (!isUnconstrained(cell, UpperBounds.LAST_TIER) || parameter.body().usesArguments()) {
      return false;
    }
    if (isOnlyPrinted(parameter, cell)) {
      return true;
    }
    return bounds.meets(cell, UNFORESEEN, Demand.KEPT, Demand.RETURNED)
        ? isMixed(cell) || cell.isVacant() || holdsOnlyOthersFunctions(cell)
        : bounds.meets(cell, UNFORESEEN, Demand.TESTED)
            && !bounds.meets(
                cell,
                Sort.PRESENT,
                Demand.RELIED_ON,
                Demand.KEYED,
                Demand.CONVERTED,
                Demand.KEPT,
                Demand.RETURNED);
  }

  /** One or two kinds of value are what people would write, though others would pass too. */
  private static boolean isMixed(Cell cell) {
    return cell.atoms().stream()
            .filter(it -> !it.is(Sort.NULLISH))
            .mapToInt(Atom::sort)
            .distinct()
            .count()
        > 2;
  }

  private void widen(PropertySlot slot) {
    if (Boolean.FALSE.equals(slot.optional) && slot.stored.reason == null) {
      return;
    }
    Node holder = slot.owner.at;
    boolean isOption =
        holder.is(Kind.PARAMETER)
            && (Words.suggestsOptions(Names.ofParameter(holder))
                || holder.find(Role.VALUE) != null);
    boolean isAsked =
        isOption
            ? copesWithout(slot.stored)
                || (tierOfNeed(slot.stored) > 1
                    && bounds.tier(slot.stored, Sort.UNDEFINED, Demand.COMPARED, Demand.COPIED)
                        <= 1)
                || isOnlyKey(slot)
            : copesWithout(slot.stored)
                && bounds.tier(slot.stored, Sort.UNDEFINED, Demand.PROBED, Demand.TESTED) == 0;
    if (isAsked || isFilledIn(slot)) {
      slot.optional = true;
    }
  }

  /** Whether the package writes the property, without having needed it first. */
  private boolean isFilledIn(PropertySlot slot) {
    return !slot.writes.isEmpty()
        && slot.reads.stream()
            .noneMatch(
                read ->
                    slot.writes.stream()
                            .anyMatch(
                                write -> write.body() == read.body() && read.id() < write.id())
                        && ForwardSlice.of(flow.frames.cell(read), 1).tierOfUnguardedUse(flow)
                            <= 1);
  }

  private void widenResult(Callable callback) {
    Cell result = callback.result;
    if (result.isVacant()
        || result.isOpen()
        || callback.sites.stream().anyMatch(it -> it.constructs || it.isImplied)) {
      return;
    }
    boolean isOnlyReturned =
        bounds.meets(result, UNFORESEEN, Demand.RETURNED)
            && !bounds.meets(result, UNFORESEEN, Demand.KEPT, Demand.PROBED);
    boolean isKeptWhole = isMixed(result) && bounds.meets(result, UNFORESEEN, Demand.KEPT);
    if ((isOnlyReturned || isKeptWhole) && isUnconstrained(result, UpperBounds.LAST_TIER)) {
      admit(
          result,
          Type.Primitive.UNKNOWN,
          "other packages supply the function, and nothing relies on what it gives");
    }
  }

  /** {@code options.format in formats} is false without a format, which the code has a way for. */
  private static boolean isOnlyKey(PropertySlot slot) {
    return slot.reads.stream()
        .anyMatch(
            read ->
                read.users().stream()
                    .anyMatch(
                        it ->
                            it.is(Code.OPERATE)
                                && "in".equals(it.name())
                                && it.operand(0) == read));
  }

  private boolean isRelayed(Cell arguments) {
    return objects.stream()
        .anyMatch(
            it ->
                it.callable != null
                    && it.callable.spread.stream()
                        .anyMatch(
                            spread ->
                                arguments.atoms().stream()
                                    .allMatch(
                                        atom ->
                                            atom.is(Sort.NULLISH)
                                                || spread.elements().holds(atom))));
  }

  /** Whether the property is read only where the function is one of several kinds of value. */
  private boolean isMeantForOthers(PropertySlot slot) {
    return slot.reads.stream()
        .allMatch(
            read ->
                read.is(Code.READ)
                    && Integer.bitCount(flow.frames.cell(read.operand(0)).sorts() & Sort.PRESENT)
                        > 1);
  }

  /** A function that was guessed for another parameter, and got here, says nothing of this one. */
  private static boolean holdsOnlyOthersFunctions(Cell cell) {
    return cell.atoms().stream()
        .allMatch(
            it ->
                it.is(Sort.NULLISH)
                    || (it.is(Sort.FUNCTION)
                        && cell.basisOf(it).gap != null
                        && cell.basisOf(it).gap != cell));
  }

  /** {@code at = ~~at} and {@code at = at | 0} are there to make zero of nothing. */
  private static boolean isOnlyCoerced(Op parameter) {
    Symbol symbol =
        parameter.body().unit().bindings().symbolOf(parameter.node().child(Role.TARGET));
    List<Node> writes = symbol == null ? List.of() : symbol.writes();
    Node value =
        writes.isEmpty() || !writes.get(0).parent().is(Kind.ASSIGNMENT)
            ? null
            : writes.get(0).parent().child(Role.VALUE);
    return value != null
        && symbol != null
        && value.source().replace(" ", "").replace(symbol.name(), "x").matches("~~x|x(\\||>>>?)0")
        && symbol.references().stream().noneMatch(it -> it.start() < writes.get(0).start());
  }

  /**
   * What is asked far away, of a value that a dictionary only hands on, is meant for other values.
   */
  private void widenEntries(PropertySlot entries) {
    Cell values = entries.seen;

    if (entries.writes.isEmpty()
        && !values.isVacant()
        && !values.isOpen()
        && Sort.within(values.sorts(), Sort.PRIMITIVE | Sort.NULLISH)
        && entries.owner.slots.isEmpty()
        && isUnconstrained(values, 1)
        && bounds.meets(values, UNFORESEEN, Demand.KEPT)) {
      admit(
          entries.stored,
          Type.Primitive.UNKNOWN,
          "other packages fill it, and its values are only stored");
    }
  }

  /** {@code const done = args.pop()} says nothing of the arguments before it. */
  private boolean endsInCallback(Frame function, Cell elements) {
    return elements.sorts() == Sort.FUNCTION
        && function.body.ops().stream()
            .anyMatch(
                op ->
                    op.is(Code.CALL)
                        && "pop".equals(op.name())
                        && flow.frames.cell(op.operand(1)).objects(Obj.Form.ARRAY).stream()
                            .anyMatch(
                                it ->
                                    it.entries != null
                                        && it.entries.seen.sorts() == Sort.FUNCTION));
  }

  /** {@code String(value)} takes more than the number that the package happens to pass. */
  private boolean isOnlyPrinted(Op parameter, Cell cell) {
    Type.Primitive named = Words.primitiveFor(cell.name);
    return cell.reason == null
        && !cell.isVacant()
        && Sort.within(cell.sorts(), Sort.PRIMITIVE | Sort.NULLISH)
        && (named == null || !Sort.meet(Sort.of(named), cell.sorts()))
        && !bounds.meets(cell, Sort.ALL, Demand.values())
        && parameter.body().ops().stream()
            .anyMatch(
                op ->
                    op.is(Code.CALL)
                        && op.arguments().stream().anyMatch(it -> it.origin() == parameter));
  }

  /**
   * Whether the function only finds out what it was given, to say so or to throw.
   *
   * <pre>const isThenable = (value) => !!value &amp;&amp; typeof value.then === "function";</pre>
   */
  private boolean isOnlyExamined(Op parameter, Cell cell) {
    Cell result = flow.frames.base(parameter.body()).callable.result;
    boolean isPredicate = (result.sorts() & Sort.PRESENT) == Sort.BOOLEAN;
    if ((!isPredicate && !result.isVacant())
        || parameter.index() > 0
        || bounds.meets(cell, Sort.PRESENT, Demand.KEPT)
        || cell.objects(Obj.Form.INSTANCE).size() == 1) {
      return false;
    }
    List<Use> questions = new ArrayList<>();
    for (ForwardSlice.Clue clue : ForwardSlice.of(cell, 1).clues()) {
      if (clue.use() instanceof Use.Member member
          && isPredicate
          && !member.isWrite()
          && !Sort.meet(clue.mask(), Sort.NULLISH)) {
        ForwardSlice.of(member.value(), 0).clues().forEach(it -> questions.add(it.use()));
      } else if (!clue.isDoomed() || clue.use() instanceof Use.Tested) {
        questions.add(clue.use());
      }
    }
    return questions.stream()
            .allMatch(
                it ->
                    it instanceof Use.Tested
                        || it instanceof Use.Probed
                        || it instanceof Use.Tagged
                        || (it instanceof Use.Paired
                            && String.valueOf(it.op().name()).matches("[=!]==?")))
        && questions.stream()
            .anyMatch(
                it ->
                    it instanceof Use.Tested test
                        && test.op().test().form() == Test.Form.TYPEOF
                        && (isPredicate || !test.survivesFailing()));
  }

  /** {@code new Date(when)} takes a string as well as the number that the package passes. */
  private void admitAllThatIsExpected(Cell cell) {
    List<ForwardSlice.Clue> clues = ForwardSlice.of(cell, 1).clues();
    if (cell.reason == null
        && clues.size() == 1
        && clues.get(0).tier() == 0
        && clues.get(0).use() instanceof Use.Expects expects
        && !expects.weak()
        && Words.primitiveFor(cell.name) == null
        && !cell.isVacant()
        && Sort.within(cell.sorts(), Sort.PRIMITIVE)
        && !bounds.meets(cell, Sort.PRESENT, Demand.KEPT, Demand.RETURNED)) {
      List<Type> options = Types.alternatives(expects.type());
      if (options.size() <= Limits.ALTERNATIVES_OF_DEMAND
          && options.stream().noneMatch(flow.knowns::mentionsCell)) {
        options.stream()
            .filter(it -> !Sort.meet(flow.knowns.sortOf(it), Sort.NULLISH | cell.sorts()))
            .forEach(
                it ->
                    flow.net.assuming(
                        Basis.of(cell, Certainty.DEMANDED),
                        () -> flow.emitter.emitWritten(it, cell)));
      }
    }
  }
}
