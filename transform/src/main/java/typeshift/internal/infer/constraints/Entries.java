package typeshift.internal.infer.constraints;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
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
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Elements of arrays, and properties with computed keys. */
final class Entries {

  private final Algebra algebra;
  private final Network net;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Emitter emitter;
  private final Acceptor acceptor;
  private final Writes writes;
  private final KeyLists keyLists;
  private final Reads reads;

  Entries(
      Algebra algebra,
      Network net,
      KnownAtoms knowns,
      Heap heap,
      Emitter emitter,
      Acceptor acceptor,
      Writes writes,
      KeyLists keyLists,
      Reads reads) {
    this.algebra = algebra;
    this.net = net;
    this.knowns = knowns;
    this.heap = heap;
    this.emitter = emitter;
    this.acceptor = acceptor;
    this.writes = writes;
    this.keyLists = keyLists;
    this.reads = reads;
  }

  /** Gives an array the elements of its literal. */
  void fill(Obj array, Op literal, Function<Op, Cell> cells) {
    List<Op> elements = literal.operands();
    PropertySlot entries = heap.entries(array);
    array.isList =
        elements.isEmpty()
            || elements.size() > Limits.PLACES_IN_TUPLE
            || elements.stream().anyMatch(element -> element.is(Code.SPREAD));
    for (int i = 0; i < elements.size(); i++) {
      Cell value = cells.apply(elements.get(i));
      if (array.isList) {
        net.edge(value, entries.seen);
      } else {
        PropertySlot position = heap.slot(array, String.valueOf(i), literal.node());
        heap.noteWrite(position, literal);
        net.edge(value, position.seen);
        net.edge(value, entries.seen);
      }
    }
    if (!elements.isEmpty()) {
      heap.noteWrite(entries, literal);
    }
  }

  void store(Obj obj, Op op, Cell value) {
    PropertySlot entries = heap.entries(obj);
    PropertySlot position =
        obj.is(Obj.Form.ARRAY) && op.index() >= 0 ? obj.slots.get(op.name()) : null;
    if (position != null) {
      net.edge(value, position.seen);
    } else if (op.index() >= 0 && obj.isGuessed() && !obj.isList && obj.slots.containsKey("0")) {
      net.edge(value, heap.position(obj, op.index()));
    } else if (obj.is(Obj.Form.ARRAY)) {
      heap.makeList(obj);
    }
    heap.noteWrite(entries, op);
    net.edge(value, entries.stored);
  }

  void read(Op op, Cell receiver, Cell key, Cell out) {
    access(
        new Use.Keyed(op, key, out),
        receiver,
        (atom, name) -> reads.read(new Reads.Read(op, receiver, name, out), atom),
        atom -> readAny(op, atom, key, out));
  }

  void write(Op op, Cell receiver, Cell key, Cell value) {
    if (op.operand(1).origin().is(Code.FUNCTION) || "bind".equals(op.operand(1).origin().name())) {
      keyLists.followListedKeys(op, receiver, key, value);
    }
    access(
        new Use.Keyed(op, key, value),
        receiver,
        (atom, name) -> writes.write(op, atom, name, value),
        atom -> writeAny(op, atom, key, value));
  }

  /** Goes by name where the key turns out to be one of a few names, and else to the entries. */
  void access(
      Use.Keyed use, Cell receiver, BiConsumer<Atom, String> byName, Consumer<Atom> byAnyKey) {
    receiver.use(use);
    use.key().use(new Use.AsKey(use.op(), receiver));
    net.watch(
        receiver,
        atom -> {
          if (atom.is(Sort.ARRAY | Sort.PRIMITIVE)) {
            byAnyKey.accept(atom);
          } else if (!atom.is(Sort.NULLISH)) {
            net.later(Stage.LOOKUP, use.op().node(), () -> dispatch(use, atom, byName, byAnyKey));
          }
        });
  }

  private void dispatch(
      Use.Keyed use, Atom target, BiConsumer<Atom, String> byName, Consumer<Atom> byAnyKey) {
    Cell key = use.key();
    Node spelling = use.op().node().find(Role.KEY);
    if (spelling != null && spelling.is(Kind.COMPUTED_KEY)) {
      spelling = spelling.child(Role.VALUE);
    }
    if (key.sorts() == Sort.SYMBOL
        && spelling != null
        && (spelling.is(Kind.IDENTIFIER) || spelling.is(Kind.MEMBER))) {
      byName.accept(target, "[" + spelling.text() + "]");
      return;
    }
    boolean isDictionary =
        target instanceof Obj obj
            && obj.is(Obj.Form.PLAIN)
            && obj.standIn == null
            && !isRecord(obj, use);
    if (isDictionary || KeyNames.namesIn(key).isEmpty()) {
      byAnyKey.accept(target);
      String fallback = KeyNames.fallbackOf(use.op().key());
      if (fallback != null && target instanceof Obj obj && obj.slots.size() > 1) {
        byName.accept(target, fallback);
      }
      return;
    }
    net.watch(
        key,
        atom -> {
          String name = KeyNames.nameOf(atom);
          if (name != null) {
            byName.accept(target, name);
          }
        });
  }

