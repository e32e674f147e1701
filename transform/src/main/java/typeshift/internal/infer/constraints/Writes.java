package typeshift.internal.infer.constraints;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;

/** Writes of properties by name. */
final class Writes {
  private final Network net;
  private final Consumer<Gap> gaps;
  private final KnownAtoms knowns;
  private final Frames frames;
  private final Heap heap;
  private final Instances instances;
  private final Acceptor acceptor;
  private final WrittenFields fields;
  private final Inheritance inheritance;
  private final Supplier<Containers> containers;
  private final Supplier<AddedMembers> extras;
  private final Supplier<Entries> entries;

  Writes(
      Network net,
      Consumer<Gap> gaps,
      KnownAtoms knowns,
      Frames frames,
      Heap heap,
      Instances instances,
      Acceptor acceptor,
      WrittenFields fields,
      Inheritance inheritance,
      Supplier<Containers> containers,
      Supplier<AddedMembers> extras,
      Supplier<Entries> entries) {
    this.net = net;
    this.gaps = gaps;
    this.knowns = knowns;
    this.frames = frames;
    this.heap = heap;
    this.instances = instances;
    this.acceptor = acceptor;
    this.fields = fields;
    this.inheritance = inheritance;
    this.containers = containers;
    this.extras = extras;
    this.entries = entries;
  }

  void write(Op op, Cell target, String name, Cell value) {
    target.use(new Use.Member(op, name, value));
    net.watch(target, atom -> write(op, atom, name, value));
  }

  void write(Op op, Atom target, String name, Cell value) {
    if (target instanceof Known known) {
      extras.get().write(op, known, name, value);
    } else if (target instanceof Obj obj) {
      if (obj.is(Obj.Form.FUNCTION) && name.equals("prototype") && !Instances.isFactory(obj)) {
        inheritance.setPrototype(obj, value, op);
      } else if (obj.is(Obj.Form.ARRAY) && op.index() >= 0) {
        entries.get().store(obj, op, value);
      } else if (!isBuiltIn(obj, name, value, op)) {
        store(heap.slot(obj, name, op.node()), op, value);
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
    Type member = base == null ? null : knowns.member(base, name);
    if (member != null) {
      acceptor.accept(value, member, op);
    }
    return member != null;
  }

  void store(PropertySlot slot, Op op, Cell value) {
    Obj obj = slot.owner;
    Op source = op.is(Code.WRITE) ? op.operand(1) : op;
    slot.isShared |= obj.is(Obj.Form.INSTANCE) && op.is(Code.WRITE) && isOnPrototype(op);
    if (obj.original != null && containers.get().isOutside(op, obj.original)) {
      store(heap.slot(obj.original, slot.name, op.node()), op, value);
    }
    heap.noteWrite(slot, op);
    switch (op.mark()) {
      case GETTER ->
          net.watch(value, Obj.Form.FUNCTION, it -> net.edge(callableOf(it).result, slot.stored));
      case SETTER -> net.watch(value, Obj.Form.FUNCTION, it -> setter(callableOf(it), slot));
      default -> net.edge(fields.stored(slot, op, value), slot.stored);
    }
    if (slot.isShared
        || ((source.is(Code.FUNCTION) || (op.isSynthetic() && op.is(Code.WRITE)))
            && obj.is(Obj.Form.INSTANCE))) {
      net.watch(value, Obj.Form.FUNCTION, function -> instances.home(function, obj));
    } else if (source.is(Code.FUNCTION) && !op.node().is(Kind.EXPORT_DEFAULT)) {
      net.watch(value, Obj.Form.FUNCTION, function -> homeUnlessCalled(function, obj));
    }
    boolean isPlaceholder =
        source.is(Code.CONSTANT)
            && source.constant() == Type.Primitive.NULL
            && slot.writes.size() == 1;
    if ((obj.isGuessed() || isPlaceholder) && !slot.isDemanded) {
      // What the caller's object already holds there is at least what the code puts there.
      gaps.accept(new Gap(slot.stored, Gap.Kind.CONTENTS, obj.guessDepth, obj.guessedFor));
    }
  }

  private static boolean isOnPrototype(Op write) {
    Op target = write.operand(0).origin();
    return "prototype".equals(target.name())
        || (write.body().parent() == null && write.operand(1).origin().is(Code.FUNCTION));
  }

  private void setter(Callable setter, PropertySlot slot) {
    net.edge(slot.stored, frames.position(setter, 0));
    if (setter.body != null && !setter.body.parameters().isEmpty()) {
      net.edge(frames.cell(frames.of(setter), setter.body.parameters().get(0)), slot.stored);
    }
  }

  private static Callable callableOf(Obj function) {
    return Objects.requireNonNull(function.callable);
  }

  /** Makes the object the function's {@code this}, unless a call shows another. */
  private void homeUnlessCalled(Obj function, Obj owner) {
    Cell self = Objects.requireNonNull(function.callable).self;
    net.later(
        Stage.MISSING,
        function.at,
        () -> {
          if (owner.standIn instanceof Obj instance && inheritance.isPrototypeLiteral(owner)) {
            instances.home(function, instance);
          } else if (self.isVacant() || self.holds(owner)) {
            instances.home(function, owner);
          }
        });
  }
}
