package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads of properties by name, and what becomes of one that nothing writes. */
public final class Reads {
  /** A read, on all the objects that it reaches. */
  public record Read(Op op, Cell receiver, String name, Cell out) {}

  private static final Set<String> REARRANGING =
      Set.of("push", "pop", "shift", "unshift", "splice", "sort", "reverse", "fill");

  private final Flow flow;
  private final List<Read> partial = new ArrayList<>();

  Reads(Flow flow) {
    this.flow = flow;
  }

  /** The reads that find their property on some of their objects only. */
  public List<Read> partial() {
    return partial;
  }

  void read(Op op, Cell receiver, String name, Cell out) {
    receiver.use(new Use.Member(op, name, out));
    Read read = new Read(op, receiver, name, out);
    flow.net.watch(receiver, atom -> read(read, atom));
  }

  void read(Read read, Atom atom) {
    if (atom instanceof Known known && !known.is(Sort.NULLISH)) {
      flow.extras.read(read, known);
    } else if (atom instanceof Obj obj && !readsBuiltIn(read, obj)) {
      PropertySlot slot = flow.heap.slot(obj, read.name, read.op.node());
      slot.reads.add(read.op);
      flow.net.edge(slot.seen, read.out);
      if (!slot.isDefined()) {
        flow.net.later(Stage.LOOKUP, read.op.node(), () -> fallBack(read, slot));
      }
    }
  }

  private boolean readsBuiltIn(Read read, Obj obj) {
    if (obj.is(Obj.Form.FUNCTION) && read.name.equals("prototype")) {
      flow.net.later(
          Instances.isFactory(obj) ? Stage.OVERLOAD : Stage.LOOKUP,
          read.op.node(),
          () -> prototypeOf(obj, read.out));
      return true;
    }
    if (obj.is(Obj.Form.INSTANCE) && read.name.equals("constructor") && obj.partner != null) {
      flow.net.add(read.out, obj.partner);
      return true;
    }
    if (!obj.is(Obj.Form.ARRAY)) {
      return false;
    }
    obj.needsArray = true;
    if (read.op.index() >= 0) {
      obj.isTakenApart |= !obj.isGuessed();
      flow.net.edge(
          obj.isGuessed()
              ? flow.heap.entries(obj).seen
              : flow.entries.position(obj, read.op.index()),
          read.out);
      return true;
    }
    if (REARRANGING.contains(read.name)) {
      flow.entries.makeList(obj);
    }
    Type member =
        read.name.equals("length")
            ? Type.Primitive.NUMBER
            : flow.knowns.member(
                Types.array(flow.knowns.variableFor(flow.heap.entries(obj).seen)), read.name);
    if (member != null) {
      flow.emitter.emit(member, read.out);
    }
    return member != null;
  }

  /** A factory can share the prototype of the class that it makes, for {@code instanceof}. */
  private void prototypeOf(Obj function, Cell out) {
    PropertySlot shared = function.defined("prototype");
    if (shared == null) {
      flow.net.add(out, flow.instances.of(function));
    } else {
      flow.net.edge(shared.stored, out);
    }
  }

  private void fallBack(Read read, PropertySlot slot) {
    Obj obj = slot.owner;
    if (isProvided(obj, read.name)) {
      return;
    }
    Type base = obj.libraryBase();
    if (base == null) {
      base = flow.knowns.global(obj.is(Obj.Form.FUNCTION) ? "Function" : "Object");
    }
    Type member = flow.knowns.member(base, read.name);
    if (member != null) {
      flow.emitter.emit(member, read.out);
    } else if (!readsEntry(read, obj)) {
      flow.net.later(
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
      flow.net.edge(Objects.requireNonNull(obj.entries).seen, read.out);
    }
    return isDictionary;
  }

  private static boolean isProvided(Obj obj, String name) {
    return obj.provider(name) != null
        || (obj.standIn instanceof Obj other && other.provider(name) != null)
        || obj.group.names().contains(name);
  }

  private void miss(Read read, PropertySlot slot) {
    Obj obj = slot.owner;
    if (isProvided(obj, read.name)
        || flow.copies.demandFromSources(obj, read)
        || readsEntry(read, obj)) {
      return;
    }
    List<Atom> others = read.receiver.atoms();
    if (others.stream().anyMatch(other -> accountsFor(other, obj, read.name))) {
      partial.add(read);
    } else if (!obj.is(Sort.RECORD) && others.stream().anyMatch(other -> other.is(Sort.RECORD))) {
      flow.gap(Gap.of(read.out, Gap.Kind.CONTENTS));
    } else if (obj.is(Obj.Form.NAMESPACE)
        || (obj.isGuessed()
            && flow.evidence.isExample(read.op.node())
            && !flow.evidence.isExample(obj.at))
        || (!obj.isGuessed()
            && !obj.is(Obj.Form.PLAIN)
            && others.stream().filter(Obj.class::isInstance).count()
                > Limits.INSTANCES_LACKING_PROPERTY)) {
      flow.emitter.unexplained(read.out);
    } else if (obj.ancestors().stream().noneMatch(read.receiver::holds)
        && !(obj.standIn instanceof Obj)) {
      flow.heap.demand(slot);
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
        && (provides(other, name)
            || (other.is(Sort.FUNCTION)
                && flow.knowns.member(flow.knowns.global("Function"), name) != null));
  }

  /** Whether the values have the property. */
  public boolean provides(Atom atom, String name) {
    if (atom instanceof Obj obj) {
      Type base = obj.is(Obj.Form.ARRAY) ? KnownAtoms.ANY_ARRAY : obj.libraryBase();
      return isProvided(obj, name) || (base != null && flow.knowns.member(base, name) != null);
    }
    return !atom.is(Sort.NULLISH) && flow.knowns.member(((Known) atom).type(), name) != null;
  }
}
