package typeshift.internal.infer.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Moves atoms along edges until nothing changes, and makes the waiting decisions in between. */
public final class Network {

  /** Two guessed objects of one form that reach the same cell. */
  public record Meeting(Obj resident, Obj newcomer) {}

  private record Key(Type type, boolean soft) {}

  public final Overflow overflow = new Overflow();
  private final Deque<Cell> changed = new ArrayDeque<>();
  private final Map<Key, Known> known = new HashMap<>();
  private final List<Cell> holders = new ArrayList<>();
  private final List<Obj> objects = new ArrayList<>();
  private final Set<Meeting> meetings = new LinkedHashSet<>();
  private final BiConsumer<Node, RuntimeException> onFailure;
  private final Worklist work = new Worklist();
  private final Set<Basis> refuted = new LinkedHashSet<>();

  private boolean isWritten;
  private int count;

  /** A network that reports a step that fails, and goes on with the others. */
  public Network(BiConsumer<Node, RuntimeException> onFailure) {
    this.onFailure = onFailure;
  }

  public Cell cell(Node at) {
    return new Cell(count++, at, Cell.Holder.VALUE, "");
  }

  /** A cell for something that can get a declared type. */
  public Cell cell(Node at, Cell.Holder holder, String name) {
    Cell cell = new Cell(count++, at, holder, name);
    holders.add(cell);
    return cell;
  }

  public Cell cellOf(Node at, Atom atom) {
    Cell cell = cell(at);
    add(cell, atom);
    return cell;
  }

  public Obj object(Obj.Form form, Node at) {
    int sort =
        form == Obj.Form.ARRAY
            ? Sort.ARRAY
            : form == Obj.Form.FUNCTION ? Sort.FUNCTION : Sort.RECORD;
    Obj obj = new Obj(count++, form, sort, at);
    objects.add(obj);
    return obj;
  }

  /** An object that has all of a library's type, and properties of its own. */
  public Obj instanceOf(Known base, Node at) {
    Obj obj = new Obj(count++, Obj.Form.PLAIN, base.sort(), at);
    obj.base = base.type();
    objects.add(obj);
    return obj;
  }

  public Callable callable(@Nullable Body body, Node at, String name) {
    return new Callable(
        body, cell(at, Cell.Holder.PARAMETER, "this"), cell(at, Cell.Holder.RESULT, name));
  }

  /** A slot that no object has yet. Only objects with relatives see more than they store. */
  public PropertySlot slot(Obj owner, String name, Node at) {
    Cell seen = cell(at, name.isEmpty() ? Cell.Holder.ELEMENT : Cell.Holder.PROPERTY, name);
    Cell stored = owner.is(Obj.Form.ARRAY) ? seen : new Cell(count++, at, Cell.Holder.VALUE, name);
    edge(stored, seen);
    return new PropertySlot(owner, name, stored, seen);
  }

  public Known known(Type type, boolean soft, ToIntFunction<Type> sort) {
    Key key = new Key(type, soft);
    Known atom = known.get(key);
    if (atom == null) {
      atom = new Known(count++, type, sort.applyAsInt(type), soft);
      known.put(key, atom);
    }
    return atom;
  }

  public Known primitive(Type.Primitive type) {
    return known(type, false, unused -> Sort.of(type));
  }

  /** An atom of strings that is told apart from all others. */
  public Known distinctString() {
    return new Known(count++, Type.Primitive.STRING, Sort.STRING, false);
  }

  /** The undefined of something that may be missing. */
  public Known absent() {
    return known(Type.Primitive.UNDEFINED, true, unused -> Sort.UNDEFINED);
  }

  public List<Cell> holders() {
    return holders;
  }

  public List<Obj> objects() {
    return objects;
  }

  public void add(Cell cell, Atom atom) {
    add(cell, atom, null);
  }

