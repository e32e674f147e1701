package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads of properties by name, and what becomes of one that nothing writes. */
public final class Reads {
  /** A read, on all the objects that it reaches. */
  public record Read(Op op, Cell receiver, String name, Cell out) {}

  private static final Set<String> REARRANGING =
      Set.of("push", "pop", "shift", "unshift", "splice", "sort", "reverse", "fill");

  private final Network net;
  private final Consumer<Gap> gaps;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Instances instances;
  private final Emitter emitter;
  private final AddedMembers extras;
  private final Supplier<Copies> copies;
  private final List<Read> partial = new ArrayList<>();

  Reads(
      Network net,
      Consumer<Gap> gaps,
      KnownAtoms knowns,
      Heap heap,
      Instances instances,
      Emitter emitter,
      AddedMembers extras,
      Supplier<Copies> copies) {

    this.net = net;
    this.gaps = gaps;
    this.knowns = knowns;
    this.heap = heap;
    this.instances = instances;
    this.emitter = emitter;
    this.extras = extras;
    this.copies = copies;
  }

  /** The reads that find their property on some of their objects only. */
  public List<Read> partial() {
    return partial;
  }

  void read(Op op, Cell receiver, String name, Cell out) {
    receiver.use(new Use.Member(op, name, out));
    Read read = new Read(op, receiver, name, out);
    net.watch(receiver, atom -> read(read, atom));
  }

  void read(Read read, Atom atom) {
    if (atom instanceof Known known && !known.is(Sort.NULLISH)) {
      extras.read(read, known);
    } else if (atom instanceof Obj obj && !readsBuiltIn(read, obj)) {
      PropertySlot slot = heap.slot(obj, read.name, read.op.node());
      slot.reads.add(read.op);
      net.edge(slot.seen, read.out);
      if (!slot.isDefined()) {
        net.later(Stage.LOOKUP, read.op.node(), () -> fallBack(read, slot));
      }
    }
  }

  private boolean readsBuiltIn(Read read, Obj obj) {
    if (obj.is(Obj.Form.FUNCTION) && read.name.equals("prototype")) {
      net.later(
          Instances.isFactory(obj) ? Stage.OVERLOAD : Stage.LOOKUP,
          read.op.node(),
          () -> prototypeOf(obj, read.out));
      return true;
    }
    if (obj.is(Obj.Form.INSTANCE) && read.name.equals("constructor") && obj.partner != null) {
      net.add(read.out, obj.partner);
      return true;
    }
    if (!obj.is(Obj.Form.ARRAY)) {
      return false;
    }
    obj.needsArray = true;
    if (read.op.index() >= 0) {
      obj.isTakenApart |= !obj.isGuessed();
      boolean hasPlaces = !obj.isGuessed() || meetsTuple(read);
      net.edge(hasPlaces ? heap.position(obj, read.op.index()) : heap.entries(obj).seen, read.out);
      return true;
    }
    if (REARRANGING.contains(read.name)) {
      heap.makeList(obj);
    }
    Type member =
        read.name.equals("length")
            ? Type.Primitive.NUMBER
            : knowns.member(Types.array(knowns.variableFor(heap.entries(obj).seen)), read.name);
    if (member != null) {
      emitter.emit(member, read.out);
    }
    return member != null;
  }

  /** A caller's array is laid out like those of the project that are read at the same place. */
  private static boolean meetsTuple(Read read) {
    return read.receiver.objects(Obj.Form.ARRAY).stream()
        .anyMatch(it -> it.maker != null && !it.isList && it.slots.containsKey("1"));
  }

  /** A factory can share the prototype of the class that it makes, for {@code instanceof}. */
  private void prototypeOf(Obj function, Cell out) {
    PropertySlot shared = function.defined("prototype");
    if (shared == null) {
      net.add(out, instances.of(function));
    } else {
      net.edge(shared.stored, out);
    }
  }

