package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * Copies the properties of one object to another, as a spread, a mixin or a loop over keys does.
 */
public final class Copies {

  private record Pair(Op op, Obj target, Atom source) {}

  private final Algebra algebra;
  private final Network net;
  private final Heap heap;
  private final Instances instances;
  private final Emitter emitter;
  private final Inheritance inheritance;
  private final Writes writes;
  private final AddedMembers extras;
  private final Reads reads;
  private final Entries entries;

  /**
   * The copies that are made of each object, through which an unknown one is offered properties.
   */
  private final Map<Obj, List<Pair>> onward = new HashMap<>();

  private final Set<Pair> done = new HashSet<>();
  private final Map<Op, Integer> pairCounts = new HashMap<>();
  private final Map<Obj, List<Obj>> sources = new HashMap<>();

  /** The sources that a comment describes, which may have left a member out. */
  private final Map<Obj, List<Known>> commented = new HashMap<>();

  Copies(
      Algebra algebra,
      Network net,
      Heap heap,
      Instances instances,
      Emitter emitter,
      Inheritance inheritance,
      Writes writes,
      AddedMembers extras,
      Reads reads,
      Entries entries) {
    this.algebra = algebra;
    this.net = net;
    this.heap = heap;
    this.instances = instances;
    this.emitter = emitter;
    this.inheritance = inheritance;
    this.writes = writes;
    this.extras = extras;
    this.reads = reads;
    this.entries = entries;
  }

  void copy(Op op, Cell target, Cell source) {
    source.use(new Use.Enumerated(op));
    target.use(new Use.Enumerated(op));
    net.watch(
        target,
        atom -> {
          if (atom instanceof Obj obj && !obj.is(Obj.Form.ARRAY)) {
            obj.copies.put(op, source);
            net.watch(source, from -> copy(op, obj, from));
          } else if (atom instanceof Known known && takesMore(known.type())) {
            net.watch(
                source,
                Obj.Form.PLAIN,
                from ->
                    heap.eachDefined(
                        from,
                        slot -> {
                          if (!slot.isEntries()) {
                            extras.write(op, known, slot.name, slot.stored);
                          }
                        }));
          }
        });
  }

  /** Whether it is the global object, or an instance of a class, and not just some record. */
  private static boolean takesMore(Type type) {
    return AddedMembers.isGlobalObject(type)
        || (type instanceof Type.Named named
            && named.declaration().form() == Declaration.Form.CLASS);
  }

  /** {@code a[key] = b[key]}: each property keeps its name. */
  void copyByKey(Op op, Cell target, Cell source, Cell key, Cell value) {
    Map<String, Cell> byName = new HashMap<>();
    entries.access(
        new Use.Keyed(op, key, value),
        target,
        (atom, name) ->
            writes.write(
                op, atom, name, byName.computeIfAbsent(name, it -> property(op, source, it))),
        atom -> {
          if (atom instanceof Obj obj && !obj.is(Obj.Form.ARRAY) && key.sorts() != Sort.NUMBER) {
            obj.copies.put(op, source);
            net.watch(source, from -> copy(op, obj, from));
          } else {
            entries.writeAny(op, atom, key, value);
          }
        });
  }

  private Cell property(Op op, Cell source, String name) {
    Cell value = net.cell(op.node());
    net.watch(
        source,
        from -> reads.read(new Reads.Read(op, net.cellOf(op.node(), from), name, value), from));
    return value;
  }

  void copy(Op op, Obj target, Atom source) {
    if (source == target
        || !Sort.meet(source.sort(), Sort.RECORD | Sort.FUNCTION)
        || !done.add(new Pair(op, target, source))) {
      return;
    }
    if (source instanceof Known known) {
      if (!KnownAtoms.isBuiltIn(known.type()) || op.is(Code.COPY)) {
        copyWritten(op, target, known.type());
      }
      if (known.type() instanceof Type.Named named
          && named.declaration().home() instanceof Declaration.Home.Doc) {
        commented.computeIfAbsent(target, unused -> new ArrayList<>()).add(known);
      }
      return;
    }
    Obj from = (Obj) source;
    boolean fromPrototype =
        (target.is(Obj.Form.INSTANCE) && !op.operand(0).origin().is(Code.CONSTRUCT))
            || "prototype".equals(op.operand(1).origin().name());
    List<Obj> earlier = sources.computeIfAbsent(target, unused -> new ArrayList<>());
    if (pairCounts.merge(op, 1, Integer::sum) > Limits.PAIRS_PER_COPY
        || earlier.size() >= Limits.SOURCES_PER_OBJECT) {
      net.cutShort(op.node());
      return;
    }
    earlier.add(from);
    heap.eachDefined(
        from,
        slot -> {
          if ((isOwnAndEnumerable(slot) || fromPrototype) && !isLeftOut(op, slot.name)) {
            copySlot(op, target, slot);
          }
        });
    onward.computeIfAbsent(from, unused -> new ArrayList<>()).add(new Pair(op, target, from));
    if (from.isGuessed()) {
      offerOverrides(op, target, from);
      List.copyOf(onward.getOrDefault(target, List.of()))
          .forEach(next -> offerOverrides(next.op, next.target, from));
    } else {
      List.copyOf(sources.getOrDefault(from, List.of())).stream()
          .filter(Obj::isGuessed)
          .forEach(it -> offerOverrides(op, target, it));
    }
  }