  /** Adds an atom that comes from another cell. */
  public void add(Cell cell, Atom atom, @Nullable Cell origin) {
    add(
        cell,
        atom,
        origin,
        work.basis().and(isWritten && origin == null ? Basis.WRITTEN : Basis.FLOWED));
  }

  private void add(Cell cell, Atom atom, @Nullable Cell origin, Basis basis) {
    if (atom instanceof Obj obj
        && obj.group.size() > 1
        && obj.leader() != obj
        && cell.holds(obj.leader())) {
      return;
    }
    int position = cell.positionOf(atom);
    if (position >= 0) {
      support(cell, position, origin, basis);
      return;
    }
    if (origin != null && refuses(cell, atom)) {
      return;
    }
    if (atom instanceof Known it && it.isSoft() && it.type() instanceof Type.Literal literal) {
      if (cell.literals >= Limits.LITERALS_PER_CELL) {
        add(cell, primitive(literal.base()), origin, basis);
        return;
      }
      cell.literals++;
    } else if (cell.atoms.size() >= Limits.VALUES_PER_CELL
        && (atom.isOpen() ? cell.isOpen() : Sort.within(atom.sort(), cell.sorts()))) {
      overflow(cell, atom, origin, basis);
      return;
    }
    if (atom instanceof Obj obj
        && obj.isGuessed()
        && !obj.isVariant
        && !obj.is(Obj.Form.FUNCTION)
        && isTurnedAway(obj, cell)) {
      return;
    }
    cell.put(atom, origin, basis);
    if (basis.reached != null) {
      basis.reached.add(cell);
    }
    challenge(cell, atom, basis);
    if (!cell.queued) {
      cell.queued = true;
      changed.add(cell);
    }
  }

  /** A full cell takes a primitive's whole type. Any other value is noted. */
  private void overflow(Cell cell, Atom atom, @Nullable Cell origin, Basis basis) {
    if (!atom.is(Sort.PRIMITIVE | Sort.NULLISH)) {
      overflow.note(cell, atom);
      return;
    }
    for (Type type : Sort.primitives(atom.sort() & Sort.PRIMITIVE)) {
      Known whole = primitive((Type.Primitive) type);
      if (!cell.holds(whole)) {
        cell.put(whole, origin, basis);
        changed.add(cell);
      }
    }
  }

  /** Notes a second way for a value into a cell, which may be a more certain one. */
  private void support(Cell cell, int position, @Nullable Cell origin, Basis basis) {
    Basis first = cell.basisAt(position);
    if (first == basis) {
      return;
    }
    Atom atom = cell.atoms.get(position);
    if (first.reached != null) {
      first.otherSupports.add(new Basis.Support(cell, atom, origin, basis));
    }
    if (first.certainty.isWeakerThan(basis.certainty)) {
      cell.strengthen(position, basis);
      challenge(cell, atom, basis);
      for (int i = 0; position < cell.delivered && i < cell.edges.size(); i++) {
        pass(cell, position, cell.edges.get(i));
      }
    }
  }

  private void challenge(Cell cell, Atom atom, Basis basis) {
    // Taking a guess back costs as much as making it, so past the budget it stays beside the facts.
    if (cell.guess != null
        && !work.budget.isScarce()
        && basis.certainty != Certainty.GUESSED
        && !atom.isOpen()
        && !atom.is(Sort.NULLISH)) {
      refuted.add(cell.guess);
      cell.guess = null;
    }
  }

  /** Takes back every value that rests on the guess alone. The edges that it caused stay. */
  private void withdraw(Basis guess) {
    List<Cell> reached = guess.reached;
    if (reached == null) {
      return;
    }
    guess.reached = null;
    // A value that a second way has strengthened comes again, so that its watchers repeat their
    // work.
    Map<Cell, Set<Atom>> again = new HashMap<>();
    reached.forEach(cell -> again.putIfAbsent(cell, new HashSet<>(0)));
    for (Basis.Support other : guess.otherSupports) {
      again.computeIfAbsent(other.cell(), unused -> new HashSet<>()).add(other.atom());
    }
    again.forEach(
        (cell, atoms) -> cell.removeIf((atom, basis) -> basis == guess || atoms.contains(atom)));
    Objects.requireNonNull(guess.gap).reason = null;
    for (Basis.Support other : guess.otherSupports) {
      if (other.origin() == null
          || other.basis().certainty != Certainty.GUESSED
          || other.origin().holds(other.atom())) {
        add(other.cell(), other.atom(), other.origin(), other.basis());
      }
    }
  }

