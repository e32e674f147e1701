package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.types.Type;

/** Prototypes and base classes: what an object sees of its relatives. */
public final class Inheritance {
  private static final int LINKS = Sort.RECORD | Sort.ARRAY;

  private final Library library;
  private final Network net;
  private final KnownAtoms knowns;
  private final Frames frames;
  private final Heap heap;
  private final Instances instances;
  private final Acceptor acceptor;
  private final Written written;
  private final Supplier<Writes> writes;
  private final Supplier<Copies> copies;
  private final Set<Obj> prototypeLiterals = new HashSet<>();

  Inheritance(
      Library library,
      Network net,
      KnownAtoms knowns,
      Frames frames,
      Heap heap,
      Instances instances,
      Acceptor acceptor,
      Written written,
      Supplier<Writes> writes,
      Supplier<Copies> copies) {
    this.library = library;
    this.net = net;
    this.knowns = knowns;
    this.frames = frames;
    this.heap = heap;
    this.instances = instances;
    this.acceptor = acceptor;
    this.written = written;
    this.writes = writes;
    this.copies = copies;
  }

  boolean isPrototypeLiteral(Obj obj) {
    return prototypeLiterals.contains(obj);
  }

  void setPrototype(Obj function, Cell prototype, Op op) {
    Obj instance = instances.of(function);
    net.watch(
        prototype,
        atom -> {
          if (atom instanceof Obj obj && obj.is(Obj.Form.PLAIN) && obj.base == null) {
            prototypeLiterals.add(obj);
            obj.standIn =
                obj.standIn == null || obj.parents.contains(obj.standIn) ? instance : obj.standIn;
            List.copyOf(obj.parents).forEach(parent -> link(instance, parent));
            copies.get().copy(op, instance, obj);
          } else if (atom instanceof Obj obj && obj.base != null && obj.is(Obj.Form.PLAIN)) {
            prototypeLiterals.add(obj);
            obj.standIn = instance;
            extend(instance, obj.base);
            copies.get().copy(op, instance, obj);
          } else {
            inherit(instance, atom);
          }
        });
  }

  void inherit(Op op, Cell children, Cell parents) {
    parents.use(new Use.Enumerated(op));
    net.watch(
        children,
        atom -> {
          if (atom instanceof Obj child) {
            net.watch(
                parents,
                parent -> {
                  if (parent instanceof Obj obj && obj.isGuessed() && child.is(Obj.Form.PLAIN)) {
                    copies.get().copy(op, child, obj);
                  } else {
                    inherit(child, parent);
                  }
                });
          }
        });
  }

  private void inherit(Obj child, Atom parent) {
    if (child.standIn instanceof Obj instance && isPrototypeLiteral(child)) {
      inherit(instance, parent);
    }
    if (parent instanceof Obj obj) {
      link(child, obj);
    } else if (parent instanceof Known known
        && known.is(Sort.OBJECT | Sort.FUNCTION)
        && !Written.isVague(known.type())) {
      extend(child, known.type());
    }
  }

  void extend(Obj child, Type base) {
    if (child.base != null || !child.parents.isEmpty()) {
      return;
    }
    child.base = base;
    net.later(Stage.LOOKUP, child.at, () -> overrideLibrary(child, base));
  }

  /** A method that overrides a library's is called as that one is. */
  private void overrideLibrary(Obj root, Type base) {
    List<Obj> family = new ArrayList<>(root.descendants());
    family.add(root);
    for (Obj obj : family) {
      heap.eachDefined(
          obj,
          slot -> {
            Type member = slot.isEntries() ? null : knowns.member(base, slot.name);
            if (member != null && !slot.writes.isEmpty()) {
              acceptor.accept(slot.stored, member, slot.writes.get(0));
            }
          });
    }
  }

  private void link(Obj child, Obj parent) {
    if (!child.parents.isEmpty()
        || child.base != null
        || parent.isGuessed()
        || parent.descendsFrom(child)
        || child.is(Obj.Form.FUNCTION) != parent.is(Obj.Form.FUNCTION)) {
      return;
    }
    List<Obj> lower = new ArrayList<>(child.descendants());
    lower.add(child);
    child.parents.add(parent);
    parent.children.add(child);
    for (Obj ancestor : child.ancestors()) {
      for (Obj descendant : lower) {
        for (PropertySlot slot : List.copyOf(descendant.slots.values())) {
          relate(ancestor.slots.get(slot.name), slot);
        }
      }
    }
    if (child.is(Obj.Form.PLAIN)
        && parent.is(Obj.Form.INSTANCE)
        && child.maker != null
        && !child.maker.isSynthetic()) {
      net.later(Stage.LOOKUP, child.at, () -> adopt(child, parent));
    }
  }

  /** Makes an object one of the instances, unless it is somebody's prototype. */
  public void adopt(Obj child, Obj instance) {
    if (child.standIn == null) {
      child.standIn = instance;
      heap.eachDefined(
          child,
          slot -> {
            if (slot.isEntries() || isPrototypeLiteral(child)) {
              return;
            }
            PropertySlot own = heap.slot(instance, slot.name, slot.seen.at);
            if (!slot.writes.isEmpty()) {
              writes.get().store(own, slot.writes.get(0), slot.stored);
            } else if (!heap.provides(instance, slot.name)) {
              net.edge(slot.stored, own.stored);
              heap.demand(own);
            }
            net.edge(own.seen, slot.seen);
          });
    }
  }

