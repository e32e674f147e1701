package typeshift.internal.infer.heuristics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Definite assignment for properties: whether every path gives an object a property before other
 * code can see the object.
 */
final class DefiniteWrites {
  /** A block, and whether the object has been stored somewhere on the way to it. */
  private record Step(Block block, boolean isStored) {}

  /** What an operation does with a new object. */
  private enum Exposure {
    STORES,
    SHOWS
  }

  private final Flow flow;
  private final Map<Op, Map<Op, Exposure>> exposures = new HashMap<>();

  DefiniteWrites(Flow flow) {
    this.flow = flow;
  }

  /** Whether one of the writes completes the object that an operation makes. */
  boolean complete(Op maker, String name, List<Op> writes) {
    boolean isStatic = runsOnLoad(maker.body());
    if (writes.stream()
        .anyMatch(
            it ->
                it.body() == maker.body()
                    ? isPartOf(it, maker)
                    : isStatic && runsOnLoad(it.body()))) {
      return true;
    }
    Set<Op> near = in(maker.body(), writes);
    if (near.isEmpty()) {
      return false;
    }
    // A module's own objects are handed around while it loads, and used once it has loaded.
    Map<Op, Exposure> uses =
        isStatic ? Map.of() : exposures.computeIfAbsent(maker, this::exposuresOf);
    boolean isCaptured =
        isStatic || uses.keySet().stream().anyMatch(it -> it.body() != maker.body());
    return always(new Step(maker.block(), isCaptured), near, uses, name, exit -> true);
  }

  private static boolean isPartOf(Op write, Op maker) {
    return write.mark() == Op.Mark.INITIAL || write == maker;
  }

  /** Whether a constructor runs one of the writes, itself or in what it hands {@code this} to. */
  boolean construct(Obj instance, List<Op> writes) {
    Body constructor = flow.lowered(instance.at).bodyOf(instance.at);
    return constructor != null && sets(constructor, instance, writes, new HashMap<>());
  }

  private boolean sets(Body body, Obj instance, List<Op> writes, Map<Body, Boolean> known) {
    Boolean answer = known.putIfAbsent(body, false);
    if (answer != null || known.size() > Limits.FUNCTIONS_OF_CONSTRUCTOR) {
      return Boolean.TRUE.equals(answer);
    }
    Set<Op> sure = in(body, writes);
    // A check for `new` returns another object.
    Predicate<Op> exits =
        exit ->
            body.node() != instance.at
                || exit.operand(0).is(Code.CONSTANT)
                || exit.operand(0).origin().is(Code.THIS);
    Step entry = new Step(body.blocks().get(0), true);
    boolean isSet = !sure.isEmpty() && always(entry, sure, Map.of(), "", exits);
    if (!isSet) {
      for (Op op : body.ops()) {
        List<Body> callees = calleesGiven(op, instance);
        if (!callees.isEmpty()
            && callees.stream().allMatch(it -> sets(it, instance, writes, known))) {
          sure.add(op);
        }
      }
      isSet = !sure.isEmpty() && always(entry, sure, Map.of(), "", exits);
    }
    known.put(body, isSet);
    return isSet;
  }

  /** The functions that a call runs with the instance as their receiver or an argument. */
  private List<Body> calleesGiven(Op call, Obj instance) {
    if (!(call.is(Code.CALL) || call.is(Code.CONSTRUCT))
        || call.operands().stream().skip(1).noneMatch(it -> flow.frames.cell(it).holds(instance))) {
      return List.of();
    }
    String name = call.name();
    PropertySlot method =
        name != null && call.operand(1).origin().is(Code.THIS) ? instance.provider(name) : null;
    Cell callee =
        method != null
            ? method.stored
            : flow.frames.cell(call.operand("call".equals(name) || "apply".equals(name) ? 1 : 0));
    return callee.objects(Obj.Form.FUNCTION).stream()
        .map(function -> Objects.requireNonNull(function.callable).body)
        .filter(it -> it != null && !it.node().has(Flag.GENERATOR))
        .toList();
  }