  /** Runs a step whose values rest on the basis, or on the present one if that is weaker. */
  public void assuming(Basis basis, Runnable step) {
    boolean outer = isWritten;
    isWritten = basis == Basis.WRITTEN;
    try {
      work.run(work.listener(Runnable::run), step, basis);
    } finally {
      isWritten = outer;
    }
  }

  /** A cell takes only a few guessed objects. Further ones are noted, to be merged with those. */
  private boolean isTurnedAway(Obj guess, Cell cell) {
    int alike = 0;
    for (Atom atom : cell.atoms) {
      if (atom instanceof Obj other && other.isGuessed() && other.is(guess.form)) {
        if (other.group == guess.group) {
          return true;
        } else if (++alike == Limits.GUESSED_OBJECTS_PER_CELL) {
          meetings.add(new Meeting(other, guess));
          return true;
        }
      }
    }
    return false;
  }

  /** The guesses that stopped at a cell that had others, since the last call. */
  public List<Meeting> takeMeetings() {
    List<Meeting> taken = List.copyOf(meetings);
    meetings.clear();
    return taken;
  }

  /**
   * The code is trusted to know what it does, and tsc is told so at the one place where it does.
   */
  private static boolean refuses(Cell cell, Atom atom) {
    if (cell.holder == Cell.Holder.ELEMENT) {
      if (!cell.apart.isEmpty() && cell.apart.stream().anyMatch(it -> it.holds(atom))) {
        return true;
      }
      return atom instanceof Obj obj
          ? obj.standsForClass && holdsOwnInstances(cell)
          : atom.is(Sort.NULLISH) && ((Known) atom).isSoft();
    }
    return atom.isOpen()
        && cell.holder == Cell.Holder.PARAMETER
        && cell.uses().stream()
            .anyMatch(
                it ->
                    it instanceof Use.Member
                        || it instanceof Use.Called
                        || (it instanceof Use.Expects expects
                            && !expects.weak()
                            && expects.type() instanceof Type.Primitive));
  }

  /**
   * Whether it is a list that the code fills with instances. After {@code list[i] = new
   * Node(list[i])}, the data that it had before must not reach all who take a node from it.
   */
  public static boolean holdsOwnInstances(Cell cell) {
    return cell.holder == Cell.Holder.ELEMENT
        && cell.objects(Obj.Form.INSTANCE).stream()
            .anyMatch(it -> cell.basisOf(it).certainty == Certainty.FLOWED);
  }

  /** From now on the elements take no value that the other cell has. */
  public void keepApart(Cell elements, Cell other) {
    elements.apart = Cell.appended(elements.apart, other);
  }

  public void edge(Cell from, Cell to) {
    edge(from, to, Sort.ALL);
  }

  /** Lets the values of some sorts flow, now and later. */
  public void edge(Cell from, Cell to, int mask) {
    if (from != to && mask != 0) {
      work.pay();
      Cell.Edge edge = new Cell.Edge(to, mask, true, work.basis());
      from.edges = Cell.appended(from.edges, edge);
      for (int i = 0; i < from.delivered; i++) {
        pass(from, i, edge);
      }
    }
  }

  /** Notes that values go on to another cell, where a watcher moves them. */
  public void leadsTo(Cell from, Cell to, int mask) {
    from.edges = Cell.appended(from.edges, new Cell.Edge(to, mask, false, work.basis()));
  }

