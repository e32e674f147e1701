package typeshift.internal.infer.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.solution.Cause;
import typeshift.internal.syntax.Node;

/**
 * The values that one expression, variable or property can have: its lower bound. It only grows,
 * unless a guess is withdrawn.
 */
public final class Cell {
  /** What the cell stands for. All but a value can get a declared type. */
  public enum Holder {
    VALUE,
    PARAMETER,
    VARIABLE,
    PROPERTY,
    ELEMENT,
    RESULT
  }

  /**
   * A way on for the values of some sorts.
   *
   * @param carries false where something else decides which values go on
   */
  public record Edge(Cell to, int mask, boolean carries, Basis basis) {}

  private static final int[] NO_IDS = {};

  public final int id;
  public final Node at;
  public final Holder holder;
  public final String name;

  /** Why it has the values that came from no other cell. */
  public @Nullable Cause reason;

  /** What a comment calls its type, where nothing declares that name; else empty. */
  public String concept = "";

  /** Whether its values come from a library that does not say what they are. */
  public boolean isAssumed;

  /** The cells whose values it does not take. */
  List<Cell> apart = List.of();

  List<Atom> atoms = List.of();
  List<Cell> origins = List.of();
  List<Edge> edges = List.of();

  /** What each atom rests on; null while all have flowed. */
  private @Nullable List<Basis> bases;

  /** The guess that filled it, which a better value refutes. */
  @Nullable Basis guess;

  /** Whether a limit kept a value out that no other value here stands for. */
  boolean isWidened;

  List<Worklist.Listener<Atom>> watchers = List.of();
  private List<Use> uses = List.of();

  /** Those of the atoms, in order. So few are searched faster than they are hashed. */
  private int[] ids = NO_IDS;

  private int size;
  private int sorts;
  private boolean isOpen;
  private boolean isProbed;
  private @Nullable Object lastWalk;
  private int walkedSorts;
  int literals;
  int delivered;
  boolean queued;

  Cell(int id, Node at, Holder holder, String name) {
    this.id = id;
    this.at = at;
    this.holder = holder;
    this.name = name;
  }

  /** Most cells have at most one of each thing, so a list is only made for the first. */
  static <T> List<T> appended(List<T> list, T item) {
    List<T> grown = list.isEmpty() ? new ArrayList<>(2) : list;
    grown.add(item);
    return grown;
  }

  void put(Atom atom, @Nullable Cell origin, Basis basis) {
    if (bases != null || basis != Basis.FLOWED) {
      bases().add(basis);
    }
    atoms = appended(atoms, atom);
    origins = appended(origins, origin == null ? this : origin);
    sorts |= atom.isOpen() ? 0 : atom.sort();
    isOpen |= atom.isOpen();
    if (size == ids.length) {
      ids = Arrays.copyOf(ids, 2 * size + 2);
    }
    ids[size++] = atom.id();
  }

  private List<Basis> bases() {
    if (bases == null) {
      bases = new ArrayList<>(Collections.nCopies(size, Basis.FLOWED));
    }
    return bases;
  }

  Basis basisAt(int position) {
    return bases == null ? Basis.FLOWED : bases.get(position);
  }

  void strengthen(int position, Basis basis) {
    bases().set(position, basis);
  }

  /** What one of its atoms rests on. */
  public Basis basisOf(Atom atom) {
    return basisAt(positionOf(atom));
  }

  /** The weakest basis among its values. */
  public Basis weakestBasis() {
    Basis weakest = size == 0 ? Basis.FLOWED : Basis.WRITTEN;
    for (int i = 0; i < size; i++) {
      weakest = weakest.and(basisAt(i));
    }
    return weakest;
  }

  /** Takes out the atoms that pass the test. The network must be at rest. */
  void removeIf(BiPredicate<Atom, Basis> test) {
    List<Atom> oldAtoms = atoms;
    List<Cell> oldOrigins = origins;
    List<Basis> oldBases = bases();
    atoms = List.of();
    origins = List.of();
    bases = null;
    size = 0;
    sorts = 0;
    isOpen = false;
    for (int i = 0; i < oldAtoms.size(); i++) {
      if (!test.test(oldAtoms.get(i), oldBases.get(i))) {
        put(oldAtoms.get(i), oldOrigins.get(i), oldBases.get(i));
      }
    }
    delivered = size;
  }

  /** Whether it holds what is written to a named property, as against what a read of it gets. */
  public boolean isStored() {
    return holder == Holder.VALUE && !name.isEmpty();
  }

  /** Whether it can have values that its atoms do not show, because a limit was reached. */
  public boolean isWidened() {
    return isWidened;
  }

  public boolean holds(Atom atom) {
    return positionOf(atom) >= 0;
  }

  int positionOf(Atom atom) {
    int wanted = atom.id();
    for (int i = 0; i < size; i++) {
      if (ids[i] == wanted) {
        return i;
      }
    }
    return -1;
  }

  /** A snapshot is needed to add values while going through these. */
  public List<Atom> atoms() {
    return atoms;
  }

  public List<Obj> objects(Obj.Form form) {
    List<Obj> found = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom instanceof Obj obj && obj.is(form)) {
        found.add(obj);
      }
    }
    return found;
  }

  /** The sorts of its values, apart from those that can be anything. */
  public int sorts() {
    return sorts;
  }

  /** Whether it holds a value that can be anything. */
  public boolean isOpen() {
    return isOpen;
  }

  public boolean isEmpty() {
    return atoms.isEmpty();
  }

  /** Whether it holds nothing but, perhaps, null and undefined. */
  public boolean isVacant() {
    return !isOpen && !Sort.meet(sorts, Sort.PRESENT);
  }

  /** The cell that first passed the atom here; null if it starts here. */
  public @Nullable Cell originOf(Atom atom) {
    int position = positionOf(atom);
    return position < 0 || origins.get(position) == this ? null : origins.get(position);
  }

  /**
   * This cell, and those that the atom came through, back to where it starts. A cell that makes it
   * from another value may be given it later, so the origins can form a ring.
   */
  public Set<Cell> trailOf(Atom atom) {
    Set<Cell> trail = new LinkedHashSet<>();
    Cell at = this;
    while (at != null && trail.add(at)) {
      at = at.originOf(atom);
    }
    return trail;
  }

  /** Notes that a walk has come here with some sorts, and gives those that it came with before. */
  public int reach(Object walk, int mask) {
    int before = walk == lastWalk ? walkedSorts : 0;
    lastWalk = walk;
    walkedSorts = before | mask;
    return before;
  }

  public List<Edge> edges() {
    return edges;
  }

  public List<Use> uses() {
    return uses;
  }

  public void use(Use use) {
    uses = appended(uses, use);
    isProbed |= use instanceof Use.Probed;
  }

  /** Whether the code asks right here if there is a value at all. */
  public boolean isProbed() {
    return isProbed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return holder + " " + name + "@" + at + atoms;
  }
}