  /** The writes in the body, and its calls of {@code forEach} that write each key of a list. */
  private static Set<Op> in(Body body, List<Op> writes) {
    Set<Op> found = new HashSet<>();
    for (Op write : writes) {
      if (write.body() == body) {
        found.add(write);
      } else if ((write.name() == null || write.isSynthetic())
          && write.body().parent() == body
          && always(
              new Step(write.body().blocks().get(0), true),
              Set.of(write),
              Map.of(),
              "",
              exit -> write.isSynthetic())) {
        body.ops().stream()
            .filter(
                it ->
                    it.is(Code.CALL)
                        && "forEach".equals(it.name())
                        && it.node() == write.body().node().parent())
            .forEach(found::add);
      }
    }
    return found;
  }

  /** Whether it is a file's own code, or a function there that is called on the spot. */
  static boolean runsOnLoad(Body body) {
    Body outer = body.parent();
    if (outer == null) {
      return true;
    }
    Node use = body.node().withParentheses();
    return use.role() == Role.CALLEE && runsOnLoad(outer);
  }

  private Map<Op, Exposure> exposuresOf(Op maker) {
    Map<Op, Exposure> found = new HashMap<>();
    Deque<Op> pending = new ArrayDeque<>(List.of(maker));
    Set<Op> names = new HashSet<>(pending);
    for (Op value = pending.poll(); value != null; value = pending.poll()) {
      for (Op user : value.users()) {
        boolean isTarget = user.operand(0) == value;
        switch (user.code()) {
          case STORE, NARROW, LOAD, PHI -> {
            if (names.add(user)) {
              pending.add(user);
            }
            if (user.is(Code.STORE) && user.symbol().isCaptured()) {
              found.put(user, Exposure.STORES);
            }
          }
          case WRITE, COPY, INHERIT -> {
            if (!isTarget) {
              found.put(user, user.is(Code.COPY) ? Exposure.SHOWS : Exposure.STORES);
            }
          }
          case READ -> found.put(user, Exposure.SHOWS);
          case CALL, CONSTRUCT ->
              found.put(
                  user,
                  flow.frames.cell(user.operand(0)).objects(Obj.Form.FUNCTION).isEmpty()
                      ? Exposure.STORES
                      : Exposure.SHOWS);
          case RETURN, THROW, YIELD -> found.put(user, Exposure.SHOWS);
          case OPERATE, DELETE, KEY -> {}
          default -> found.put(user, Exposure.STORES);
        }
      }
    }
    return found;
  }

  /** Whether no path shows the object, or returns with it stored, before it comes to a write. */
  private static boolean always(
      Step start, Set<Op> writes, Map<Op, Exposure> uses, String name, Predicate<Op> exits) {
    Set<Step> seen = new HashSet<>();
    Deque<Step> pending = new ArrayDeque<>(List.of(start));
    for (Step step = pending.poll(); step != null; step = pending.poll()) {
      if (!seen.add(step)) {
        continue;
      }
      if (seen.size() > writes.size() + Limits.BLOCKS_PER_PATH_SEARCH) {
        return false;
      }
      boolean isStored = step.isStored();
      boolean isWritten = false;
      for (Op op : step.block().ops()) {
        Exposure use = uses.get(op);
        isWritten = writes.contains(op);
        if (isWritten) {
          break;
        }
        if ((use == Exposure.SHOWS && (!op.is(Code.READ) || name.equals(op.name())))
            || (op.is(Code.RETURN) && isStored && exits.test(op))) {
          return false;
        }
        isStored |= use == Exposure.STORES;
      }
      // An exception may come first, and a `catch` goes on without the write.
      Block handler = step.block().handler();
      if (handler != null && handler != start.block().handler() && !handler.unwinds()) {
        pending.add(new Step(handler, isStored));
      }
      for (Block next : isWritten ? List.<Block>of() : step.block().successors()) {
        pending.add(new Step(next, isStored));
      }
    }
    return true;
  }
}
