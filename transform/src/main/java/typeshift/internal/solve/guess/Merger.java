package typeshift.internal.solve.guess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.solve.flow.Flow;
import typeshift.internal.solve.flow.Reads;
import typeshift.internal.solve.net.Atom;
import typeshift.internal.solve.net.Cell;
import typeshift.internal.solve.net.Known;
import typeshift.internal.solve.net.Obj;
import typeshift.internal.solve.net.Slot;
import typeshift.internal.solve.net.Sort;
import typeshift.internal.solve.net.Use;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;

/** Gives like objects that meet one type, so that one interface stands for one concept. */
public final class Merger {
  /** In a place that holds more kinds of object than this, meeting alone shows no kinship. */
  private static final int FEW = 3;

  private final Flow flow;
  private final Map<Cell, Integer> examined = new HashMap<>();
  private boolean changed;

  public Merger(Flow flow) {
    this.flow = flow;
  }

  /** The names of the properties that any object of the group has. */
  public static Set<String> namesOf(Obj obj) {
    Set<String> names = new LinkedHashSet<>();
    for (Obj member : obj.group) {
      member.slots.values().stream().filter(Slot::isDefined).forEach(slot -> names.add(slot.name));
    }
    return names;
  }

  /** Merges what has met since the last run; true if there was any. */
  public boolean run() {
    changed = false;
    List<Cell> holders = flow.net.holders();
    for (int i = 0; i < holders.size(); i++) {
      Cell cell = holders.get(i);
      int size = cell.atoms().size();
      if (size > 1
          && Sort.meet(cell.sorts(), Sort.OBJECT)
          && !Objects.equals(examined.put(cell, extentOf(cell)), examined.get(cell))) {
        mergeIn(cell);
        fillArraysIn(cell);
      }
    }
    List<Reads.Read> partial = List.copyOf(flow.reads.partial());
    flow.reads.partial().clear();
    partial.forEach(this::mergeFor);
    return changed;
  }

  /** A number that grows whenever the cell, or one of its objects, does. */
  private static int extentOf(Cell cell) {
    int extent = 0;
    for (Atom atom : cell.atoms()) {
      extent += 1 + (atom instanceof Obj obj ? obj.slots.size() + obj.group.size() : 0);
    }
    return extent;
  }

  private static List<Obj> shapesIn(Cell cell) {
    return cell.objects(Obj.Form.PLAIN).stream()
        .filter(it -> it.standIn == null)
        .map(Obj::leader)
        .distinct()
        .toList();
  }

  private void mergeIn(Cell cell) {
    List<Obj> shapes = shapesIn(cell);
    for (int i = 0; i < shapes.size(); i++) {
      for (int j = 0; j < i; j++) {
        Obj first = shapes.get(j).leader();
        Obj second = shapes.get(i).leader();
        if (first != second && areAlike(first, second, shapes.size() <= FEW)) {
          merge(first, second);
        }
      }
    }
    shapes.forEach(shape -> resolveGuess(shape.leader(), cell));
  }

  /** A guess, or a placeholder, that has the members of a class beside it stands for that class. */
  private void resolveGuess(Obj shape, Cell cell) {
    Set<String> names = namesOf(shape);
    long initial =
        shape.group.stream()
            .filter(it -> it.at.is(Kind.OBJECT))
            .mapToInt(it -> it.at.children().size())
            .max()
            .orElse(0);
    if (2 * initial >= names.size() || baseOf(shape) != null) {
      return;
    }
    for (Atom atom : cell.atoms()) {
      boolean isNamed = atom instanceof Obj obj ? obj.is(Obj.Form.INSTANCE) : atom.is(Sort.RECORD);
      long provided =
          isNamed ? names.stream().filter(name -> flow.reads.provides(atom, name)).count() : 0;
      if (atom instanceof Obj instance && 2 * provided > names.size()) {
        shape.group.forEach(member -> flow.instances.adopt(member, instance));
        changed = true;
        return;
      } else if (provided == names.size() && isGuess(shape)) {
        shape.group.forEach(member -> member.standIn = atom);
        return;
      }
    }
  }

  /** Where a read finds its property on only some objects, the others may lack it. */
  private void mergeFor(Reads.Read read) {
    List<Obj> shapes = shapesIn(read.receiver());
    Obj having =
        shapes.stream().filter(it -> namesOf(it).contains(read.name())).findFirst().orElse(null);
    for (Obj shape : shapes) {
      if (having != null
          && shape.leader() != having.leader()
          && canMerge(shape.leader(), having.leader())
          && (shapes.size() <= FEW || !Collections.disjoint(namesOf(shape), namesOf(having)))) {
        merge(having.leader(), shape.leader());
      }
    }
  }

  private boolean canMerge(Obj first, Obj second) {
    Type firstBase = baseOf(first);
    Type secondBase = baseOf(second);
    boolean basesFit =
        Objects.equals(firstBase, secondBase)
            || (firstBase == null && isGuess(first))
            || (secondBase == null && isGuess(second));
    return basesFit && first.parents.equals(second.parents) && !differByTag(first, second);
  }