  /** The objects that get all of this one's properties. */
  public List<Obj> of(Obj source) {
    return onward.getOrDefault(source, List.of()).stream().map(Pair::target).toList();
  }

  private static boolean isOwnAndEnumerable(PropertySlot slot) {
    return !slot.isShared && slot.writes.stream().allMatch(Op::isEnumerable);
  }

  private void copySlot(Op op, Obj target, PropertySlot from) {
    PropertySlot to =
        from.isEntries() ? heap.entries(target) : heap.slot(target, from.name, from.seen.at);
    target.keySorts |= from.owner.keySorts;
    to.copiedFrom.add(from);
    from.copiedTo.add(to);
    to.isShared |=
        target.is(Obj.Form.INSTANCE)
            && (from.isShared || from.owner.standIn == target
                ? from.owner.maker == null || isPrototype(from.owner)
                : isOnPrototype(op));
    heap.noteWrite(to, op);
    net.edge(from.stored, to.stored);
    if (to.isShared) {
      net.watch(from.stored, Obj.Form.FUNCTION, function -> instances.home(function, target));
    }
  }

  private boolean isPrototype(Obj obj) {
    return inheritance.isPrototypeLiteral(obj);
  }

  private static boolean isOnPrototype(Op copy) {
    Op target = copy.operand(0).origin();
    return !target.is(Code.THIS) && !target.is(Code.CONSTRUCT);
  }

  /** Whether a pattern takes the property out first, or the literal sets it afterwards. */
  private static boolean isLeftOut(Op op, String name) {
    Node node = op.node();
    if (!node.is(Kind.SPREAD) || op.omits(name)) {
      return op.omits(name);
    }
    boolean inPattern = node.parent().is(Kind.OBJECT_PATTERN);
    for (Node item : node.parent().children()) {
      Node key = item.find(Role.KEY);
      if (key != null && key.text().equals(name) && (inPattern || item.start() > node.start())) {
        return true;
      }
    }
    return false;
  }

  private void copyWritten(Op op, Obj target, Type type) {
    if (algebra.indexed(type, Type.Primitive.NUMBER) != null
        && algebra.indexed(type, Type.Primitive.STRING) == null) {
      // The members of a buffer or another list are on its prototype.
      return;
    }
    List<Property> properties = algebra.members(type).properties();
    if (type instanceof Type.Named
        && target.base == null
        && target.is(Obj.Form.PLAIN)
        && properties.size() > Limits.MEMBERS_COPIED_FROM_TYPE) {
      target.base = type;
      return;
    }
    // The members of a built-in class, such as a map's size, are on its prototype.
    boolean hasOwn = !KnownAtoms.isBuiltIn(type) || properties.stream().noneMatch(Property::method);
    for (Property property : properties) {
      if (hasOwn && !property.method() && !isLeftOut(op, property.name())) {
        PropertySlot slot = heap.slot(target, property.name(), op.node());
        heap.noteWrite(slot, op);
        emitter.emit(property.type(), slot.stored);
      }
    }
    Type entry = algebra.indexed(type, Type.Primitive.STRING);
    if (entry != null) {
      heap.noteWrite(heap.entries(target), op);
      emitter.emit(entry, heap.entries(target).stored);
    }
  }

  /**
   * An unknown object that is copied may have any of the defaults, and what the code fills in
   * later.
   */
  private void offerOverride(Op op, PropertySlot slot, Obj guessed) {
    boolean isDefault =
        // What the same copy brings from another object is an alternative, and no default.
        (slot.writes.stream().anyMatch(it -> it != op)
                && slot.copiedFrom.stream()
                    .anyMatch(it -> !it.owner.isGuessed() && !it.owner.is(Obj.Form.INSTANCE)))
            || slot.writes.stream().anyMatch(it -> it.body() == op.body() && it.id() < op.id());
    boolean isFilledIn = slot.owner.is(Obj.Form.PLAIN) && !slot.readsBeforeFilling().isEmpty();
    if ((isDefault || isFilledIn)
        && !slot.isEntries()
        && !slot.isShared
        && !isLeftOut(op, slot.name)
        && guessed.defined(slot.name) == null) {
      PropertySlot offered = heap.slot(guessed, slot.name, slot.seen.at);
      offered.optional = true;
      heap.demand(offered);
    }
  }

  /** Asks the unknown objects that the target was copied from for a property that it lacks. */
  boolean demandFromSources(Obj target, Reads.Read read) {
    boolean found = false;
    for (Obj source : sources.getOrDefault(target, List.of())) {
      if (source.isGuessed() && source.is(Obj.Form.PLAIN)) {
        PropertySlot slot = heap.slot(source, read.name(), read.op().node());
        slot.reads.add(read.op());
        heap.demand(slot);
        found = true;
      }
    }
    for (Known source : commented.getOrDefault(target, List.of())) {
      found |= extras.demand(read, source);
    }
    return found;
  }

  private void offerOverrides(Op op, Obj target, Obj guessed) {
    if (guessed.guessDepth > Limits.LEVELS_OF_OPTIONS) {
      return;
    }
    heap.eachDefined(
        target,
        slot -> net.later(Stage.MISSING, op.node(), () -> offerOverride(op, slot, guessed)));
  }
}
