package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Shifts;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.UpperBounds;
import typeshift.internal.infer.engine.UpperBounds.Demand;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Tells which parameters and properties callers may leave out.
 *
 * <pre>export const open = (path, options) => ({ ...options }).strict === true;</pre>
 */
record Omissions(Flow flow, UpperBounds bounds) {
  /** For a property of an object that comes from a caller. */
  boolean mayBeLeftOut(PropertySlot slot) {
    Cell cell = slot.stored;
    if (isFilledIn(slot)
        || isReadFromBlank(slot)
        || (!slot.owner.isVariant && Branches.isForOneKind(slot))) {
      return true;
    }
    if (!isOption(slot)) {
      return copesWithout(cell)
          && (bounds.tier(cell, Sort.UNDEFINED, Demand.TESTED) == 0
              || bounds.tier(cell, Sort.UNDEFINED, Demand.PROBED) <= Limits.TIERS_TO_OWN_USE);
    }
    return copesWithout(cell)
        || isOnlyKey(slot)
        || (tierOfNeed(cell) > Limits.TIERS_TO_OWN_USE && isInOptionalBag(slot))
        || (tierOfNeed(cell) > 1
            && bounds.tier(cell, Sort.UNDEFINED, Demand.COMPARED, Demand.COPIED) <= 1);
  }

  /** Where {@code options || {}} is read, the code works with no property at all. */
  private boolean isReadFromBlank(PropertySlot slot) {
    return !slot.reads.isEmpty()
        && slot.reads.stream()
            .allMatch(read -> read.is(Code.READ) && mayBeBlank(read.operand(0), slot.owner));
  }

  private boolean mayBeBlank(Op receiver, Obj given) {
    Cell objects = flow.frames.cell(receiver);
    return objects.holds(given)
        && objects.objects(Obj.Form.PLAIN).stream()
            .anyMatch(
                it ->
                    !it.isGuessed()
                        && it.at.is(Kind.OBJECT)
                        && it.at.children().isEmpty()
                        && it.copies.isEmpty()
                        && it.slots.values().stream().allMatch(own -> own.writes.isEmpty()));
  }

  /** Whether its object is a bag of options, where every property has a way to be done without. */
  static boolean isOption(PropertySlot slot) {
    Node holder = slot.owner.at;
    Node fallback = holder.is(Kind.PARAMETER) ? holder.find(Role.VALUE) : null;
    // A default that has a name, as a reducer's first state, is a whole value.
    return holder.is(Kind.PARAMETER)
        && (Words.suggestsOptions(Names.ofParameter(holder))
            || (fallback != null && !fallback.is(Kind.IDENTIFIER)));
  }

  /** Whether the first parameter of a continuation is an error, which success leaves out. */
  boolean reportsOutcome(Cell first) {
    return (Words.suggestsError(first.name) || first.name.equals("e"))
        && tierOfNeed(first) > Limits.TIERS_TO_OWN_USE;
  }

