package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Follows one root through the blocks of its body, and of the closures that use it. */
final class ShapeTracer {
  private static final NavigableSet<Op> NO_EVENTS = Collections.emptyNavigableSet();

  private final Traces traces;
  private final TrackedObject root;
  private final Trace trace;
  private final Steps steps;
  private final Closures closures;
  private final Map<Block, NavigableSet<Op>> events = new HashMap<>();
  private final Map<Block, List<ObjectUse>> loops = new HashMap<>();
  private final Map<Op, Shape> returning = new LinkedHashMap<>();
  private Shape initial = Shape.NONE;
  private @Nullable Shape roundEnd;

  ShapeTracer(Traces traces, TrackedObject root) {
    this.traces = traces;
    this.root = root;
    this.trace = new Trace(root);
    this.steps = new Steps(traces, trace);
    this.closures = new Closures(traces, root);
  }

  Trace trace() {
    steps.survey();
    DeclaredChanges contract = DeclaredChanges.of(traces, root);
    if (contract != null) {
      trace.paths.addAll(contract.clauses.keySet());
    }
    if (trace.paths.isEmpty()) {
      trace.exits.add(new Trace.Exit(Type.Primitive.UNKNOWN, Shape.NONE, root.body.node()));
    } else {
      follow();
    }
    steps.collectNeeds();
    if (contract != null) {
      trace.contract = contract;
      trace.broken = contract.check(trace);
      trace.blurred.clear();
      if (DeclaredChanges.isLowered(root.first())) {
        trace.kept.clear();
      }
    }
    return trace;
  }

  private void follow() {
    initial = Shape.initial(trace.paths);
    if (traces.outlines.hasMethods(root)) {
      initial = initial.keeping(AccessPath.EMPTY);
    }
    steps.operations().forEach(this::noteEvent);
    closures.calls().forEach(this::noteEvent);
    traces.index.returns(root.body).forEach(this::noteEvent);
    closures.bodies().forEach(body -> traces.index.returns(body).forEach(this::noteEvent));
    for (ObjectUse use : root.uses) {
      TrackedObject inner = use.inner();
      if (inner != null && inner.loop != null) {
        loops.computeIfAbsent(inner.loop, unused -> new ArrayList<>()).add(use);
      }
    }
    Block start = root.loop != null ? root.loop : root.body.blocks().get(0);
    if (root.form == TrackedObject.Form.LOCAL) {
      noteEvent(root.first());
      start = root.first().block();
    }
    run(start, initial);
    if (roundEnd != null) {
      trace.exits.add(new Trace.Exit(Type.Primitive.UNDEFINED, roundEnd, root.first().node()));
    } else if (root.loop == null) {
      returning.forEach((op, shape) -> new ExitShapes(traces, trace).add(op, shape));
    }
    runDeferred();
  }

  private void noteEvent(Op op) {
    events
        .computeIfAbsent(
            op.block(),
            unused -> new TreeSet<>(Comparator.comparingInt(Op::position).thenComparingInt(Op::id)))
        .add(op);
  }

  /** Runs a body to its fixed point, and gives the shape that its returns leave. */
  private @Nullable Shape run(Block start, Shape entry) {
    List<Block> blocks = start.body().blocks();
    Map<Block, Shape> entering = new HashMap<>(Map.of(start, entry));
    BitSet pending = new BitSet();
    pending.set(start.id());
    BiConsumer<Block, Shape> reach =
        (block, shape) -> {
          Shape old = entering.get(block);
          Shape joined = old == null ? shape : old.join(shape);
          if (!joined.equals(old)) {
            entering.put(block, joined);
            pending.set(block.id());
          }
        };
    for (int id = start.id(); id >= 0; id = pending.nextSetBit(0)) {
      pending.clear(id);
      Block block = blocks.get(id);
      Shape end = runBlock(block, Objects.requireNonNull(entering.get(block)), reach);
      for (int i = 0; end != null && i < block.successors().size(); i++) {
        Block next = block.successors().get(i);
        if (next != root.loop) {
          reach.accept(next, i == 1 ? afterLoops(block, end) : end);
        } else if (block.id() >= next.id()) {
          roundEnd = end.join(roundEnd);
        }
      }
    }
    Shape left = null;
    for (Op exit : traces.index.returns(start.body())) {
      Shape shape = trace.before(exit);
      left = shape == null ? left : shape.join(left);
    }
    return left;
  }

