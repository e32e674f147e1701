package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The shape of one root at every point. For a parameter it is the function's summary too. */
final class Trace {
  /** A way to leave the function, or to end a round of a loop. */
  record Exit(Type result, Shape shape, Node at) {}

  /** That a use changes a property; in a callee or an element, that is its inner path. */
  record Meeting(ObjectUse use, AccessPath path, @Nullable AccessPath innerPath) {}

  /** A read, here or in a callee, of a property as it came. */
  record Need(Op read, boolean isGuarded) {}

  final TrackedObject root;

  /** The properties that change, in the order of their first changes. */
  final Set<AccessPath> paths = new LinkedHashSet<>();

  final List<Meeting> meetings = new ArrayList<>();
  final List<Exit> exits = new ArrayList<>();
  final Map<AccessPath, List<Need>> needs = new LinkedHashMap<>();

  /** What each merge with a known source writes. */
  final Map<ObjectUse, Map<AccessPath, Set<Source>>> merges = new LinkedHashMap<>();

  /** The objects that other code may hold afterwards. */
  final Set<AccessPath> kept = new LinkedHashSet<>();

  /** The objects of which more is used than the needs list. */
  final Set<AccessPath> usedWhole = new LinkedHashSet<>();

  /** The properties that change while other code may hold the object. */
  final Set<AccessPath> shared = new LinkedHashSet<>();

  /** The objects whose properties change at times, or by keys, that cannot be told. */
  final Set<AccessPath> blurred = new LinkedHashSet<>();

  /** The functions inside the body that may run at any later time. */
  final Set<Body> deferred = new LinkedHashSet<>();

  /** For each block, the shape that holds from an operation's number on. */
  final Map<Block, TreeMap<Integer, Shape>> shapes = new HashMap<>();

  /** All the shapes that the object passes through, which is what an exception leaves. */
  @Nullable Shape anyTime;

  /** The effect that the author declared, and the finding if the body does not deliver it. */
  @Nullable DeclaredChanges contract;

  @Nullable Message broken;

  /** Whether a recursion was too tangled to follow, so that nothing here can be trusted. */
  boolean isLost;

  Trace(TrackedObject root) {
    this.root = root;
    blurred.addAll(root.blurred);
  }

  /** The shape on a normal return, whatever the result; null if there is none. */
  @Nullable Shape onReturn() {
    return where(result -> true);
  }

  @Nullable Shape where(Predicate<Type> result) {
    Shape joined = null;
    for (Exit exit : exits) {
      if (result.test(exit.result())) {
        joined = joined == null ? exit.shape() : joined.join(exit.shape());
      }
    }
    return joined;
  }

  /** The shape before an operation; null in code that never runs. */
  @Nullable Shape before(Op op) {
    return at(op.block(), op.position());
  }

  @Nullable Shape atEnd(Block block) {
    return at(block, Integer.MAX_VALUE);
  }

  @Nullable Shape after(Op op) {
    return at(op.block(), op.position() + 1);
  }

  @Nullable Shape at(ObjectUse use) {
    TrackedObject inner = use.inner();
    if (inner != null && inner.loop != null) {
      return at(inner.loop.predecessors().get(0), Integer.MAX_VALUE);
    }
    Op op = use.op();
    List<Block> branches = op.block().predecessors();
    return op.is(Code.PHI) && branches.size() == 2 && op.operands().size() == 2
        ? at(branches.get(use.operand()), Integer.MAX_VALUE)
        : before(op);
  }

  @Nullable Shape at(Lowered.Point point) {
    return at(point.block(), point.position());
  }

  private @Nullable Shape at(Block block, int id) {
    if (paths.isEmpty()) {
      return Shape.NONE;
    }
    TreeMap<Integer, Shape> inBlock = shapes.get(block);
    Map.Entry<Integer, Shape> entry = inBlock == null ? null : inBlock.floorEntry(id);
    return entry == null ? null : entry.getValue();
  }

  /** Every write and delete of the property that reaches anywhere. */
  Set<Source> changesOf(AccessPath path) {
    Set<Source> found = new LinkedHashSet<>();
    if (anyTime != null) {
      anyTime.at(path).stream().filter(Source::isChange).forEach(it -> found.add(it.settled()));
    }
    return found;
  }

  void need(AccessPath path, Need need) {
    List<Need> known = needs.computeIfAbsent(path, unused -> new ArrayList<>(2));
    boolean isNews = !need.isGuarded() && known.stream().allMatch(Need::isGuarded);
    if ((known.size() < Limits.READS_PER_PROPERTY || isNews) && !known.contains(need)) {
      known.add(need);
    }
  }

  /** Whether the code fails without the property: it reads it, and never tests it. */
  boolean requires(AccessPath path) {
    List<Need> known = needs.getOrDefault(path, List.of());
    return !known.isEmpty() && !known.get(0).isGuarded();
  }

  boolean isBlurred(AccessPath path) {
    return isLost || blurred.stream().anyMatch(it -> path.isBelow(it) || path.equals(it));
  }

  boolean deletes(AccessPath path) {
    return changesOf(path).stream().anyMatch(it -> it.is(Source.Form.DELETED));
  }

  boolean onlyDeletes(AccessPath path) {
    return changesOf(path).stream().allMatch(it -> it.is(Source.Form.DELETED));
  }
}
