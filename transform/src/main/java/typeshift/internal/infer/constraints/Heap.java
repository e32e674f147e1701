package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The slots of objects, and the writes to them by name. */
public final class Heap {
  private final Flow flow;

  Heap(Flow flow) {
    this.flow = flow;
  }

  /** The slot of that name, which is made if need be. */
  public PropertySlot slot(Obj obj, String name, Node at) {
    PropertySlot slot = obj.slots.get(name);
    if (slot == null) {
      slot = flow.net.slot(obj, name, at);
      obj.slots.put(name, slot);
      flow.inheritance.relateToKin(slot);
      joinWithTwin(slot);
    }
    return slot;
  }

  /** The slot of the elements, or of the properties with computed keys. */
  public PropertySlot entries(Obj obj) {
    PropertySlot entries = obj.entries;
    if (entries == null) {
      entries = flow.net.slot(obj, "", obj.at);
      obj.entries = entries;
      if (obj.isGuessed()) {
        demand(entries);
      } else {
        flow.gap(Gap.of(entries.stored, Gap.Kind.CONTENTS));
      }
      joinWithTwin(entries);
    }
    return entries;
  }

  private void joinWithTwin(PropertySlot slot) {
    PropertySlot twin = slot.owner.group.twinOf(slot);
    if (twin != null) {
      join(slot, twin);
    }
  }

  /** Makes two slots hold the same. */
  public void join(PropertySlot first, PropertySlot second) {
    flow.net.edge(first.stored, second.stored);
    flow.net.edge(second.stored, first.stored);
  }

  /** Shows the listener each slot that has values, the entries too, now and later. */
  public void eachDefined(Obj obj, Consumer<PropertySlot> listener) {
    List<PropertySlot> defined = new ArrayList<>(obj.slots.values());
    if (obj.entries != null) {
      defined.add(obj.entries);
    }
    defined.removeIf(slot -> !slot.isDefined());
    Consumer<PropertySlot> metered = flow.net.metered(listener);
    obj.writeListeners.add(metered);
    defined.forEach(metered);
  }

  /** Says that somebody outside fills the slot. */
  public void demand(PropertySlot slot) {
    if (!slot.isDemanded) {
      boolean isNew = !slot.isDefined();
      slot.isDemanded = true;
      flow.hooks.unwritten.forEach(listener -> listener.accept(slot));
      flow.gap(Gap.partOf(slot.owner, slot.stored));
      if (isNew) {
        announce(slot);
      }
    }
  }

  public void noteWrite(PropertySlot slot, Op op) {
    boolean isNew = !slot.isDefined();
    slot.writes.add(op);
    if (isNew) {
      announce(slot);
    }
  }

  private static void announce(PropertySlot slot) {
    slot.owner.group.define(slot);
    List.copyOf(slot.owner.writeListeners).forEach(listener -> listener.accept(slot));
  }

  void write(Op op, Cell target, String name, Cell value) {
    target.use(new Use.Member(op, name, value));
    flow.net.watch(target, atom -> write(op, atom, name, value));
  }

  void write(Op op, Atom target, String name, Cell value) {
    if (target instanceof Known known) {
      flow.extras.write(op, known, name, value);
    } else if (target instanceof Obj obj) {
      if (obj.is(Obj.Form.FUNCTION) && name.equals("prototype") && !Instances.isFactory(obj)) {
        flow.inheritance.setPrototype(obj, value, op);
      } else if (obj.is(Obj.Form.ARRAY) && op.index() >= 0) {
        flow.entries.store(obj, op, value);
      } else if (!isBuiltIn(obj, name, value, op)) {
        store(slot(obj, name, op.node()), op, value);
      }
    }
  }

  private boolean isBuiltIn(Obj obj, String name, Cell value, Op op) {
    if (name.equals("constructor")
        && (obj.is(Obj.Form.INSTANCE) || op.operand(1).origin().is(Code.FUNCTION))) {
      return true;
    }
    Type base =
        obj.is(Obj.Form.ARRAY) ? KnownAtoms.ANY_ARRAY : obj.is(Obj.Form.PLAIN) ? obj.base : null;
    Type member = base == null ? null : flow.knowns.member(base, name);
    if (member != null) {
      flow.acceptor.accept(value, member, op);
    }
    return member != null;
  }

  void store(PropertySlot slot, Op op, Cell value) {
    Obj obj = slot.owner;
    Op source = op.is(Code.WRITE) ? op.operand(1) : op;
    slot.isShared |= obj.is(Obj.Form.INSTANCE) && op.is(Code.WRITE) && isOnPrototype(op);
    if (obj.original != null && flow.containers.isOutside(op, obj.original)) {
      store(slot(obj.original, slot.name, op.node()), op, value);
    }
    noteWrite(slot, op);
    switch (op.mark()) {
      case GETTER ->
          flow.net.watch(
              value, Obj.Form.FUNCTION, it -> flow.net.edge(callableOf(it).result, slot.stored));
      case SETTER -> flow.net.watch(value, Obj.Form.FUNCTION, it -> setter(callableOf(it), slot));
      default -> flow.net.edge(flow.fields.stored(slot, op, value), slot.stored);
    }
    if (slot.isShared || (source.is(Code.FUNCTION) && obj.is(Obj.Form.INSTANCE))) {
      flow.net.watch(value, Obj.Form.FUNCTION, function -> flow.instances.home(function, obj));
    } else if (source.is(Code.FUNCTION) && !op.node().is(Kind.EXPORT_DEFAULT)) {
      flow.net.watch(
          value, Obj.Form.FUNCTION, function -> flow.instances.homeUnlessCalled(function, obj));
    }
    boolean isPlaceholder =
        source.is(Code.CONSTANT)
            && source.constant() == Type.Primitive.NULL
            && slot.writes.size() == 1;
    if ((obj.isGuessed() || isPlaceholder) && !slot.isDemanded) {
      // What the caller's object already holds there is at least what the code puts there.
      flow.gap(new Gap(slot.stored, Gap.Kind.CONTENTS, obj.guessDepth, obj.guessedFor));
    }
  }

  private static boolean isOnPrototype(Op write) {
    Op target = write.operand(0).origin();
    return "prototype".equals(target.name())
        || (write.body().parent() == null && write.operand(1).origin().is(Code.FUNCTION));
  }

  private void setter(Callable setter, PropertySlot slot) {
    flow.net.edge(slot.stored, flow.arguments.position(setter, 0));
    if (setter.body != null && !setter.body.parameters().isEmpty()) {
      flow.net.edge(
          flow.frames.cell(flow.frames.of(setter), setter.body.parameters().get(0)), slot.stored);
    }
  }

  private static Callable callableOf(Obj function) {
    return Objects.requireNonNull(function.callable);
  }
}
