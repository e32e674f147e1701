package typeshift.internal.infer.effects;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Tells which operations are the very same object. */
final class Identity {
  private static final int NONE = -2;

  private final Index index;
  private final CallGraph graph;
  private final Map<Op, Op> heads = new HashMap<>();
  private final Map<Body, Integer> returned = new HashMap<>();

  Identity(Index index, CallGraph graph) {
    this.index = index;
    this.graph = graph;
  }

  /** The value seen through variables, empty defaults, and calls that return their argument. */
  Op head(Op value) {
    Op op = graph.origins.plain(value);
    if (!op.is(Code.PHI) && !op.is(Code.CALL) && !op.is(Code.AWAIT)) {
      return op;
    }
    Op head = heads.get(op);
    if (head == null) {
      heads.put(op, op);
      Op same = op.is(Code.PHI) ? merged(op) : passedThrough(op);
      head = same == null ? op : head(same);
      heads.put(op, head);
    }
    return head;
  }

  private @Nullable Op merged(Op phi) {
    Set<Op> all = new LinkedHashSet<>();
    phi.operands().forEach(operand -> all.add(graph.origins.plain(operand)));
    all.remove(phi);
    if (all.size() == 2 && all.stream().anyMatch(it -> it.is(Code.PARAMETER))) {
      all.removeIf(it -> it.is(Code.NEW_OBJECT) && isEmptyLiteral(it.node()));
    }
    return all.size() == 1 ? all.iterator().next() : null;
  }

  private static boolean isEmptyLiteral(Node node) {
    return node.is(Kind.OBJECT) && node.children().isEmpty();
  }

  private @Nullable Op passedThrough(Op op) {
    Call call = graph.callAt(op.is(Code.AWAIT) ? op.operand(0).origin() : op);
    if (call == null
        || !call.isDirect()
        || !graph.isClosed(call.callee())
        || Index.isAsync(call.callee()) != op.is(Code.AWAIT)) {
      return null;
    }
    int position = returnedBy(call.callee());
    return position < 0 ? null : call.argument(position);
  }

  /** The position of the parameter that every path returns; negative if there is none. */
  int returnedBy(Body function) {
    Integer known = returned.get(function);
    if (known != null) {
      return known;
    }
    returned.put(function, NONE);
    Set<Op> results = new HashSet<>();
    index.returns(function).forEach(exit -> results.add(head(exit.operand(0))));
    results.removeIf(result -> isOwnCall(result, function));
    int position =
        results.size() == 1 ? function.parameters().indexOf(results.iterator().next()) : -1;
    returned.put(function, position < 0 ? NONE : position);
    return position < 0 ? NONE : position;
  }

  private boolean isOwnCall(Op result, Body function) {
    Call call = graph.callAt(result);
    return call != null && call.callee().equals(function);
  }
}