  private Shape afterLoops(Block head, Shape shape) {
    Shape after = shape;
    for (ObjectUse loop : loops.getOrDefault(head, List.of())) {
      after = steps.everyElement(loop, after);
    }
    return after;
  }

  private @Nullable Shape runBlock(Block block, Shape entry, BiConsumer<Block, Shape> reach) {
    Shape shape = entry;
    if (block.unwinds()) {
      shape = shape.map(Source::unwinding);
    } else if (block.resumes()) {
      shape = shape.map(source -> source.isUnwinding() ? null : source);
    }
    for (ObjectUse loop : loops.getOrDefault(block, List.of())) {
      shape = steps.partWay(loop, shape);
    }
    Consumer<Shape> mayThrow =
        passing -> {
          trace.anyTime = trace.anyTime == null ? passing : trace.anyTime.join(passing);
          if (block.handler() != null) {
            reach.accept(block.handler(), passing);
          }
        };
    record(block, -1, shape);
    mayThrow.accept(shape);
    NavigableSet<Op> ops = events.getOrDefault(block, NO_EVENTS);
    for (Op op : ops) {
      shape = step(op, shape, mayThrow);
      if (shape == null) {
        return null;
      }
      Op next = ops.higher(op);
      if (next == null || next.position() != op.position()) {
        record(block, op.position() + 1, shape);
      }
      if (onlyReturnsAfter(op)) {
        trace.anyTime = shape.join(trace.anyTime);
      } else {
        mayThrow.accept(shape);
      }
    }
    return shape;
  }

  /** Whether nothing after the operation can throw to a {@code catch}. */
  private static boolean onlyReturnsAfter(Op op) {
    Block handler = op.block().handler();
    List<Op> ops = op.block().ops();
    return handler != null
        && !handler.unwinds()
        && ops.get(ops.size() - 1).is(Code.RETURN)
        && ops.stream()
            .allMatch(
                it -> it.position() <= op.position() || it.is(Code.CONSTANT) || it.is(Code.RETURN));
  }

  private void record(Block block, int from, Shape shape) {
    TreeMap<Integer, Shape> known = trace.shapes.computeIfAbsent(block, unused -> new TreeMap<>());
    // A closure may run from several places.
    known.put(from, block.body().equals(root.body) ? shape : shape.join(known.get(from)));
  }

  private @Nullable Shape step(Op op, Shape before, Consumer<Shape> mayThrow) {
    if (op == root.first() && root.form == TrackedObject.Form.LOCAL) {
      return initial;
    }
    Shape shape = before;
    Body closure = closures.runAt(op);
    if (closure != null) {
      // A callee that is given the object too may call back while it is changing it.
      shape = steps.whileRunning(op, shape);
      Shape left = run(closure.blocks().get(0), shape);
      shape = closures.runsOnce(op) && left != null ? left : repeat(closure, shape.join(left));
      mayThrow.accept(shape.join(before));
    }
    shape = steps.apply(op, shape, mayThrow);
    if (shape != null && op.is(Code.RETURN) && op.body().equals(root.body)) {
      returning.put(op, throughFinalizers(op, shape));
    }
    return shape;
  }

  private Shape repeat(Body callback, Shape afterOnce) {
    return afterOnce.join(run(callback.blocks().get(0), afterOnce));
  }