  boolean mayBeLeftOut(Op parameter, Cell cell) {
    if (parameter.index() == 0 && Words.suggestsError(cell.name)) {
      // Callers report success with `done()`.
      return bounds.tier(cell, Sort.UNDEFINED, Demand.PROBED) <= 1
          && tierOfNeed(cell) > UpperBounds.LAST_TIER;
    }
    if (parameter.index() == 0 && !Words.suggestsOptions(cell.name) && !overridesDefaults(cell)) {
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
        || mayComeEarlier(parameter, cell)
        || isReplacedByEarlier(parameter)
        || isOnlyCompared
        || isOnlyCoerced(parameter)
        || isOnlyCopied
        || (!isNeeded && Words.namesOptions(cell.name))
        || isOnlyFallback
        || isUnused;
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

  /** The first tier at which undefined would make the code fail, or give nonsense. */
  private int tierOfNeed(Cell cell) {
    return bounds.tier(cell, Sort.UNDEFINED, Demand.RELIED_ON, Demand.KEYED);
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

  /** Whether the package writes the property, without having needed it first. */
  boolean isFilledIn(PropertySlot slot) {
    return !slot.writes.isEmpty()
        && slot.readsBeforeFilling().stream()
            .noneMatch(
                read -> ForwardSlice.of(flow.frames.cell(read), 1).tierOfUnguardedUse(flow) <= 1);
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

  /** Whether the property is read only where the function is one of several kinds of value. */
  boolean isMeantForOthers(PropertySlot slot) {
    return slot.reads.stream()
        .allMatch(
            read ->
                read.is(Code.READ)
                    && Integer.bitCount(flow.frames.cell(read.operand(0)).sorts() & Sort.PRESENT)
                        > 1);
  }

  /** Whether the caller's object is laid over a literal that has some of the same properties. */
  private static boolean overridesDefaults(Cell parameter) {
    return parameter.objects(Obj.Form.PLAIN).stream()
        .filter(Obj::isGuessed)
        .flatMap(it -> it.slots.values().stream())
        .flatMap(slot -> slot.copiedTo.stream())
        .anyMatch(
            merged ->
                merged.copiedFrom.stream()
                    .anyMatch(
                        it ->
                            it.owner.at.is(Kind.OBJECT)
                                && it.owner.at.parent().is(Kind.DECLARATOR)));
  }

  /** Whether all that the function does with the value is pass it where it may be left out. */
  boolean isOnlyHandedOn(Cell parameter) {
    List<Cell> reached = new ArrayList<>(List.of(parameter));
    boolean isPassed = false;
    for (int i = 0; i < reached.size(); i++) {
      Cell cell = reached.get(i);
      if (!cell.uses().isEmpty() || i > Limits.CELLS_TO_INNER_PARAMETER) {
        return false;
      }
      for (Cell.Edge edge : cell.edges()) {
        Cell next = edge.to();
        if (next.holder == Cell.Holder.VALUE || next.holder == Cell.Holder.VARIABLE) {
          if (!reached.contains(next)) {
            reached.add(next);
          }
        } else if (next.holder == Cell.Holder.PARAMETER && isOptional(next.at)) {
          isPassed = true;
        } else {
          return false;
        }
      }
    }
    return isPassed;
  }

  private boolean isOptional(Node parameter) {
    // A helper's copy knows of one call only, so the function itself is asked.
    Body body =
        parameter.is(Kind.PARAMETER)
            ? flow.lowered(parameter).bodyOf(parameter.parent().parent())
            : null;
    return body != null
        && body.parameters().stream()
            .filter(it -> it.node() == parameter)
            .map(flow.frames::cell)
            .anyMatch(
                it ->
                    parameter.find(Role.VALUE) != null
                        || (it.holds(flow.net.primitive(Type.Primitive.UNDEFINED))
                            && ForwardSlice.of(it, Limits.TIERS_TO_OWN_USE).tierOfUnguardedUse(flow)
                                > Limits.TIERS_TO_OWN_USE));
  }

  /** Whether it is a last parameter whose function callers may pass in an earlier place instead. */
  boolean mayComeEarlier(Op parameter, Cell cell) {
    List<Op> all = parameter.body().parameters();
    Cell before =
        parameter.index() > 0 && parameter.index() == all.size() - 1
            ? flow.frames.cell(all.get(parameter.index() - 1))
            : null;
    return before != null
        && (cell.sorts() & Sort.PRESENT) == Sort.FUNCTION
        && Sort.meet(before.sorts(), Sort.RECORD)
        && cell.atoms().stream().allMatch(it -> it.is(Sort.NULLISH) || before.holds(it));
  }

  /** {@code let handler = fn; if (typeof path !== "string") handler = path;} */
  private static boolean isReplacedByEarlier(Op parameter) {
    return parameter.body().ops().stream()
        .filter(
            it ->
                it.is(Code.PHI)
                    && it.operands().stream().anyMatch(value -> value.origin() == parameter))
        .flatMap(it -> it.operands().stream())
        .anyMatch(
            it ->
                it.origin().is(Code.PARAMETER)
                    && it.origin().body() == parameter.body()
                    && it.origin().index() < parameter.index()
                    && isOfTestedKind(it)
                    && !(it.is(Code.STORE) && Shifts.movesArgument(it)));
  }

  private static boolean isOfTestedKind(Op value) {
    return value != value.origin()
        && ((value.is(Code.NARROW) && value.test().form() == Test.Form.TYPEOF)
            || isOfTestedKind(value.operand(0)));
  }

  /** Where callers may leave out all the options, they may leave out one. */
  private boolean isInOptionalBag(PropertySlot slot) {
    Callable taker = slot.owner.guessedFor;
    return taker != null
        && taker.body != null
        && taker.body.parameters().stream()
            .anyMatch(
                it ->
                    it.node() == slot.owner.at
                        && Sort.meet(flow.frames.cell(it).sorts(), Sort.UNDEFINED));
  }
}