  private void pass(Cell from, int position, Cell.Edge edge) {
    Atom atom = from.atoms.get(position);
    if (!edge.carries() || !Sort.meet(atom.sort(), edge.mask())) {
      return;
    }
    Basis basis = from.basisAt(position).movedOn().and(edge.basis());
    if (atom.isOpen() && edge.mask() == Sort.FUNCTION && basis.certainty == Certainty.DEMANDED) {
      // A caller's value that has turned out to be a function is the one that was guessed beside
      // it.
      return;
    }
    if (atom.isOpen() && Sort.within(edge.mask(), Sort.PRIMITIVE | Sort.NULLISH)) {
      Sort.primitives(edge.mask() & Sort.PRIMITIVE)
          .forEach(type -> add(edge.to(), primitive((Type.Primitive) type), from, basis));
    } else {
      add(edge.to(), atom, from, basis);
    }
  }

  /** Shows the watcher each atom of the cell once, now and later. */
  public void watch(Cell cell, Consumer<Atom> watcher) {
    Worklist.Listener<Atom> listener = work.listener(watcher);
    cell.watchers = Cell.appended(cell.watchers, listener);
    for (int i = 0, seen = cell.delivered; i < seen; i++) {
      work.run(listener, cell.atoms.get(i), cell.basisAt(i).movedOn());
    }
  }

  /** As {@link #watch}, for the objects of one form. */
  public void watch(Cell cell, Obj.Form form, Consumer<Obj> watcher) {
    watch(
        cell,
        atom -> {
          if (atom instanceof Obj obj && obj.is(form)) {
            watcher.accept(obj);
          }
        });
  }

  /** The listener as one that runs at the cost of the present place, whoever calls it. */
  public <T> Consumer<T> metered(Consumer<T> action) {
    Worklist.Listener<T> listener = work.listener(action);
    return value -> work.run(listener, value, work.basis());
  }

  public void later(Stage stage, Node at, Runnable step) {
    work.add(stage, at, step);
  }

  /** Runs until no value moves and no decision waits. */
  public void settle() {
    work.showProgress();
    propagate();
    for (Worklist.Task task = work.next(); task != null; task = work.next()) {
      attempt(task.at(), task.context(), task.work(), Basis.WRITTEN);
      propagate();
      while (!refuted.isEmpty()) {
        Basis guess = refuted.iterator().next();
        refuted.remove(guess);
        withdraw(guess);
        propagate();
      }
    }
  }

  /** Does the step at the cost of the place; if it fails, only that step is lost. */
  public void attempt(Node at, Runnable step) {
    attempt(at, work.listenerAt(at, Runnable::run), step, Basis.WRITTEN);
  }

  private <T> void attempt(Node at, Worklist.Listener<T> listener, T value, Basis basis) {
    try {
      work.run(listener, value, basis);
    } catch (RuntimeException failure) {
      onFailure.accept(at, failure);
    }
  }

  private void propagate() {
    for (Cell cell = changed.poll(); cell != null; cell = changed.poll()) {
      while (cell.delivered < cell.atoms.size()) {
        deliver(cell, cell.delivered++);
      }
      cell.queued = false;
    }
  }

  private void deliver(Cell cell, int position) {
    for (int i = 0, size = cell.edges.size(); i < size; i++) {
      pass(cell, position, cell.edges.get(i));
    }
    for (int i = 0, size = cell.watchers.size(); i < size; i++) {
      attempt(
          cell.at,
          cell.watchers.get(i),
          cell.atoms.get(position),
          cell.basisAt(position).movedOn());
    }
  }

  /** Notes that a limit kept some values of the place from being followed. */
  public void cutShort(Node at) {
    work.budget.noteCutShort(at);
  }

  /** The places whose values were not all followed. */
  public Set<Node> exhausted() {
    return work.budget.exhausted();
  }

  /** Reports a failure of a step that has a result to fall back on. */
  public void fail(Node at, RuntimeException failure) {
    onFailure.accept(at, failure);
  }
}
