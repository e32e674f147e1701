package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;

/**
 * Settles which properties are optional, and lets their reads give undefined. Objects of every form
 * follow one rule: a property is required only if it is there before other code sees its object.
 */
public final class Absences {
  private final Flow flow;
  private final DefiniteWrites definite;
  private final Map<PropertySlot, Boolean> lacking = new HashMap<>();

  public Absences(Flow flow) {
    this.flow = flow;
    this.definite = new DefiniteWrites(flow);
  }

  /** First come the facts, so that a test which one of them explains is no ground for a guess. */
  public void settle() {
    List<List<PropertySlot>> properties = new ArrayList<>();
    for (Obj obj : flow.net.objects()) {
      for (String name : obj.leader() == obj ? obj.group.names() : Set.<String>of()) {
        if (!obj.is(Obj.Form.ARRAY) || !Character.isDigit(name.charAt(0))) {
          properties.add(obj.group.slotsNamed(name));
        }
      }
    }
    List<List<PropertySlot>> absent =
        properties.stream().filter(slots -> mayLack(slots.get(0))).toList();
    absent.forEach(slots -> mark(slots, true));
    for (List<PropertySlot> slots : properties) {
      if (!mayLack(slots.get(0))) {
        flow.net.later(Stage.ABSENCE, slots.get(0).seen.at, () -> mark(slots, mayBeLeftOut(slots)));
      }
    }
  }

  private void mark(List<PropertySlot> slots, boolean optional) {
    for (PropertySlot slot : slots) {
      slot.optional = optional;
      if (optional) {
        flow.net.add(slot.seen, flow.net.absent());
      }
    }
  }

  /** Whether some object of the slot's group can be seen without the property. */
  private boolean mayLack(PropertySlot any) {
    List<PropertySlot> slots = any.owner.group.slotsNamed(any.name);
    // A copy of itself, as a reducer makes, has what its first source had.
    Boolean lacks = lacking.putIfAbsent(slots.get(0), false);
    if (lacks == null) {
      lacks =
          slots.stream().anyMatch(slot -> slot.isDeleted || Boolean.TRUE.equals(slot.optional))
              || any.owner.group.stream().anyMatch(member -> mayLack(member, any.name, slots));
      lacking.put(slots.get(0), lacks);
    }
    return lacks;
  }

  private boolean mayLack(Obj obj, String name, List<PropertySlot> slots) {
    PropertySlot slot = obj.defined(name);
    Op maker = makerOf(obj);
    if (slot == null) {
      return maker != null || !isNeeded(slots);
    }
    if (slot.isShared || obj.parents.stream().anyMatch(parent -> parent.provider(name) != null)) {
      return false;
    }
    if (slot.writes.isEmpty()) {
      // What a class only reads from `this` may come from a mixin or a base that is not known.
      return obj.is(Obj.Form.INSTANCE)
          ? slot.reads.stream()
              .noneMatch(
                  read -> !read.operands().isEmpty() && read.operand(0).origin().is(Code.THIS))
          : obj.is(Obj.Form.PLAIN) && maker != null && !obj.isHandedBack;
    }
    if (isPassedOnError(obj) && !isNeeded(slots)) {
      return true;
    }
    List<Op> writes = slot.writes.stream().filter(write -> isSure(write, slot)).toList();
    if (obj.is(Obj.Form.INSTANCE)) {
      return !definite.construct(obj, writes);
    }
    if (obj.is(Obj.Form.FUNCTION) && writes.stream().anyMatch(Absences::isExport)) {
      return false;
    }
    if (obj.is(Obj.Form.NAMESPACE)) {
      return slot.writes.stream().noneMatch(it -> DefiniteWrites.runsOnLoad(it.body()))
          && isProbed(slots);
    }
    return maker != null
        ? !definite.complete(maker, writes, slot.reads)
        : obj.isGuessed() && !slot.isDemanded && slot.readsBeforeFilling().isEmpty();
  }

  /**
   * {@code const error = new Error(); error.status = 404; next(error)} needs no cast if the
   * property is optional. An error that is returned keeps the more exact type.
   */
  private boolean isPassedOnError(Obj obj) {
    Node holder = obj.at.parent();
    Symbol symbol =
        obj.at.is(Kind.NEW) && obj.base != null && holder.is(Kind.DECLARATOR)
            ? flow.program.symbolOf(holder.child(Role.TARGET))
            : null;
    return symbol != null
        && symbol.references().stream().noneMatch(it -> it.parent().is(Kind.RETURN));
  }

