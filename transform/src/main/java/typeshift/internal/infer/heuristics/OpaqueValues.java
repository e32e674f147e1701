package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Atom;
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
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Tells where callers may pass any value at all, because the code relies on nothing about it.
 *
 * <pre>export const isPlain = (value) => typeof value === "object" &amp;&amp; value !== null;</pre>
 *
 * @param relayed what is spread into the calls of callers' functions
 */
record OpaqueValues(Flow flow, UpperBounds bounds, List<Cell> relayed) {

  /** Stands for the values that no test names, since hardly any code asks for a symbol. */
  private static final int UNFORESEEN = Sort.SYMBOL;

  boolean takesAnything(Op parameter, Cell cell) {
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
      return isUnconstrained(cell, Limits.TIERS_TO_OWN_USE);
    }
    if (cell.reason != null
        && bounds.tier(cell, UNFORESEEN, Demand.TESTED) == 0
        && bounds.tier(cell, UNFORESEEN, Demand.KEPT) <= Limits.TIERS_TO_OWN_USE
        && isUnconstrained(cell, Limits.TIERS_TO_OWN_USE)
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

  /** Whether a value that no test names gets through the code unharmed. */
  private boolean isUnconstrained(Cell cell, int tiers) {
    return bounds.tier(
                cell, UNFORESEEN, Demand.RELIED_ON, Demand.KEYED, Demand.CONVERTED, Demand.COMPARED)
            > tiers
        && bounds.tier(cell, Sort.RECORD | Sort.FUNCTION, Demand.RELIED_ON, Demand.COPIED)
            > Math.min(tiers, Limits.TIERS_TO_OWN_USE);
  }

  private static boolean isMixed(Cell cell) {
    return cell.atoms().stream()
            .filter(it -> !it.is(Sort.NULLISH))
            .mapToInt(Atom::sort)
            .distinct()
            .count()
        > Limits.KINDS_OF_PLAIN_UNION;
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
    List<ForwardSlice.Clue> clues = ForwardSlice.of(cell, Limits.TIERS_TO_OWN_USE).clues();
    boolean asksForBrand =
        Sort.meet(result.sorts(), Sort.BOOLEAN)
            && clues.stream().anyMatch(ForwardSlice.Clue::readsBrand);
    if ((!isPredicate && !asksForBrand && !result.isVacant())
        || (!asksForBrand && cell.objects(Obj.Form.INSTANCE).size() == 1)
        || parameter.index() > 0
        || bounds.meets(cell, Sort.PRESENT, Demand.KEPT)) {
      return false;
    }
    List<Use> questions = new ArrayList<>();
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Member member
          && isPredicate
          && !member.isWrite()
          && !Sort.meet(clue.mask(), Sort.NULLISH)) {
        ForwardSlice.of(member.value(), 0).clues().forEach(it -> questions.add(it.use()));
      } else if (!clue.readsBrand() && (!clue.isDoomed() || clue.use() instanceof Use.Tested)) {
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
        && (asksForBrand
            || questions.stream()
                .anyMatch(
                    it ->
                        it instanceof Use.Tested test
                            && test.op().test().form() == Test.Form.TYPEOF
                            && (isPredicate || !test.survivesFailing())));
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

  /** For arguments that are taken together. What is asked of one of them is not asked of all. */
  boolean takesAnyArguments(Frame function, Cell elements) {
    if (elements.isVacant()) {
      return false;
    }
    boolean hasKinds = Integer.bitCount(elements.sorts() & Sort.PRESENT) > 1;
    boolean isGuessed = elements.objects(Obj.Form.PLAIN).stream().anyMatch(Obj::isGuessed);
    return (hasKinds
            && isUnconstrained(elements, 0)
            && bounds.tier(elements, UNFORESEEN, Demand.KEPT) == 0)
        || (!elements.isOpen()
            && (hasKinds || isGuessed || isUnconstrained(elements, Limits.TIERS_TO_OWN_USE))
            && isRelayed(elements))
        || endsInCallback(function, elements);
  }

  private boolean isRelayed(Cell arguments) {
    return relayed.stream()
        .anyMatch(
            spread ->
                arguments.atoms().stream().allMatch(it -> it.is(Sort.NULLISH) || spread.holds(it)));
  }

  /** For a caller's function, whose result was guessed from the values that it meets. */
  boolean mayReturnAnything(Callable callback) {
    Cell result = callback.result;
    if (result.isVacant()
        || result.isOpen()
        || callback.sites.stream().anyMatch(it -> it.constructs || it.isImplied)) {
      return false;
    }
    boolean isOnlyReturned =
        bounds.meets(result, UNFORESEEN, Demand.RETURNED)
            && !bounds.meets(result, UNFORESEEN, Demand.KEPT, Demand.PROBED);
    boolean isKeptWhole = isMixed(result) && bounds.meets(result, UNFORESEEN, Demand.KEPT);
    return (isOnlyReturned || isKeptWhole) && isUnconstrained(result, UpperBounds.LAST_TIER);
  }

  /**
   * For a caller's dictionary. What is asked far from where it is read is meant for other values.
   */
  boolean mayHoldAnything(PropertySlot entries) {
    Cell values = entries.seen;
    if (!entries.owner.slots.isEmpty()) {
      // Beside the properties that the code knows, callers have their own.
      return isUnconstrained(values, Limits.TIERS_TO_OWN_USE)
          && Sort.within(values.sorts(), Sort.PRIMITIVE | Sort.NULLISH);
    }
    return entries.writes.isEmpty()
        && !values.isVacant()
        && !values.isOpen()
        && Sort.within(values.sorts(), Sort.PRIMITIVE | Sort.NULLISH)
        && isUnconstrained(values, Limits.TIERS_TO_OWN_USE)
        && bounds.meets(values, UNFORESEEN, Demand.KEPT);
  }
}
