package typeshift.internal.infer.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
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
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Moves atoms along edges until nothing changes, and makes the waiting decisions in between. */
public final class Network {

  /** Two guessed objects of one form that reach the same cell. */
  public record Meeting(Obj resident, Obj newcomer) {}

  private record Task(Node at, Runnable work, Budget.@Nullable Account account) {}

  /** A listener to a cell, and who pays for what it does. */
  record Watcher(Consumer<Atom> action, Budget.@Nullable Account account) {}

  private record Key(Type type, boolean soft) {}

  private final Deque<Cell> changed = new ArrayDeque<>();
  private final Map<Stage, Deque<Task>> tasks = new EnumMap<>(Stage.class);
  private final Map<Key, Known> known = new HashMap<>();
  private final List<Cell> holders = new ArrayList<>();
  private final List<Obj> objects = new ArrayList<>();
  private final Set<Meeting> meetings = new LinkedHashSet<>();
  private final BiConsumer<Node, RuntimeException> onFailure;
  private final Budget budget = new Budget();
  private Budget.@Nullable Account account;
  private int count;

  /** A network that reports a step that fails, and goes on with the others. */
  public Network(BiConsumer<Node, RuntimeException> onFailure) {
    this.onFailure = onFailure;
    for (Stage stage : Stage.values()) {
      tasks.put(stage, new ArrayDeque<>());
    }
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
    Obj obj = new Obj(count++, form, at);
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
    if (atom instanceof Obj obj
        && obj.group.size() > 1
        && obj.leader() != obj
        && cell.holds(obj.leader())) {
      return;
    }
    if (cell.holds(atom) || (origin != null && refuses(cell, atom))) {
      return;
    }
    if (atom instanceof Known it && it.isSoft() && it.type() instanceof Type.Literal literal) {
      if (cell.literals >= Limits.LITERALS_PER_CELL) {
        add(cell, primitive(literal.base()), origin);
        return;
      }
      cell.literals++;
    } else if (cell.atoms.size() >= Limits.VALUES_PER_CELL
        && (atom.isOpen() ? cell.isOpen() : Sort.within(atom.sort(), cell.sorts()))) {
      return;
    }
    if (atom instanceof Obj obj
        && obj.isGuessed()
        && !obj.isVariant
        && !obj.is(Obj.Form.FUNCTION)
        && isTurnedAway(obj, cell)) {
      return;
    }
    cell.put(atom, origin);
    if (!cell.queued) {
      cell.queued = true;
      changed.add(cell);
    }
  }

  /**
   * A guess that went on through a busy place would repeat all that those before it learn there.
   */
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
      return atom.is(Sort.NULLISH) && ((Known) atom).isSoft();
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

  public void edge(Cell from, Cell to) {
    edge(from, to, Sort.ALL);
  }

  /** Lets the values of some sorts flow, now and later. */
  public void edge(Cell from, Cell to, int mask) {
    if (from != to && mask != 0) {
      budget.pay(account);
      Cell.Edge edge = new Cell.Edge(to, mask, true);
      from.edges = Cell.appended(from.edges, edge);
      for (int i = 0; i < from.delivered; i++) {
        pass(from, from.atoms.get(i), edge);
      }
    }
  }

  /** Notes that values go on to another cell, where a watcher moves them. */
  public void leadsTo(Cell from, Cell to, int mask) {
    from.edges = Cell.appended(from.edges, new Cell.Edge(to, mask, false));
  }

  private void pass(Cell from, Atom atom, Cell.Edge edge) {
    if (!edge.carries() || !Sort.meet(atom.sort(), edge.mask())) {
      return;
    }
    if (atom.isOpen() && Sort.within(edge.mask(), Sort.PRIMITIVE | Sort.NULLISH)) {
      Sort.primitives(edge.mask() & Sort.PRIMITIVE)
          .forEach(type -> add(edge.to(), primitive((Type.Primitive) type), from));
    } else {
      add(edge.to(), atom, from);
    }
  }

  /** Shows the watcher each atom of the cell once, now and later. */
  public void watch(Cell cell, Consumer<Atom> watcher) {
    cell.watchers = Cell.appended(cell.watchers, new Watcher(watcher, account));
    for (int i = 0, seen = cell.delivered; i < seen && budget.pay(account); i++) {
      watcher.accept(cell.atoms.get(i));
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
  public <T> Consumer<T> metered(Consumer<T> listener) {
    Budget.Account payer = account;
    return value -> run(payer, listener, value);
  }

  private <T> void run(Budget.@Nullable Account payer, Consumer<T> listener, T value) {
    if (budget.pay(payer)) {
      Budget.Account outer = account;
      account = payer;
      try {
        listener.accept(value);
      } finally {
        account = outer;
      }
    }
  }

  /** Notes that a limit kept some values of the place from being followed. */
  public void cutShort(Node at) {
    budget.noteCutShort(at);
  }

  /** The places whose values were not all followed. */
  public Set<Node> exhausted() {
    return budget.exhausted();
  }

  public void later(Stage stage, Node at, Runnable work) {
    Objects.requireNonNull(tasks.get(stage)).add(new Task(at, work, account));
  }

  /** Runs until no value moves and no decision waits. */
  public void settle() {
    propagate();
    for (Task task = next(); task != null; task = next()) {
      attempt(task.at(), task.account(), task.work());
      propagate();
    }
  }

  /** Does the work at the cost of the place; if it fails, only that step is lost. */
  public void attempt(Node at, Runnable work) {
    attempt(at, budget.accountOf(at), work);
  }

  private void attempt(Node at, Budget.@Nullable Account payer, Runnable work) {
    try {
      run(payer, Runnable::run, work);
    } catch (RuntimeException failure) {
      onFailure.accept(at, failure);
    }
  }

  /** Reports a failure of a step that has a result to fall back on. */
  public void fail(Node at, RuntimeException failure) {
    onFailure.accept(at, failure);
  }

  private @Nullable Task next() {
    for (Deque<Task> waiting : tasks.values()) {
      if (!waiting.isEmpty()) {
        return waiting.poll();
      }
    }
    return null;
  }

  private void propagate() {
    for (Cell cell = changed.poll(); cell != null; cell = changed.poll()) {
      while (cell.delivered < cell.atoms.size()) {
        deliver(cell, cell.atoms.get(cell.delivered++));
      }
      cell.queued = false;
    }
  }

  private void deliver(Cell cell, Atom atom) {
    for (int i = 0, size = cell.edges.size(); i < size; i++) {
      pass(cell, atom, cell.edges.get(i));
    }
    for (int i = 0, size = cell.watchers.size(); i < size; i++) {
      try {
        Watcher watcher = cell.watchers.get(i);
        run(watcher.account(), watcher.action(), atom);
      } catch (RuntimeException failure) {
        onFailure.accept(cell.at, failure);
      }
    }
  }
}