  /** Whether a few known keys pick among properties, and not among entries. */
  private static boolean isRecord(Obj obj, Use.Keyed use) {
    if (obj.isGuessed()) {
      return use.op().is(Code.READ) && !isLookup(use);
    }
    boolean addsMethod =
        use.op().is(Code.WRITE)
            && use.op().operand(1).origin().is(Code.FUNCTION)
            && use.op().key().origin().is(Code.PARAMETER)
            && use.op().body().node().role() == Role.ARGUMENT;
    return addsMethod
        || obj.entries == null
            && !obj.slots.isEmpty()
            && KeyNames.namesIn(use.key()).stream().allMatch(name -> obj.defined(name) != null)
            && (!use.op().is(Code.READ) || isChoiceOfNames(use.op().key().origin()));
  }

  /** The keys that callers happen to pass to {@code prices[sku]} are only examples. */
  private static boolean isLookup(Use.Keyed use) {
    Node table = use.op().node().find(Role.OBJECT);
    return use.op().key().origin().is(Code.PARAMETER)
        && table != null
        && (KeyNames.namesIn(use.key()).size() == 1
            || table.text().matches("(?i)(?!opt|param|prop|setting).*[^s]s"));
  }

  private static boolean isChoiceOfNames(Op key) {
    return key.is(Code.PHI)
        && key.operands().stream().allMatch(it -> it.origin().is(Code.CONSTANT));
  }

  private void noteKeys(Obj obj, Cell key) {
    if (!obj.is(Obj.Form.ARRAY)) {
      net.watch(key, atom -> obj.keySorts |= atom.sort());
    }
  }

  private void readAny(Op op, Atom atom, Cell key, Cell out) {
    if (atom instanceof Known known) {
      Type entry = entryOf(known.type(), key);
      if (entry != null || known.is(Sort.RECORD)) {
        emitter.emit(entry == null ? anyMemberOf(known.type()) : entry, out);
      }
      return;
    }
    Obj obj = (Obj) atom;
    PropertySlot entries = heap.entries(obj);
    entries.reads.add(op);
    noteKeys(obj, key);
    net.edge(entries.seen, out);
    if ((obj.is(Obj.Form.PLAIN) || obj.is(Obj.Form.NAMESPACE))
        && (isTable(obj) || isListedKey(op))) {
      heap.eachDefined(
          obj,
          slot -> {
            if (!slot.isEntries() && !obj.isGuessed()) {
              net.edge(slot.stored, out);
            }
          });
    }
  }

  /** Whether its properties are alike, so that any of them may be the one that a key picks. */
  private static boolean isTable(Obj obj) {
    boolean isRead = false;
    int first = -1;
    boolean differ = false;
    for (PropertySlot slot : obj.slots.values()) {
      isRead |= slot.isDefined() && !slot.reads.isEmpty();
      if (slot.isDefined() && !slot.stored.isVacant()) {
        int sorts = slot.stored.sorts() & Sort.PRESENT;
        first = first < 0 ? sorts : first;
        differ |= sorts != first;
      }
      if (isRead && differ) {
        return false;
      }
    }
    return true;
  }

  private static boolean isListedKey(Op read) {
    return read.key().origin().is(Code.KEY);
  }

  void writeAny(Op op, Atom atom, Cell key, Cell value) {
    if (atom instanceof Obj obj) {
      noteKeys(obj, key);
      store(obj, op, value);
    } else if (!atom.is(Sort.PRIMITIVE)) {
      Type entry = entryOf(((Known) atom).type(), key);
      acceptor.accept(value, entry == null ? Type.Primitive.ANY : entry, op);
    }
  }

  private @Nullable Type entryOf(Type type, Cell key) {
    Type byNumber =
        key.sorts() == Sort.STRING ? null : algebra.indexed(type, Type.Primitive.NUMBER);
    return byNumber != null ? byNumber : algebra.indexed(type, Type.Primitive.STRING);
  }

  private Type anyMemberOf(Type type) {
    if (knowns.sortOf(type) != Sort.RECORD || KnownAtoms.isBuiltIn(type)) {
      return Type.Primitive.ANY;
    }
    List<Type> all =
        algebra.members(type).properties().stream()
            .map(Property::type)
            .limit(Limits.MEMBERS_OF_TABLE + 1)
            .toList();
    boolean isUniform = all.stream().map(knowns::sortOf).distinct().count() == 1;
    return isUniform && all.size() <= Limits.MEMBERS_OF_TABLE
        ? Types.union(all)
        : Type.Primitive.ANY;
  }
}
