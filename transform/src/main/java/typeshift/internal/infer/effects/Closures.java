package typeshift.internal.infer.effects;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** The functions that use a root from outside its body, and when they run. */
final class Closures {
  private final Traces traces;
  private final TrackedObject root;
  private final Set<Body> bodies = new LinkedHashSet<>();
  private final Set<Body> deferred = new LinkedHashSet<>();
  private final Map<Op, Body> runs = new LinkedHashMap<>();

  Closures(Traces traces, TrackedObject root) {
    this.traces = traces;
    this.root = root;
    root.uses.forEach(use -> involve(use.op().body()));
    root.places.keySet().forEach(op -> involve(op.body()));
  }

  private void involve(@Nullable Body body) {
    if (body == null || body.equals(root.body) || bodies.contains(body)) {
      return;
    }
    involve(body.parent());
    bodies.add(body);
    List<Op> calls = immediateCalls(body);
    calls.forEach(call -> runs.put(call, body));
    if (calls.isEmpty()) {
      deferred.add(body);
    }
  }

  /** The calls that run the closure to its end; none if it may run at some other time too. */
  private List<Op> immediateCalls(Body closure) {
    Op made = traces.index.closureOf(closure);
    Node node = closure.node();
    if (made == null
        || made.users().size() != 1
        || node.has(Flag.ASYNC)
        || node.has(Flag.GENERATOR)
        || node.kind().isClass()) {
      return List.of();
    }
    Op user = made.users().get(0);
    if (user.is(Code.CALL)
        && !user.isSynthetic()
        && (user.operand(0) == made
            || CallGraph.runsCallbackAtOnce(user)
            || callsAtOnce(user, made) != null)) {
      return List.of(user);
    }
    List<Op> calls = traces.graph.callersOf(closure).stream().map(Call::op).toList();
    boolean isLocal =
        user.is(Code.STORE)
            && !traces.graph.isExported(closure)
            && user.symbol().references().size() == calls.size()
            && calls.stream()
                .allMatch(call -> call.body().equals(closure.parent()) && !call.isSynthetic());
    return isLocal ? calls : List.of();
  }

  /**
   * The calls by which a function of the project runs a callback, if it does nothing else with it.
   */
  private @Nullable List<Op> callsAtOnce(Op op, Op callback) {
    Call call = traces.graph.callAt(op);
    if (call != null && !call.isDirect()) {
      return List.of();
    }
    if (call == null || Index.isAsync(call.callee())) {
      return null;
    }
    int position = op.operands().indexOf(callback) - call.first();
    TrackedObject parameter = position < 0 ? null : traces.roots.passedAt(call.callee(), position);
    if (parameter == null
        || parameter.uses.stream().anyMatch(use -> use.form() != ObjectUse.Form.NAME)) {
      return null;
    }
    List<Op> calls =
        parameter.places.keySet().stream()
            .flatMap(value -> value.users().stream())
            .filter(user -> user.is(Code.CALL))
            .toList();
    return calls.stream().allMatch(it -> it.body().equals(call.callee())) ? calls : null;
  }

  Set<Body> bodies() {
    return bodies;
  }

  /** Outer ones first. */
  Set<Body> deferred() {
    return deferred;
  }

  /** Whether the closure is deferred, or lies in one that is. */
  boolean isLate(Body body) {
    Body parent = body.parent();
    return deferred.contains(body) || (parent != null && bodies.contains(parent) && isLate(parent));
  }

  Set<Op> calls() {
    return runs.keySet();
  }

  @Nullable Body runAt(Op call) {
    return runs.get(call);
  }

  /** Whether the call is sure to run its closure. */
  boolean runsOnce(Op op) {
    Call call = traces.graph.callAt(op);
    Body closure = runs.get(op);
    Op made = closure == null ? null : traces.index.closureOf(closure);
    if (call == null || closure == null || made == null) {
      return false;
    }
    if (call.isEach()) {
      // A loop over fixed keys has been made one round.
      return closure.ops().stream()
          .anyMatch(
              it ->
                  it.isSynthetic()
                      && it.node().is(Kind.INDEX)
                      && it.is(Code.PHI)
                      && it.operands().isEmpty());
    }
    List<Op> calls = call.callee().equals(closure) ? null : callsAtOnce(op, made);
    return calls == null || calls.stream().anyMatch(Closures::isUnconditional);
  }

  private static boolean isUnconditional(Op op) {
    Block block = op.block();
    while (block.predecessors().size() == 1
        && block.predecessors().get(0).successors().size() == 1) {
      block = block.predecessors().get(0);
    }
    return block.id() == 0;
  }
}