  private void fallBack(Read read, PropertySlot slot) {
    Obj obj = slot.owner;
    if (Heap.isProvided(obj, read.name)) {
      return;
    }
    Type base = obj.libraryBase();
    if (base == null) {
      base = knowns.global(obj.is(Obj.Form.FUNCTION) ? "Function" : "Object");
    }
    Type member = knowns.member(base, read.name);
    if (member != null) {
      emitter.emit(member, read.out);
    } else if (isMethodOfAnother(read, obj) || !readsEntry(read, obj)) {
      net.later(
          obj.isGuessed() ? Stage.MISSING : Stage.UNWRITTEN,
          read.op.node(),
          () -> miss(read, slot));
    }
  }

  /** A dictionary answers to any name. */
  private boolean readsEntry(Read read, Obj obj) {
    boolean isDictionary =
        obj.entries != null
            && !obj.entries.writes.isEmpty()
            && obj.is(Obj.Form.PLAIN)
            && !obj.isGuessed()
            && obj.slots.values().stream().filter(PropertySlot::isDefined).count()
                <= Limits.NAMES_IN_DICTIONARY;
    if (isDictionary) {
      net.edge(Objects.requireNonNull(obj.entries).seen, read.out);
    }
    return isDictionary;
  }

  private void miss(Read read, PropertySlot slot) {
    Obj obj = slot.owner;
    if (Heap.isProvided(obj, read.name)
        || copies.get().demandFromSources(obj, read)
        || (!isMethodOfAnother(read, obj) && readsEntry(read, obj))) {
      return;
    }
    List<Atom> others = read.receiver.atoms();
    if (others.stream().anyMatch(other -> accountsFor(other, obj, read.name))) {
      partial.add(read);
    } else if (!obj.is(Sort.RECORD) && others.stream().anyMatch(other -> other.is(Sort.RECORD))) {
      gaps.accept(Gap.of(read.out, Gap.Kind.CONTENTS));
    } else if (obj.is(Obj.Form.NAMESPACE)
        || (obj.is(Obj.Form.FUNCTION) && heap.isBorrowed(read.op))
        || (!obj.isGuessed()
            && !obj.is(Obj.Form.PLAIN)
            && others.stream().filter(Obj.class::isInstance).count()
                > Limits.INSTANCES_LACKING_PROPERTY)) {
      emitter.unexplained(read.out);
    } else if (obj.descendants().stream()
            .noneMatch(it -> it.defined(read.name) != null && !isOnThis(read))
        && obj.ancestors().stream().noneMatch(read.receiver::holds)
        && !(obj.standIn instanceof Obj)) {
      heap.demand(slot);
    }
  }

  /** Whether a read is there for another of its objects. A guessed one has what its like have. */
  private boolean accountsFor(Atom other, Obj lacking, String name) {
    boolean isOtherConcept =
        !lacking.group.concept().isEmpty() && other instanceof Obj made && !made.group.isGuessed();
    boolean isLike = lacking.isGuessed() && other.sort() == lacking.sort() && !isOtherConcept;
    if (!isLike
        && other != lacking
        && other instanceof Obj obj
        && obj.is(Obj.Form.PLAIN)
        && obj.entries != null
        && !obj.entries.writes.isEmpty()) {
      return true;
    }
    return !isLike
        && (heap.provides(other, name)
            || (other.is(Sort.FUNCTION) && knowns.member(knowns.global("Function"), name) != null));
  }

  private static boolean isOnThis(Read read) {
    return !read.op.operands().isEmpty() && read.op.operand(0).origin().is(Code.THIS);
  }

  /** Where {@code rows} is a dictionary or an array, {@code rows.push} is the array's. */
  private boolean isMethodOfAnother(Read read, Obj obj) {
    return read.receiver.atoms().stream()
        .anyMatch(
            it -> it != obj && it.is(Sort.ARRAY | Sort.STRING) && heap.provides(it, read.name));
  }
}