  void relateToKin(PropertySlot slot) {
    slot.owner.ancestors().forEach(ancestor -> relate(ancestor.slots.get(slot.name), slot));
    slot.owner.descendants().forEach(descendant -> relate(slot, descendant.slots.get(slot.name)));
  }

  private void relate(@Nullable PropertySlot upper, @Nullable PropertySlot lower) {
    if (upper == null || lower == null) {
      return;
    }
    if (!upper.owner.is(Obj.Form.FUNCTION)) {
      net.edge(
          lower.stored, upper.seen, mayHaveOwnFields(lower.owner) ? ~LINKS & Sort.ALL : Sort.ALL);
    }
    net.later(Stage.LOOKUP, lower.seen.at, () -> descend(upper, lower));
  }

  private void descend(PropertySlot upper, PropertySlot lower) {
    PropertySlot nearest = lower.owner.provider(lower.name);
    boolean isOverridden = nearest != null && nearest != upper && nearest.isShared;
    boolean isStatic = upper.owner.is(Obj.Form.FUNCTION);
    boolean isOwn = isOwnField(lower);
    if (!isOverridden && !(isStatic && lower.isDefined()) && !isOwn) {
      net.edge(upper.stored, lower.seen);
    }
    // Where both link their objects by the field, the base's links stand for the subclass's too.
    int rising = Sort.ALL & ~(isOwn && linksOwnKind(lower) ? LINKS : 0);
    if (mayHaveOwnFields(lower.owner)) {
      net.edge(lower.stored, upper.seen, rising);
    }
    if (rising != Sort.ALL) {
      net.later(Stage.TOP_UP, lower.seen.at, () -> raiseLinks(upper, lower));
    }
    if (!upper.isDefined() || !lower.isDefined() || isStatic) {
      return;
    }
    net.edge(lower.stored, upper.stored, rising & ~Sort.FUNCTION);
    if (upper.isShared && lower.isShared) {
      for (Obj base : upper.stored.objects(Obj.Form.FUNCTION)) {
        lower.stored.objects(Obj.Form.FUNCTION).forEach(it -> override(base, it));
      }
    }
  }

  private void raiseLinks(PropertySlot upper, PropertySlot lower) {
    if (!linksOwnKind(upper)) {
      net.edge(lower.stored, upper.isDefined() ? upper.stored : upper.seen, LINKS);
    }
  }

  /** An override takes what the base's method takes, and what it gives is a result of that too. */
  private void override(Obj baseMethod, Obj method) {
    Callable base = Objects.requireNonNull(baseMethod.callable);
    Callable own = Objects.requireNonNull(method.callable);
    if (base == own || base.body == null || own.body == null) {
      return;
    }
    if (library.writtenResult(base.body.node()) == null) {
      net.edge(own.result, base.result);
    } else if (!base.body.node().file().dialect().isTypeScript()) {
      // Comments often leave out null and undefined, and an override must still fit its base.
      net.edge(own.result, base.result, Sort.NULLISH);
    }
    int shared = Math.min(Arguments.declaredCount(base.body), Arguments.declaredCount(own.body));
    for (int i = 0; i < shared; i++) {
      Cell parameter = frames.cell(frames.of(base), base.body.parameters().get(i));
      if (written.of(own.body.parameters().get(i).node()) == null) {
        net.edge(parameter, frames.position(own, i));
      }
    }
  }

  /**
   * Whether a constructor function sets the inherited field itself, and no method of a base does.
   * All other writes reach the subclass's slot directly.
   */
  public static boolean isOwnField(PropertySlot slot) {
    Obj instance = slot.owner;
    return mayHaveOwnFields(instance)
        && slot.writes.stream().anyMatch(it -> isOnThis(it) && it.body().node() == instance.at)
        && instance.ancestors().stream()
            .map(it -> it.slots.get(slot.name))
            .filter(Objects::nonNull)
            .allMatch(Inheritance::isOnlyCleared);
  }

  /** Whether all that the owner's own code puts there is a first {@code null} or the like. */
  private static boolean isOnlyCleared(PropertySlot slot) {
    return !slot.isShared
        && slot.writes.stream()
            .filter(Inheritance::isOnThis)
            .allMatch(it -> it.body().node() == slot.owner.at && it.operand(1).is(Code.CONSTANT));
  }

  private static boolean isOnThis(Op write) {
    return write.is(Code.WRITE) && write.operand(0).origin().is(Code.THIS);
  }

  private static boolean mayHaveOwnFields(Obj obj) {
    return obj.is(Obj.Form.INSTANCE) && !obj.at.kind().isClass();
  }

  /** Whether the slot holds its owner's instances, as they are or in a list. */
  private static boolean linksOwnKind(PropertySlot slot) {
    return slot.stored.holds(slot.owner)
        || slot.stored.objects(Obj.Form.ARRAY).stream()
            .anyMatch(it -> it.entries != null && it.entries.stored.holds(slot.owner));
  }
}
