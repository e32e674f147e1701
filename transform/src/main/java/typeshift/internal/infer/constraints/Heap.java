package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The slots of objects. */
public final class Heap {
  private final Network net;
  private final Hooks hooks;
  private final Consumer<Gap> gaps;
  private final KnownAtoms knowns;
  private Consumer<PropertySlot> onNewSlot = slot -> {};

  Heap(Network net, Hooks hooks, Consumer<Gap> gaps, KnownAtoms knowns) {
    this.net = net;
    this.hooks = hooks;
    this.gaps = gaps;
    this.knowns = knowns;
  }

  void onNewSlot(Consumer<PropertySlot> listener) {
    onNewSlot = listener;
  }

  /** The slot of that name, which is made if need be. */
  public PropertySlot slot(Obj obj, String name, Node at) {
    PropertySlot slot = obj.slots.get(name);
    if (slot == null) {
      slot = net.slot(obj, name, at);
      obj.slots.put(name, slot);
      onNewSlot.accept(slot);
      joinWithTwin(slot);
    }
    return slot;
  }

  /** The slot of the elements, or of the properties with computed keys. */
  public PropertySlot entries(Obj obj) {
    PropertySlot entries = obj.entries;
    if (entries == null) {
      entries = net.slot(obj, "", obj.at);
      obj.entries = entries;
      if (obj.isGuessed()) {
        demand(entries);
      } else {
        gaps.accept(Gap.of(entries.stored, Gap.Kind.CONTENTS));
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
    net.edge(first.stored, second.stored);
    net.edge(second.stored, first.stored);
  }

  /** Shows the listener each slot that has values, the entries too, now and later. */
  public void eachDefined(Obj obj, Consumer<PropertySlot> listener) {
    List<PropertySlot> defined = new ArrayList<>(obj.slots.values());
    if (obj.entries != null) {
      defined.add(obj.entries);
    }
    defined.removeIf(slot -> !slot.isDefined());
    Consumer<PropertySlot> metered = net.metered(listener);
    obj.writeListeners.add(metered);
    defined.forEach(metered);
  }

  boolean isBorrowed(Op read) {
    return hooks.borrowedMembers.stream().anyMatch(it -> it.test(read));
  }

  /** Says that somebody outside fills the slot. */
  public void demand(PropertySlot slot) {
    if (!slot.isDemanded) {
      boolean isNew = !slot.isDefined();
      slot.isDemanded = true;
      hooks.unwritten.forEach(listener -> listener.accept(slot));
      gaps.accept(Gap.partOf(slot.owner, slot.stored));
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

  /** The element at one place. */
  Cell position(Obj array, int index) {
    PropertySlot position = array.slots.get(String.valueOf(index));
    if (position == null && array.isGuessed() && !array.isList) {
      position = slot(array, String.valueOf(index), array.at);
      demand(position);
      net.edge(position.seen, entries(array).seen);
    }
    return position == null ? entries(array).seen : position.seen;
  }

  /** Gives up the places of an array whose elements can move. */
  void makeList(Obj array) {
    if (!array.isList) {
      array.isList = true;
      for (PropertySlot slot : array.slots.values()) {
        if (Character.isDigit(slot.name.charAt(0))) {
          net.edge(entries(array).seen, slot.seen);
        }
      }
    }
  }

  /** Whether the values have the property. */
  public boolean provides(Atom atom, String name) {
    if (atom instanceof Obj obj) {
      Type base = obj.is(Obj.Form.ARRAY) ? KnownAtoms.ANY_ARRAY : obj.libraryBase();
      return isProvided(obj, name) || (base != null && knowns.member(base, name) != null);
    }
    return !atom.is(Sort.NULLISH) && knowns.member(((Known) atom).type(), name) != null;
  }

  static boolean isProvided(Obj obj, String name) {
    return obj.provider(name) != null
        || (obj.standIn instanceof Obj other && other.provider(name) != null)
        || obj.group.names().contains(name);
  }
}
