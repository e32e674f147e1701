package typeshift.internal.infer.heuristics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** What becomes of the values of a cell: their uses, and the other values that they meet. */
public final class ForwardSlice {

  /**
   * A use that the values reach.
   *
   * @param mask the sorts that the tests on the way let through
   * @param tier how many calls, returns and properties lie on the way
   */
  public record Clue(Use use, Cell cell, int mask, int tier) {
    /** Whether the use fails, or means something else, for a value of the wrong kind. */
    public boolean isDemand() {
      return use instanceof Use.Member
          || use instanceof Use.Keyed
          || use instanceof Use.Called
          || use instanceof Use.Iterated
          || (use instanceof Use.Expects expects && !expects.weak());
    }

    /** {@code value != null && value[brand]}, where the key is a symbol. */
    public boolean readsBrand() {
      boolean isBySymbol =
          use instanceof Use.Keyed keyed
              ? keyed.key().sorts() == Sort.SYMBOL
              : use instanceof Use.Member member && member.name().startsWith("[");
      Node read = use.op().node();
      return isBySymbol
          && !Sort.meet(mask, Sort.NULLISH)
          && !Targets.isAssigned(read)
          && read.role() != Role.OBJECT
          && read.role() != Role.CALLEE;
    }

    public boolean isDoomed() {
      return use.op().block().isDoomed() && !use.op().is(Code.THROW);
    }
  }

  /** A value that is in a cell that they reach. */
  record Peer(Atom atom, Cell cell, int tier) {
    /**
     * Whether the values meet as arguments of the same function, and not as a value and its
     * default.
     */
    boolean isArgument() {
      return cell.at.kind().isFunction() || cell.at.kind().isClass();
    }

    /** Whether the place holds one kind of value only, so that another is likely the same. */
    boolean isTelling() {
      return tier == 0 || (tier <= 3 && Integer.bitCount(cell.sorts() & Sort.PRESENT) == 1);
    }
  }

  private record Step(Cell cell, int mask, int tier, boolean joined) {}

  final Cell source;
  final List<Clue> clues = new ArrayList<>();
  final List<Peer> peers = new ArrayList<>();

  /** The sorts that are returned or stored. */
  int keptSorts;

  boolean isReturned;

  /** Whether a promise of them would serve as well, since they are awaited first. */
  boolean isAwaited;

  /** The name of the first variable or parameter that gets them. */
  String firstName = "";

  /** What the nearest comment calls their type, where nothing declares that name. */
  String concept = "";

  /** Whether they get further than the expressions that first hold them. */
  boolean goesOn;

  /** Whether they are returned by a function that can also return nothing. */
  boolean meetsVoid;

  private final boolean seeksPeers;

  /** The same property of the objects that its own is copied to, which lie no further off. */
  private final List<Cell> copies = new ArrayList<>(0);

  private ForwardSlice(Cell source, boolean seeksPeers) {
    this.seeksPeers = seeksPeers;
    this.source = source;
  }

  /** Follows the values through so many calls, returns and properties. */
  public static ForwardSlice of(Cell source, int tiers) {
    return of(source, tiers, Sort.ALL, source.isVacant());
  }

  /** Follows the values of some sorts, and on request notes the values that they meet. */
  static ForwardSlice of(Cell source, int tiers, int sorts, boolean seeksPeers) {
    ForwardSlice evidence = new ForwardSlice(source, seeksPeers);
    Object walk = new Object();
    int seen = 0;
    Deque<Step> pending = new ArrayDeque<>(List.of(new Step(source, sorts, 0, false)));
    for (Step step = pending.poll();
        step != null && seen + pending.size() + evidence.clues.size() < Limits.CELLS_PER_SLICE;
        step = pending.poll()) {
      int before = step.cell.reach(walk, step.mask);
      if (!Sort.within(step.mask, before)) {
        seen += before == 0 ? 1 : 0;
        evidence.visit(step, tiers, pending);
      }
    }
    if (source.holder == Cell.Holder.RESULT) {
      // `Array.isArray(value) ? value.map(fn) : fn(value)` does not make a list of what `fn` gives.
      evidence.peers.removeIf(it -> isListOf(it.atom(), walk));
    }
    return evidence;
  }