  /** The library's type that a group extends. */
  public static @Nullable Type baseOf(Obj obj) {
    return obj.group.stream().map(it -> it.base).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static boolean isGuess(Obj obj) {
    return obj.group.stream().allMatch(Obj::isGuessed);
  }

  private boolean areAlike(Obj first, Obj second, boolean areFew) {
    Set<String> firstNames = namesOf(first);
    Set<String> secondNames = namesOf(second);
    int shared = (int) firstNames.stream().filter(secondNames::contains).count();
    int all = firstNames.size() + secondNames.size() - shared;
    boolean isAlike;
    if (first.at == second.at) {
      isAlike = shared == all && sortsOfEntries(first) == sortsOfEntries(second) && all > 0;
    } else if (firstNames.isEmpty() || secondNames.isEmpty()) {
      int firstEntries = sortsOfEntries(first);
      int secondEntries = sortsOfEntries(second);
      boolean isBlank =
          (firstNames.isEmpty() && firstEntries == 0)
              || (secondNames.isEmpty() && secondEntries == 0);
      isAlike =
          isBlank
              ? areFew
              : firstEntries == secondEntries || (areFew && (isGuess(first) || isGuess(second)));
    } else if (isGuess(first) || isGuess(second)) {
      isAlike =
          shared > 0 && (areFew || 2 * shared >= Math.min(firstNames.size(), secondNames.size()));
    } else {
      isAlike =
          2 * shared >= all
              || (areFew
                  && shared == Math.min(firstNames.size(), secondNames.size())
                  && 3 * shared >= all);
    }
    return isAlike && canMerge(first, second);
  }

  private static int sortsOfEntries(Obj obj) {
    int sorts = 0;
    for (Obj member : obj.group) {
      sorts |= member.entries == null ? 0 : member.entries.stored.sorts();
    }
    return sorts & Sort.PRESENT;
  }

  /** Whether a property that the code tests tells two different shapes apart. */
  private static boolean differByTag(Obj first, Obj second) {
    for (Slot slot : first.slots.values()) {
      Slot other = second.slots.get(slot.name);
      if (other != null
          && isTag(slot)
          && isTag(other)
          && slot.stored.atoms().stream().noneMatch(other.stored::holds)) {
        return !namesOf(first).equals(namesOf(second)) || differInSorts(first, second);
      }
    }
    return false;
  }

  private static boolean differInSorts(Obj first, Obj second) {
    return first.slots.values().stream()
        .anyMatch(
            slot ->
                second.slots.get(slot.name) != null
                    && !slot.stored.isVacant()
                    && !Sort.meet(
                        slot.stored.sorts(),
                        Objects.requireNonNull(second.slots.get(slot.name)).stored.sorts()));
  }

  /** Whether a property only ever holds literals, and is compared with one. */
  public static boolean isTag(Slot slot) {
    return !slot.stored.isVacant()
        && !slot.owner.isGuessed()
        && slot.stored.atoms().stream()
            .allMatch(
                it ->
                    it.is(Sort.NULLISH)
                        || (it instanceof Known known && known.type() instanceof Type.Literal))
        && Stream.of(List.of(slot), slot.copiedTo, slot.copiedFrom)
            .flatMap(List::stream)
            .anyMatch(Merger::isCompared);
  }

  private static boolean isCompared(Slot slot) {
    return Evidence.of(slot.seen, 0).clues().stream()
        .anyMatch(it -> it.use() instanceof Use.Tested test && test.kind() != null);
  }

  private void merge(Obj first, Obj second) {
    Map<String, Slot> slots = new HashMap<>();
    Slot entries = null;
    for (Obj member : first.group) {
      member.slots.forEach(slots::putIfAbsent);
      entries = entries == null ? member.entries : entries;
    }
    for (Obj member : second.group) {
      for (Slot slot : member.slots.values()) {
        Slot twin = slots.remove(slot.name);
        if (twin != null) {
          flow.heap.join(twin, slot);
        }
      }
      if (entries != null && member.entries != null) {
        flow.heap.join(entries, member.entries);
        entries = null;
      }
    }
    List<Obj> group = first.group.size() == 1 ? new ArrayList<>(first.group) : first.group;
    List<Obj> joining = second.group;
    group.addAll(joining);
    first.group = group;
    joining.forEach(member -> member.group = group);
    changed = true;
  }

  /** An array that nothing fills has the elements of those beside it. */
  private void fillArraysIn(Cell cell) {
    List<Atom> arrays = cell.atoms().stream().filter(it -> it.is(Sort.ARRAY)).toList();
    for (Atom atom : arrays.size() <= FEW ? arrays : List.<Atom>of()) {
      Cell elements = atom instanceof Obj obj && obj.entries != null ? obj.entries.seen : null;
      if (elements == null || !elements.isVacant()) {
        continue;
      }
      for (Atom other : arrays) {
        if (other instanceof Obj obj && obj.entries != null && other != atom) {
          flow.net.edge(obj.entries.seen, elements);
          changed = true;
        } else if (other instanceof Known known && known.type() instanceof Type.ArrayOf array) {
          flow.emitter.emit(array.element(), elements);
          changed = true;
        }
      }
    }
  }
}