  private @Nullable Op makerOf(Obj obj) {
    return obj.maker == null
            && obj.is(Obj.Form.FUNCTION)
            && obj.callable != null
            && obj.callable.body != null
            && !obj.at.is(Kind.PROGRAM)
        ? flow.lowered(obj.at).valueOf(obj.at)
        : obj.maker;
  }

  /** Whether the operation gives the property each time it runs. A copy needs a source with it. */
  private boolean isSure(Op write, PropertySlot slot) {
    Cell source = slot.owner.copies.get(write);
    return source == null || source.atoms().stream().allMatch(atom -> alwaysHas(atom, slot.name));
  }

  private boolean alwaysHas(Atom source, String name) {
    if (source instanceof Obj obj) {
      PropertySlot slot = obj.defined(name);
      return slot == null
          ? obj.isGuessed() && obj.group.names().contains(name)
          : !mayLack(slot) && !(obj.isGuessed() && isProbed(List.of(slot)));
    }
    Property property =
        source.is(Sort.NULLISH | Sort.PRIMITIVE)
            ? null
            : flow.algebra.property(((Known) source).type(), name);
    return source.isOpen() || (property != null && !property.optional());
  }

  /** Whether the code tests a property that every known object has, but others need not pass. */
  private boolean mayBeLeftOut(List<PropertySlot> slots) {
    Obj owner = slots.get(0).owner;
    if (!owner.is(Obj.Form.PLAIN)) {
      return slots.get(0).writes.isEmpty()
          && owner.parents.stream().allMatch(it -> it.provider(slots.get(0).name) == null)
          && isProbed(slots);
    }
    if (owner.group.stream().allMatch(it -> it.at.is(Kind.JSX_ELEMENT)) && isNeeded(slots)) {
      // Every element passes the prop, and the component fails without it in spite of its test.
      return false;
    }
    // A comment that allows null explains the tests.
    boolean isNullable =
        slots.stream()
            .anyMatch(
                it ->
                    Boolean.FALSE.equals(it.optional)
                        && it.isDemanded
                        && Sort.meet(it.stored.sorts(), Sort.NULL));
    return !isNullable
        && owner.group.stream().anyMatch(it -> isExample(it, slots.get(0).name))
        && isProbed(slots);
  }

  /** Whether the object only stands for what callers pass. */
  private static boolean isExample(Obj obj, String name) {
    PropertySlot slot = obj.defined(name);
    return obj.maker == null
        ? slot == null || slot.optional == null
        : obj.at.is(Kind.JSX_ELEMENT)
            || (obj.at.role() == Role.ARGUMENT
                && !obj.at.parent().children().get(0).is(Kind.SUPER));
  }

  private boolean isProbed(List<PropertySlot> slots) {
    for (PropertySlot slot : slots) {
      for (ForwardSlice.Clue clue : ForwardSlice.of(slot.seen, 1).clues()) {
        boolean isExplained =
            (clue.tier() > 0 && Sort.meet(clue.cell().sorts(), Sort.NULLISH))
                || (clue.use().op().node().isInOptionalChain() && isNeeded(slots));
        boolean isAsked =
            clue.use() instanceof Use.Probed
                || (clue.use() instanceof Use.Tested test
                    && test.op().test().form() == Test.Form.TYPEOF
                    && clue.tier() == 0
                    && test.survivesFailing()
                    && !isNeeded(slots));
        if (isAsked
            && !isExplained
            && !clue.isDoomed()
            && Sort.meet(clue.mask(), Sort.UNDEFINED)
            && !(clue.use() instanceof Use.Probed probe && probe.sorts() == Sort.NULL)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isNeeded(List<PropertySlot> slots) {
    return slots.stream()
        .anyMatch(slot -> ForwardSlice.of(slot.seen, 1).tierOfUnguardedUse(flow) <= 1);
  }

  /** {@code module.exports.sync = …} as a statement of the file runs before any importer looks. */
  private static boolean isExport(Op write) {
    return write.is(Code.WRITE)
        && write.operand(0).origin().is(Code.EXPORTS)
        && write.node().is(Kind.MEMBER)
        && write.node().parent().parent().is(Kind.EXPRESSION_STATEMENT)
        && write.node().parent().parent().parent().is(Kind.PROGRAM);
  }
}