  private static boolean isListOf(Atom atom, Object walk) {
    return atom instanceof Obj list
        && list.is(Obj.Form.ARRAY)
        && list.entries != null
        && list.entries.stored.reach(walk, 0) != 0;
  }

  private void visit(Step step, int tiers, Deque<Step> pending) {
    Cell cell = step.cell;
    boolean joined = step.joined;
    if (seeksPeers
        && step.tier > 0
        && endsInCallback(cell)
        && !Words.suggestsFunction(source.name)) {
      return;
    }
    if (firstName.isEmpty()
        && (cell.holder == Cell.Holder.VARIABLE || cell.holder == Cell.Holder.PARAMETER)
        && !cell.name.equals("this")) {
      firstName = cell.name;
    }
    if (concept.isEmpty() && step.tier <= 2 && Sort.meet(step.mask, Sort.RECORD)) {
      concept = cell.concept;
    }
    if (cell != source && seeksPeers) {
      meetsVoid |=
          Sort.meet(cell.sorts(), Sort.UNDEFINED)
              && cell.atoms().stream().anyMatch(ForwardSlice::isVoid);
      // Unrelated values meet in a variable that nothing reads, and in the arguments of a `noop`.
      boolean isDeadEnd =
          (cell.holder == Cell.Holder.VARIABLE
                  || (cell.holder == Cell.Holder.VALUE && cell.at.kind().isFunction()))
              && cell.edges().isEmpty()
              && cell.uses().isEmpty();
      if ((cell.isOpen() || Sort.meet(cell.sorts(), step.mask & Sort.PRESENT)) && !isDeadEnd) {
        if (Integer.bitCount(cell.sorts() & Sort.PRESENT) >= Limits.SORTS_OF_MIXED_CELL
            && step.tier > 0) {
          return;
        }
        if (!joined && !isTuple(cell)) {
          meet(cell, step);
        }
        joined |= Sort.meet(cell.sorts(), step.mask & Sort.PRESENT);
      }
    }
    for (Use use : few(cell.uses())) {
      clues.add(new Clue(use, cell, step.mask, step.tier));
    }
    for (Cell.Edge edge : few(cell.edges())) {
      int mask = step.mask & edge.mask();
      boolean awaits = edge.mask() == (Sort.ALL & ~Sort.PROMISE) && step.mask == Sort.ALL;
      isAwaited |=
          awaits
              && (source.holder == Cell.Holder.RESULT
                  || (step.tier == 0 && (edge.to().at.is(Kind.AWAIT) || isRace(edge.to().at))));
      goesOn |= cell != source && Sort.meet(mask, Sort.PRESENT) && !edge.to().isProbed();
      Cell.Holder holder = edge.to().holder;
      boolean isOwnSlot =
          (cell == source || copies.contains(cell))
              && cell.at == edge.to().at
              && holder != Cell.Holder.RESULT;
      if (cell.isStored() && edge.to().isStored() && (cell == source || copies.contains(cell))) {
        copies.add(edge.to());
      }
      boolean isNear = holder == Cell.Holder.VALUE || holder == Cell.Holder.VARIABLE || isOwnSlot;
      if (!isNear && holder != Cell.Holder.PARAMETER && step.tier == 0) {
        keptSorts |= mask;
        isReturned |= holder == Cell.Holder.RESULT;
      }
      if (mask != 0 && isNear) {
        pending.addFirst(new Step(edge.to(), mask, step.tier, joined));
      } else if (mask != 0 && step.tier < tiers) {
        pending.addLast(new Step(edge.to(), mask, step.tier + 1, joined));
      }
    }
  }

