package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Reads;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Gives like objects that meet one type, so that one interface stands for one concept. */
public final class ShapeMerger {

  private record Pair(Obj shape, Atom other) {}

  private static final List<String> LABELS = List.of("type", "kind");

  private final Flow flow;

  /** How many names a shape had when it was last held against a class. */
  private final Map<Pair, Integer> compared = new HashMap<>();

  private final Map<Cell, Integer> examined = new HashMap<>();
  private boolean changed;

  public ShapeMerger(Flow flow) {
    this.flow = flow;
  }

  /** Merges what has met since the last run; true if there was any. */
  public boolean run() {
    changed = false;
    flow.net
        .takeMeetings()
        .forEach(meeting -> settle(meeting.resident().leader(), meeting.newcomer().leader()));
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

  private void settle(Obj resident, Obj newcomer) {
    if (resident.is(Obj.Form.ARRAY)) {
      flow.net.edge(flow.heap.entries(newcomer).seen, flow.heap.entries(resident).seen);
    } else if (resident != newcomer
        && resident.standIn == null
        && newcomer.standIn == null
        && areAlike(resident, newcomer, true)) {
      merge(resident, newcomer);
    }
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
    List<Obj> all = shapesIn(cell);
    mergeAlike(all.stream().filter(it -> !isBlank(it)).toList(), all.size());
    if (isNamedArguments(cell, all)) {
      shapesIn(cell).forEach(it -> mergeIfPossible(all.get(0).leader(), it.leader()));
    }
    // Which of several shapes an empty literal stands in for shows only where it meets one alone.
    List<Obj> shapes = shapesIn(cell);
    if (shapes.stream().filter(it -> !isBlank(it)).count() <= 1) {
      mergeAlike(shapes, all.size());
    }
    resolveGuesses(shapes, cell);
  }

  /** In {@code go({ up: true }); go({ left: true })}, each call sets a part of one pattern. */
  private static boolean isNamedArguments(Cell cell, List<Obj> shapes) {
    return shapes.size() > 1
        && cell.at.is(Kind.PARAMETER)
        && cell.at.child(Role.TARGET).is(Kind.OBJECT_PATTERN)
        && shapes.stream()
            .flatMap(it -> it.group.stream())
            .allMatch(
                it -> it.isGuessed() || it.at.role() == Role.ARGUMENT || it.at.parent() == cell.at);
  }

  private void mergeIfPossible(Obj first, Obj second) {
    if (first != second && !differByLabel(first, second) && canMerge(first, second)) {
      merge(first, second);
    }
  }

  private static boolean isBlank(Obj shape) {
    return shape.group.names().isEmpty()
        && (shape.group.sortsOfEntries() == 0
            || shape.group.stream().allMatch(it -> it.entries == null || !it.entries.isDefined()));
  }

  private void mergeAlike(List<Obj> met, int meeting) {
    // The literals come first, so that a guess finds them known as variants.
    List<Obj> shapes =
        met.stream()
            .sorted(Comparator.comparing(it -> it.group.isGuessed() && hasLabel(it)))
            .toList();
    for (int i = 0; i < shapes.size(); i++) {
      for (int j = 0; j < i; j++) {
        Obj first = shapes.get(j).leader();
        Obj second = shapes.get(i).leader();
        if (first != second && areAlike(first, second, meeting <= Limits.SHAPES_THAT_MEET_AS_KIN)) {
          merge(first, second);
        }
      }
    }
  }

  private void resolveGuesses(List<Obj> shapes, Cell cell) {
    // An accessor returns `this` or a value, and that makes the value no instance.
    boolean isAccessor = cell.holder == Cell.Holder.RESULT && cell.at.parent().is(Kind.CLASS_BODY);
    // Nor do the other arguments of a logger.
    boolean isRest =
        cell.holder == Cell.Holder.ELEMENT
            && (cell.at.has(Flag.REST) || cell.at.kind().isFunction());
    if (!isAccessor && !isRest) {
      shapes.forEach(shape -> resolveGuess(shape.leader(), cell));
    }
  }

  /** A guess, or a placeholder, that has the members of a class beside it stands for that class. */
  private void resolveGuess(Obj shape, Cell cell) {
    Set<String> names = shape.group.names();
    int initial =
        shape.group.stream()
            .mapToInt(it -> it.at.is(Kind.OBJECT) ? it.at.children().size() : 0)
            .max()
            .orElse(0);
    if (2 * initial >= names.size()
        || shape.group.base() != null
        || shape.standIn != null
        || shape.group.stream().anyMatch(it -> it.isContract)) {
      return;
    }
    for (Atom atom : cell.atoms()) {
      boolean isNamed =
          atom instanceof Obj obj
              ? obj.is(Obj.Form.INSTANCE)
              : atom.is(Sort.RECORD) && shape.group.isGuessed();
      if (!isNamed
          || Objects.equals(compared.put(new Pair(shape, atom), names.size()), names.size())) {
        continue;
      }
      if (atom instanceof Obj instance
          && (shape.maker == null || !shape.maker.isSynthetic())
          && 2 * names.stream().filter(name -> flow.heap.provides(atom, name)).count()
              > names.size()) {
        shape.group.forEach(member -> flow.inheritance.adopt(member, instance));
        changed = true;
        return;
      } else if (shape.group.isGuessed()
          && names.stream().allMatch(name -> flow.heap.provides(atom, name))) {
        shape.group.forEach(member -> member.standIn = atom);
        return;
      }
    }
  }

  /** Where a read finds its property on only some objects, the others may lack it. */
  private void mergeFor(Reads.Read read) {
    // To ask for the label is no claim that all the objects are of one kind.
    List<Obj> shapes = shapesIn(read.receiver());
    Obj having =
        shapes.stream()
            .filter(it -> it.group.names().contains(read.name()))
            .findFirst()
            .orElse(null);
    for (Obj shape : shapes) {
      if (having != null
          && shape.leader() != having.leader()
          && !(LABELS.contains(read.name()) && isLabelled(having, read.name()))
          && shape.group.concept().isEmpty()
          && having.group.concept().isEmpty()
          && !onlyShareCallback(shape.leader(), having.leader(), read.op().body())
          && canMerge(shape.leader(), having.leader())
          && (shapes.size() <= Limits.SHAPES_THAT_MEET_AS_KIN
              || !Collections.disjoint(shape.group.names(), having.group.names()))) {
        merge(having.leader(), shape.leader());
      }
    }
  }

  /** One comparator that sorts two lists does not make their elements one thing. */
  private boolean onlyShareCallback(Obj first, Obj second, Body reader) {
    List<Site> sites = flow.frames.base(reader).callable.sites;
    return sites.stream().allMatch(it -> it.isImplied)
        && sites.stream().map(it -> it.op).distinct().count() > 1
        && !first.group.isGuessed()
        && !second.group.isGuessed()
        && !first.group.names().containsAll(second.group.names())
        && !second.group.names().containsAll(first.group.names());
  }

  private static boolean hasLabel(Obj shape) {
    return LABELS.stream().anyMatch(shape.group.names()::contains);
  }

  private static boolean isLabelled(Obj shape, String key) {
    return shape.group.slotsNamed(key).stream().anyMatch(slot -> slot.isLabel);
  }

  private boolean canMerge(Obj first, Obj second) {
    Type firstBase = first.group.base();
    Type secondBase = second.group.base();
    boolean basesFit =
        Objects.equals(firstBase, secondBase)
            || (firstBase == null && first.group.isGuessed())
            || (secondBase == null && second.group.isGuessed());
    boolean areNamedApart = !first.group.concept().isEmpty() && !second.group.concept().isEmpty();
    return basesFit
        && !areNamedApart
        && !outgrowsContract(first, second)
        && !outgrowsContract(second, first)
        && first.parents.equals(second.parents)
        && !differByTag(first, second);
  }

  private boolean areAlike(Obj first, Obj second, boolean areFew) {
    Set<String> firstNames = first.group.names();
    Set<String> secondNames = second.group.names();
    int shared = countShared(firstNames, secondNames);
    int all = firstNames.size() + secondNames.size() - shared;
    boolean isAlike;
    if (first.at == second.at) {
      isAlike =
          shared == all && first.group.sortsOfEntries() == second.group.sortsOfEntries() && all > 0;
    } else if (firstNames.isEmpty() || secondNames.isEmpty()) {
      int firstEntries = first.group.sortsOfEntries();
      int secondEntries = second.group.sortsOfEntries();
      isAlike =
          isBlank(first) || isBlank(second)
              ? areFew
              : firstEntries == secondEntries
                  || (areFew && (first.group.isGuessed() || second.group.isGuessed()));
    } else if (first.group.isGuessed() || second.group.isGuessed()) {
      boolean isTelling =
          areFew && Math.max(firstNames.size(), secondNames.size()) <= Limits.NAMES_OF_BROAD_SHAPE;
      isAlike =
          shared > 0
              && (isTelling || 2 * shared >= Math.min(firstNames.size(), secondNames.size()));
    } else {
      isAlike =
          2 * shared >= all
              || (areFew
                  && shared == Math.min(firstNames.size(), secondNames.size())
                  && 3 * shared >= all);
    }
    // The first test also marks the labels, so it runs for shapes that are not alike too.
    return !differByLabel(first, second)
        && isAlike
        && !describesVariant(first, second)
        && !describesVariant(second, first)
        && canMerge(first, second);
  }

  /**
   * {@code { type: "rule", selectors }} beside {@code { type: "comment", text }}. A parser's nodes
   * are variants even where only its callers compare them.
   */
  private static boolean differByLabel(Obj first, Obj second) {
    for (String key : LABELS) {
      List<PropertySlot> own =
          second.group.names().contains(key) ? labelsOf(first, key) : List.of();
      if (own.isEmpty()) {
        continue;
      }
      List<PropertySlot> others = labelsOf(second, key);
      Set<Atom> values = new HashSet<>();
      own.forEach(slot -> values.addAll(slot.stored.atoms()));
      if (!others.isEmpty()
          && others.stream().allMatch(slot -> Collections.disjoint(values, slot.stored.atoms()))
          && !initialNames(own.get(0).owner).equals(initialNames(others.get(0).owner))) {
        Stream.concat(own.stream(), others.stream()).forEach(slot -> slot.isLabel = true);
        return true;
      }
    }
    return false;
  }

  /** A guess at what all the variants have would join them, one after the other. */
  static boolean describesVariant(Obj guess, Obj variant) {
    return guess.group.isGuessed()
        && !guess.isVariant
        && variant.group.names().containsAll(guess.group.names())
        && LABELS.stream().anyMatch(key -> isLabelled(variant, key));
  }

  /** The group's slots of that name, if each is a fixed string in a literal; otherwise none. */
  private static List<PropertySlot> labelsOf(Obj obj, String key) {
    if (!obj.group.names().contains(key)) {
      return List.of();
    }
    List<PropertySlot> slots = new ArrayList<>(1);
    for (Obj member : obj.group) {
      PropertySlot slot = member.slots.get(key);
      if (slot == null || slot.writes.isEmpty()) {
        continue;
      } else if (slots.size() == Limits.LITERALS_OF_VARIANT || !isFixedString(slot)) {
        return List.of();
      }
      slots.add(slot);
    }
    return slots;
  }

  private static boolean isFixedString(PropertySlot slot) {
    return slot.stored.sorts() == Sort.STRING
        && holdsLiterals(slot)
        && slot.writes.stream().allMatch(it -> it.mark() == Op.Mark.INITIAL);
  }

  private static int countShared(Set<String> first, Set<String> second) {
    if (first.size() > second.size()) {
      return countShared(second, first);
    }
    int shared = 0;
    for (String name : first) {
      shared += second.contains(name) ? 1 : 0;
    }
    return shared;
  }

  /** Whether a property that the code tests tells two different shapes apart. */
  private static boolean differByTag(Obj first, Obj second) {
    for (PropertySlot slot : first.slots.values()) {
      PropertySlot other = second.slots.get(slot.name);
      if (other != null
          && isTestedTag(slot)
          && isTestedTag(other)
          && slot.stored.atoms().stream().noneMatch(other.stored::holds)) {
        boolean differ =
            !first.group.names().equals(second.group.names())
                || differInSorts(first, second)
                || (slot.picksHandler && !initialNames(first).equals(initialNames(second)));
        slot.isDiscriminant |= differ;
        other.isDiscriminant |= differ;
        return differ;
      }
    }
    return false;
  }

  /** What is later put on any node through one cursor does not make two kinds of node alike. */
  private static Set<String> initialNames(Obj obj) {
    return obj.slots.values().stream()
        .filter(slot -> slot.writes.stream().anyMatch(it -> it.mark() == Op.Mark.INITIAL))
        .map(slot -> slot.name)
        .collect(Collectors.toSet());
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

  /** Whether a property only ever holds literals, which tell its object from others. */
  public static boolean isTag(PropertySlot slot) {
    return (slot.isLabel && holdsLiterals(slot)) || isTestedTag(slot);
  }

  private static boolean isTestedTag(PropertySlot slot) {
    return holdsLiterals(slot)
        && Stream.of(List.of(slot), slot.copiedTo, slot.copiedFrom)
            .flatMap(List::stream)
            .anyMatch(ShapeMerger::isCompared);
  }

  private static boolean holdsLiterals(PropertySlot slot) {
    return !slot.stored.isVacant()
        && (!slot.owner.isGuessed() || slot.owner.isVariant)
        && slot.stored.atoms().stream()
            .allMatch(
                it ->
                    it.is(Sort.NULLISH)
                        || (it instanceof Known known && known.type() instanceof Type.Literal));
  }

  private static boolean isCompared(PropertySlot slot) {
    return slot.picksHandler
        || ForwardSlice.of(slot.seen, 0).clues().stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.Tested test && test.kind() != null
                        || it.use() instanceof Use.Probed && slot.stored.sorts() == Sort.BOOLEAN);
  }

  private void merge(Obj first, Obj second) {
    if (first.isDistinct || second.isDistinct) {
      return;
    }
    first.group.absorb(second.group, flow.heap::join);
    changed = true;
  }

  /** An array that nothing fills has the elements of those beside it. */
  private void fillArraysIn(Cell cell) {
    List<Atom> arrays = cell.atoms().stream().filter(it -> it.is(Sort.ARRAY)).toList();
    for (Atom atom : arrays.size() <= Limits.SHAPES_THAT_MEET_AS_KIN ? arrays : List.<Atom>of()) {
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

  /** Callers are not asked for all that the package's own objects have. */
  private static boolean outgrowsContract(Obj contract, Obj other) {
    return contract.group.stream().anyMatch(it -> it.isContract)
        && other.group.stream().anyMatch(it -> !it.isGuessed())
        && !contract.group.names().containsAll(other.group.names());
  }
}
