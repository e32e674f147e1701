package typeshift.internal.infer.observed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.observed.Observations;
import typeshift.internal.observed.SeenKind;
import typeshift.internal.observed.SeenObject;
import typeshift.internal.observed.SeenValues;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Holds recorded values against the types that inference found, and widens those that would refuse
 * them: by a kind of value, or by making a property optional. It adds no property and no class of a
 * test's, so fixtures and mocks stay out of the types.
 *
 * @param owner the function in which the values were seen
 */
record Admission(
    Flow flow,
    SeenTypes types,
    Observations seen,
    Cause cause,
    Callable owner,
    boolean marksAbsences) {
  void admit(Cell cell, SeenValues values) {
    if (cell.isWidened() || values.isEmpty() || isAnnotated(cell)) {
      return;
    }
    flow.evidence.prove(cell, SeenTypes.sortsOf(values));
    // A cell without a value is `any` or `unknown`, which admit everything.
    if (cell.isOpen() || (cell.isVacant() && (cell.isEmpty() || cell.isAssumed))) {
      return;
    }
    if (takesAnything(cell, SeenTypes.sortsOf(values))) {
      add(cell, flow.net.primitive(Type.Primitive.UNKNOWN));
      return;
    }
    for (SeenKind kind : values.kinds()) {
      Type type = SeenTypes.typeOf(kind);
      if (type != null && !admits(cell, kind)) {
        add(cell, flow.knowns.of(type));
      }
    }
    SeenValues elements = values.elements();
    if (elements != null) {
      admitArrays(cell, elements);
    }
    values.objects().forEach(object -> admit(cell, object));
  }

  /** Whether a parameter must widen, and was seen with so many kinds that a union says nothing. */
  private boolean takesAnything(Cell cell, int sorts) {
    return cell.holder == Cell.Holder.PARAMETER
        && SeenTypes.areOfEveryKind(sorts)
        && !Sort.within(sorts & Sort.PRESENT, sortsAdmittedBy(cell));
  }

  /** What TypeScript's annotations say stays, and a run that disagrees is a finding. */
  private static boolean isAnnotated(Cell cell) {
    return cell.at.file().dialect().isTypeScript()
        && cell.atoms().stream().anyMatch(it -> cell.basisOf(it).certainty == Certainty.WRITTEN);
  }

  private boolean admits(Cell cell, SeenKind kind) {
    int sort = SeenTypes.sortOf(kind);
    if (Sort.within(sort, Sort.NULLISH)) {
      // A soft absence is one that the declared type leaves out.
      return cell.atoms().stream().anyMatch(it -> it.is(sort) && !((Known) it).isSoft());
    }
    return Sort.meet(sort, sortsAdmittedBy(cell));
  }

  private int sortsAdmittedBy(Cell cell) {
    int sorts = 0;
    for (Atom atom : cell.atoms()) {
      Atom meant = atom instanceof Obj obj && obj.standIn != null ? obj.standIn : atom;
      sorts |= meant instanceof Known known ? flow.knowns.admitted(known.type()) : meant.sort();
    }
    return sorts;
  }

  private void admitArrays(Cell cell, SeenValues elements) {
    if (!Sort.meet(Sort.ARRAY, sortsAdmittedBy(cell))) {
      // An interface of a length or of computed keys takes an array as it is.
      if (cell.objects(Obj.Form.PLAIN).stream().noneMatch(this::takesArrays)) {
        add(cell, flow.knowns.of(types.arrayOf(elements)));
      }
      return;
    }
    int sorts = SeenTypes.sortsOf(elements);
    List<Cell> lists = new ArrayList<>();
    Type fixed = null;
    for (Atom atom : cell.atoms()) {
      if (atom instanceof Obj array && array.is(Obj.Form.ARRAY) && array.entries != null) {
        lists.add(array.entries.seen);
      } else if (atom instanceof Known known && Sort.meet(known.sort(), Sort.ARRAY)) {
        if (!(known.type() instanceof Type.ArrayOf array)) {
          return;
        }
        Cell held = flow.knowns.cellOf(array.element());
        if (held != null) {
          lists.add(held);
        } else if (Sort.within(sorts & Sort.PRESENT, flow.knowns.admitted(array.element()))) {
          return;
        } else {
          fixed = array.element();
        }
      }
    }
    if (lists.isEmpty() && fixed != null) {
      widenList(cell, fixed, elements);
    }
    lists.stream()
        .max(
            Comparator.comparingInt(
                it -> Integer.bitCount(sorts & (it.isOpen() ? Sort.ALL : it.sorts()))))
        .ifPresent(list -> admit(list, elements));
  }

  /** A list whose type is fixed has no cell for its elements, so a wider list goes beside it. */
  private void widenList(Cell cell, Type element, SeenValues elements) {
    int refused = (Sort.PRIMITIVE | Sort.ARRAY) & ~flow.knowns.admitted(element);
    Type more =
        Types.filter(types.widest(elements), it -> Sort.within(flow.knowns.sortOf(it), refused));
    if (more != Type.Primitive.NEVER) {
      add(cell, flow.knowns.of(Types.array(Types.union(element, more))));
    }
  }

  private boolean takesArrays(Obj obj) {
    return obj.isGuessed()
        && obj.group.names().stream()
            .allMatch(it -> flow.knowns.member(KnownAtoms.ANY_ARRAY, it) != null);
  }

  private void admit(Cell cell, SeenObject object) {
    Obj instance = types.instanceFor(object);
    if (!Sort.meet(SeenTypes.sortOf(object), sortsAdmittedBy(cell))) {
      Type global = types.globalFor(object);
      if (instance != null || global != null) {
        add(cell, global == null ? Objects.requireNonNull(instance) : flow.knowns.of(global));
      } else if (!marksAbsences) {
        add(cell, types.anyObject(cell, owner));
      }
      return;
    }
    Obj match =
        instance != null
                && cell.objects(Obj.Form.INSTANCE).stream().anyMatch(instance::descendsFrom)
            ? instance
            : likeliest(cell, object);
    if (match != null) {
      admitParts(match, object);
    } else if (!marksAbsences && instance == null && holdsOnlyClasses(cell)) {
      admitBesideClasses(cell, object);
    }
  }

  private static boolean holdsOnlyClasses(Cell cell) {
    return !cell.objects(Obj.Form.INSTANCE).isEmpty()
        && cell.atoms().stream()
            .filter(it -> Sort.meet(it.sort(), Sort.RECORD))
            .allMatch(it -> it instanceof Obj obj && obj.is(Obj.Form.INSTANCE));
  }

  /**
   * Where plain data came in the place of an instance, the type asks only for what the code uses.
   * An object with methods of its own is a mock of the class, which stays.
   */
  private void admitBesideClasses(Cell cell, SeenObject object) {
    Type global = types.globalFor(object);
    if (global != null) {
      add(cell, flow.knowns.of(global));
    } else if (owner.isPublic
        && !Network.holdsOwnInstances(cell)
        && object.isPlain()
        && object.isListed()
        && !object.entries().kinds().contains(SeenKind.FUNCTION)) {
      Obj contract = types.anyObject(cell, owner);
      contract.isContract = true;
      contract.standsForClass = true;
      List<Obj> classes = cell.objects(Obj.Form.INSTANCE);
      flow.heap.eachDefined(contract, slot -> classes.forEach(it -> takeField(it, slot)));
      add(cell, contract);
      for (String name : object.properties().keySet()) {
        // The code may read it only after the value has met real instances, which it stays apart
        // from.
        if (classes.stream().anyMatch(it -> it.provider(name) != null)) {
          flow.heap.demand(flow.heap.slot(contract, name, cell.at));
        }
      }
    }
  }

  private void takeField(Obj instance, PropertySlot slot) {
    PropertySlot field = instance.provider(slot.name);
    if (field != null) {
      flow.net.edge(field.seen, slot.stored, Sort.ALL & ~Sort.FUNCTION);
    }
  }

  /** The object of the cell that the seen one is most like; null if a library's type is as like. */
  private @Nullable Obj likeliest(Cell cell, SeenObject object) {
    Atom best = null;
    int most = Integer.MIN_VALUE;
    for (Atom atom : cell.atoms()) {
      boolean isCandidate =
          atom instanceof Obj obj
              ? obj.is(Obj.Form.PLAIN) && obj.standIn == null
              : Sort.meet(atom.sort(), Sort.RECORD);
      int likeness = isCandidate ? likeness(atom, object) : Integer.MIN_VALUE;
      if (likeness > most) {
        best = atom;
        most = likeness;
      }
    }
    return best instanceof Obj obj ? obj : null;
  }

  /** The names that both have count for it, and those that the seen one lacks against it. */
  private int likeness(Atom atom, SeenObject object) {
    int shared = 0;
    for (Map.Entry<String, SeenValues> property : object.properties().entrySet()) {
      PropertySlot slot = atom instanceof Obj obj ? obj.defined(property.getKey()) : null;
      boolean differs =
          slot != null
              && !slot.seen.isOpen()
              && !Sort.meet(slot.seen.sorts(), SeenTypes.sortsOf(property.getValue()));
      shared += !flow.heap.provides(atom, property.getKey()) ? 0 : differs ? 1 : 2;
    }
    int lacking =
        atom instanceof Obj obj
            ? (int) obj.group.names().stream().filter(it -> seen.lacks(object, it)).count()
            : object.isPlain() == (((Known) atom).type() instanceof Type.Structure) ? 0 : 1;
    return 2 * shared - lacking;
  }

  /** The parts of an object that is known to be the seen one. */
  void admitParts(Obj obj, SeenObject object) {
    object
        .properties()
        .forEach(
            (name, values) -> {
              PropertySlot slot = slotOf(obj, name);
              if (slot == null || slot.isShared) {
                return;
              }
              // That a property is undefined is best said by a question mark.
              if (obj.is(Obj.Form.PLAIN)
                  && values.kinds().contains(SeenKind.UNDEFINED)
                  && !admits(slot.seen, SeenKind.UNDEFINED)) {
                slot.optional = true;
              }
              admit(
                  slot.seen, obj.is(Obj.Form.PLAIN) ? values.without(SeenKind.UNDEFINED) : values);
            });
    if (obj.entries != null && obj.group.names().isEmpty() && object.isPlain()) {
      admit(obj.entries.seen, object.entries());
    }
    if (marksAbsences && obj.is(Obj.Form.PLAIN)) {
      markAbsences(obj, object);
    }
  }

  private static @Nullable PropertySlot slotOf(Obj obj, String name) {
    PropertySlot own = obj.provider(name);
    return own != null || !obj.group.names().contains(name)
        ? own
        : obj.group.slotsNamed(name).get(0);
  }

  /**
   * A stand-in has only the methods that its test gets to, so their absence says nothing, unless
   * the code itself asks which methods there are.
   */
  private void markAbsences(Obj obj, SeenObject object) {
    boolean countsMethods =
        isData(obj, object)
            || obj.slots.values().stream().anyMatch(it -> isMethod(it) && isTested(it));
    for (String name : List.copyOf(obj.group.names())) {
      List<PropertySlot> slots = obj.group.slotsNamed(name);
      boolean isMethod = !countsMethods && slots.stream().anyMatch(Admission::isMethod);
      // Where the code asks for a member, an instance that has none of its own may well lack it.
      boolean isInDoubt =
          types.instanceFor(object) == null
              && seen.lacksOwn(object, name)
              && slots.stream().anyMatch(Admission::isTested);
      if ((isInDoubt || lacks(object, name))
          && !isMethod
          && flow.knowns.member(flow.knowns.global("Object"), name) == null) {
        slots.forEach(slot -> slot.optional = true);
      }
    }
  }

  /** It has several of the type's properties and no method at all, so it is no mock. */
  private static boolean isData(Obj obj, SeenObject object) {
    return object.isPlain()
        && !object.entries().kinds().contains(SeenKind.FUNCTION)
        && object.properties().keySet().stream().filter(obj.group.names()::contains).count() > 1;
  }

  /** What an instance inherits is not recorded, but it is known for a class of the project. */
  private boolean lacks(SeenObject object, String name) {
    Obj instance = types.instanceFor(object);
    return instance == null
        ? seen.lacks(object, name)
        : seen.lacksOwn(object, name) && !flow.heap.provides(instance, name);
  }

  private static boolean isMethod(PropertySlot slot) {
    return (slot.seen.sorts() & Sort.PRESENT) == Sort.FUNCTION;
  }

  private static boolean isTested(PropertySlot slot) {
    return ForwardSlice.of(slot.seen, 0).clues().stream()
        .anyMatch(it -> it.use() instanceof Use.Tested || it.use() instanceof Use.Probed);
  }

  /** It has the rank of a guess, so that it withdraws none that the run agrees with. */
  private void add(Cell cell, Atom atom) {
    if (!marksAbsences || atom.is(Sort.NULLISH | Sort.PRIMITIVE)) {
      flow.evidence.show(cell, atom, Certainty.GUESSED, cause);
    }
  }
}