  /** After {@code const done = args.pop()}, what is asked of the callback is not asked of all. */
  private static boolean endsInCallback(Cell elements) {
    return isRest(elements)
        && elements.edges().stream()
            .map(it -> it.to().at)
            .anyMatch(it -> it.is(Kind.CALL) && it.child(Role.CALLEE).text().equals("pop"));
  }

  /** Values that a function returns side by side, or that run a race, need not be alike. */
  private static boolean isTuple(Cell cell) {
    return isRace(cell.at)
        || (cell.holder == Cell.Holder.ELEMENT
            && (isReturnedList(cell.at) || isRace(cell.at.parent())));
  }

  private static boolean isRace(Node node) {
    return CallSyntax.method(node).equals("race");
  }

  /** Whether the node is a literal of several values, which its function returns. */
  public static boolean isReturnedList(Node node) {
    return node.is(Kind.ARRAY)
        && (node.parent().is(Kind.RETURN) || node.parent().is(Kind.ARROW))
        && node.children().size() > 1
        && node.children().stream().noneMatch(it -> it.is(Kind.SPREAD));
  }

  private static <T> List<T> few(List<T> all) {
    return all.size() > Limits.BRANCHES_PER_SLICED_CELL
        ? all.subList(0, Limits.BRANCHES_PER_SLICED_CELL)
        : all;
  }

  private void meet(Cell cell, Step step) {
    // The callback among a rest parameter's values says nothing of the others.
    int alike = step.tier > 0 && isRest(cell) ? Sort.PRESENT & ~Sort.FUNCTION : Sort.PRESENT;
    for (Atom atom : cell.atoms()) {
      if (Sort.meet(atom.sort(), step.mask & alike)) {
        peers.add(new Peer(atom, cell, step.tier));
      }
    }
  }

  private static boolean isVoid(Atom atom) {
    return atom instanceof Known known && known.type() == Type.Primitive.VOID;
  }

  /** A value of unknown type that they meet. */
  @Nullable Atom openPeer() {
    return peers.stream().map(Peer::atom).filter(Atom::isOpen).findFirst().orElse(null);
  }

  public String firstName() {
    return firstName;
  }

  public List<Clue> clues() {
    return clues;
  }

  /** The first tier with a use that fails on null and undefined, with no test before it. */
  public int tierOfUnguardedUse(Flow flow) {
    int tier = Integer.MAX_VALUE;
    for (Clue clue : clues) {
      if (clue.isDemand()
          && Sort.within(Sort.NULLISH, clue.mask)
          && !clue.isDoomed()
          && !takesAbsence(clue.use, flow)) {
        tier = Math.min(tier, clue.tier);
      }
    }
    return tier;
  }

  private static boolean takesAbsence(Use use, Flow flow) {
    return use instanceof Use.Expects expects
        && Sort.meet(flow.knowns.admitted(expects.type()), Sort.NULLISH);
  }

  /** The tests for absence that the code survives, and that come before any use that would not. */
  public List<Clue> probes(Flow flow) {
    int limit = tierOfUnguardedUse(flow);
    if (limit == 0 && isReadAtEntry()) {
      return List.of();
    }
    return clues.stream()
        .filter(it -> it.use instanceof Use.Probed && Sort.meet(it.mask, Sort.NULLISH))
        .filter(it -> it.tier <= limit && !it.isDoomed())
        .toList();
  }

  /** Whether it is a parameter of which every call reads a member, before any branch. */
  private boolean isReadAtEntry() {
    return source.at.is(Kind.PARAMETER)
        && source.uses().stream()
            .anyMatch(
                it ->
                    it instanceof Use.Member
                        && it.op().is(Code.READ)
                        && it.op().block().id() == 0
                        && it.op().operand(0).origin().body() == it.op().body());
  }

  private static boolean isRest(Cell cell) {
    return cell.holder == Cell.Holder.ELEMENT
        && cell.at.is(Kind.PARAMETER)
        && cell.at.has(Flag.REST);
  }
}