  /** The graph lets a return go past {@code finally}, so its changes are made up for here. */
  private Shape throughFinalizers(Op exit, Shape atReturn) {
    Shape shape = atReturn;
    for (Node node = exit.node();
        node != root.body.node() && !node.is(Kind.PROGRAM);
        node = node.parent()) {
      Node finalizer = node.role() == Role.FINALIZER ? null : node.parent().find(Role.FINALIZER);
      for (Op op : finalizer == null ? List.<Op>of() : steps.operations()) {
        if (finalizer != null && finalizer.contains(op.node()) && !op.is(Code.NARROW)) {
          Shape after = Objects.requireNonNullElse(steps.apply(op, shape, unused -> {}), shape);
          Node statement = op.node().enclosing(it -> it.is(Kind.EXPRESSION_STATEMENT));
          shape = statement.parent() == finalizer ? after : shape.join(after);
        }
      }
    }
    return shape;
  }

  /** A closure that runs later sees the object as the body leaves it. */
  private void runDeferred() {
    Shape last = trace.onReturn() != null ? trace.onReturn() : trace.anyTime;
    for (Body closure : closures.deferred()) {
      Op made = traces.index.closureOf(closure);
      Shape entry = last;
      Shape atBirth = made == null ? null : trace.before(made);
      if (atBirth != null && made != null && !closure.node().is(Kind.FUNCTION_DECLARATION)) {
        // Returns that come before it is made say nothing about it.
        entry = atBirth;
        boolean isSettled =
            trace.meetings.stream()
                .allMatch(it -> it.use().op().node().start() < closure.node().start());
        entry =
            isSettled
                ? atBirth
                : made.users().stream().anyMatch(it -> it.is(Code.CALL) || it.is(Code.CONSTRUCT))
                    ? atBirth.join(last)
                    : last;
      }
      ObjectUse promised = made == null ? null : promisedTo(made);
      if (promised != null && atBirth != null) {
        entry = steps.finished(promised, atBirth, unused -> {});
      }
      if (entry != null) {
        run(closure.blocks().get(0), entry);
      }
    }
    closures.bodies().stream().filter(closures::isLate).forEach(trace.deferred::add);
    for (Trace.Meeting meeting : trace.meetings) {
      if (trace.deferred.contains(meeting.use().op().body()) && !onlyUpdates(meeting)) {
        trace.blurred.add(meeting.path());
      }
    }
  }

  /** The use by an async call whose promise gets the callback as the first argument of `then`. */
  private @Nullable ObjectUse promisedTo(Op callback) {
    Op then = callback.users().size() == 1 ? callback.users().get(0) : callback;
    if (!then.is(Code.CALL)
        || !"then".equals(then.name())
        || then.arguments().indexOf(callback) != 0) {
      return null;
    }
    Op promise = then.operand(1).origin();
    return trace.meetings.stream()
        .map(Trace.Meeting::use)
        .filter(
            use ->
                use.op() == promise
                    && use.form() == ObjectUse.Form.PASS
                    && traces.mergers.into(use) == null)
        .findFirst()
        .orElse(null);
  }

  /** Whether a write gives a property that is already there another value of the same sort. */
  private boolean onlyUpdates(Trace.Meeting meeting) {
    Op write = meeting.use().op();
    Shape shape = trace.before(write);
    if (!write.is(Code.WRITE)
        || shape == null
        || !shape.isOnly(meeting.path(), Source.Form.WRITTEN)) {
      return false;
    }
    Node assignment = write.node().parent();
    if (assignment.is(Kind.UPDATE) || assignment.text().matches("[-+*/%]=")) {
      return true;
    }
    Set<String> sorts = traces.rough.sorts(traces.rough.of(write.operand(1)));
    return sorts.size() == 1
        && Set.of("number", "boolean").containsAll(sorts)
        && shape.at(meeting.path()).stream()
            .allMatch(
                it ->
                    traces
                        .rough
                        .sorts(traces.rough.of(Objects.requireNonNull(it.value())))
                        .equals(sorts));
  }
}
