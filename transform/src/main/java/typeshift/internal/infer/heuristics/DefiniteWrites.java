package typeshift.internal.infer.heuristics;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Definite assignment for properties: whether every path gives an object a property before other
 * code can see the object.
 */
final class DefiniteWrites {
  /** A block, and whether the object has been stored somewhere on the way to it. */
  private record Step(Block block, boolean isStored) {}

  /**
   * In each block, the position at which an object is first stored, and first shown to other code.
   */
  private record Exposure(Map<Block, Integer> stored, Map<Block, Integer> shown) {
    static final Exposure NONE = new Exposure(Map.of(), Map.of());
  }

  private final Flow flow;
  private final Map<Op, Exposure> exposures = new HashMap<>();
  private final Map<List<Object>, Map<Op, List<Body>>> handovers = new HashMap<>();

  DefiniteWrites(Flow flow) {
    this.flow = flow;
  }

  /** Whether one of the writes completes the object that an operation makes. */
  boolean complete(Op maker, List<Op> writes, List<Op> reads) {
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
    Exposure exposure =
        isStatic ? Exposure.NONE : exposures.computeIfAbsent(maker, this::exposureOf);
    List<Op> ownReads =
        reads.stream()
            .filter(it -> !isStatic && it.is(Code.READ) && it.operand(0).origin() == maker)
            .toList();
    return always(new Step(maker.block(), isStatic), near, exposure, ownReads, exit -> true);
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
    boolean isSet = !sure.isEmpty() && always(entry, sure, Exposure.NONE, List.of(), exits);
    if (!isSet) {
      handoversIn(body, instance)
          .forEach(
              (call, callees) -> {
                if (callees.stream().allMatch(it -> sets(it, instance, writes, known))) {
                  sure.add(call);
                }
              });
      isSet = !sure.isEmpty() && always(entry, sure, Exposure.NONE, List.of(), exits);
    }
    known.put(body, isSet);
    return isSet;
  }

  private Map<Op, List<Body>> handoversIn(Body body, Obj instance) {
    return handovers.computeIfAbsent(
        List.of(body, instance),
        unused -> {
          Map<Op, List<Body>> calls = new LinkedHashMap<>();
          body.ops().forEach(op -> calls.put(op, calleesGiven(op, instance)));
          calls.values().removeIf(List::isEmpty);
          return calls;
        });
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

  /**
   * The writes in the body, and its calls that make one at once: {@code forEach} for each key of a
   * list, and {@code new Promise} in its executor.
   */
  private Set<Op> in(Body body, List<Op> writes) {
    Set<Op> found = new HashSet<>();
    for (Op write : writes) {
      if (write.body() == body) {
        found.add(write);
        continue;
      }
      Node caller = write.body().node().parent();
      boolean isExecutor = write.body().parent() == body && isNewPromise(caller);
      boolean isByKey =
          write.body().parent() == body
              && (write.name() == null || write.isSynthetic())
              && caller.is(Kind.CALL);
      if ((isExecutor || isByKey)
          && always(
              new Step(write.body().blocks().get(0), true),
              Set.of(write),
              Exposure.NONE,
              List.of(),
              exit -> isExecutor || write.isSynthetic())) {
        body.ops().stream()
            .filter(it -> it.node() == caller)
            .filter(
                it -> it.is(Code.CONSTRUCT) || (it.is(Code.CALL) && "forEach".equals(it.name())))
            .forEach(found::add);
      }
    }
    return found;
  }

  private boolean isNewPromise(Node node) {
    Node callee = node.is(Kind.NEW) ? node.child(Role.CALLEE) : node;
    return callee.is(Kind.IDENTIFIER)
        && callee.text().equals("Promise")
        && flow.program.symbolOf(callee) == null;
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

  private Exposure exposureOf(Op maker) {
    Exposure exposure = new Exposure(new HashMap<>(), new HashMap<>());
    Deque<Op> pending = new ArrayDeque<>(List.of(maker));
    Set<Op> names = new HashSet<>(pending);
    for (Op value = pending.poll(); value != null; value = pending.poll()) {
      for (Op user : value.users()) {
        boolean isTarget = user.operand(0) == value;
        boolean isName =
            user.is(Code.STORE) || user.is(Code.NARROW) || user.is(Code.LOAD) || user.is(Code.PHI);
        if (isName && names.add(user)) {
          pending.add(user);
        }
        boolean stores =
            switch (user.code()) {
              case STORE -> user.symbol().isCaptured();
              case WRITE, COPY, INHERIT -> !isTarget;
              case NARROW, LOAD, PHI, READ, OPERATE, DELETE, KEY -> false;
              default -> true;
            };
        boolean shows =
            switch (user.code()) {
              case COPY -> !isTarget;
              case CALL, CONSTRUCT ->
                  !flow.frames.cell(user.operand(0)).objects(Obj.Form.FUNCTION).isEmpty();
              case RETURN, THROW, YIELD -> true;
              default -> false;
            };
        if (stores) {
          (shows ? exposure.shown() : exposure.stored())
              .merge(user.block(), user.position(), Math::min);
        }
      }
    }
    return exposure;
  }

  /**
   * Whether no path shows the object, reads the property or returns with it stored before a write.
   */
  private static boolean always(
      Step start, Set<Op> writes, Exposure exposure, List<Op> reads, Predicate<Op> exits) {
    Map<Block, Integer> written = firstPositions(writes);
    Map<Block, Integer> read = firstPositions(reads);
    Set<Step> seen = new HashSet<>();
    Deque<Step> pending = new ArrayDeque<>(List.of(start));
    for (Step step = pending.poll(); step != null; step = pending.poll()) {
      Block block = step.block();
      if (!seen.add(step)) {
        continue;
      }
      int end = written.getOrDefault(block, Integer.MAX_VALUE);
      boolean isStored = step.isStored() || exposure.stored().getOrDefault(block, end) < end;
      boolean isSeen =
          exposure.shown().getOrDefault(block, end) < end || read.getOrDefault(block, end) < end;
      boolean goesOn = !written.containsKey(block);
      if (isSeen
          || seen.size() > writes.size() + Limits.BLOCKS_PER_PATH_SEARCH
          || (goesOn
              && isStored
              && block.successors().isEmpty()
              && block.ops().stream().anyMatch(op -> op.is(Code.RETURN) && exits.test(op)))) {
        return false;
      }
      // An exception may come first, and a `catch` goes on without the write.
      Block handler = block.handler();
      if (handler != null && handler != start.block().handler() && !handler.unwinds()) {
        pending.add(new Step(handler, isStored));
      }
      for (Block next : goesOn ? block.successors() : List.<Block>of()) {
        pending.add(new Step(next, isStored));
      }
    }
    return true;
  }

  private static Map<Block, Integer> firstPositions(Collection<Op> ops) {
    return ops.stream().collect(Collectors.toMap(Op::block, Op::position, Math::min));
  }
}
