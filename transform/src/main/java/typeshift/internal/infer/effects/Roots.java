package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;

/** Finds the objects that are worth following. */
final class Roots {

  final List<TrackedObject> all = new ArrayList<>();

  private final Index index;
  private final CallGraph graph;
  private final Map<Body, Boolean> constructed = new HashMap<>();
  private final Identity identity;
  final Map<Op, TrackedObject> byValue = new HashMap<>();
  private final Map<Op, TrackedObject> parameters = new HashMap<>();
  private final Map<Body, TrackedObject> receivers = new HashMap<>();

  Roots(Index index, CallGraph graph, Identity identity) {
    this.index = index;
    this.graph = graph;
    this.identity = identity;
    List<Body> bodies =
        index.bodies.stream().filter(it -> it.unit().isMigrated() && !it.hasFailed()).toList();
    bodies.forEach(this::declare);
    UseFinder finder = new UseFinder(this, index, graph, identity);
    for (TrackedObject root : List.copyOf(all)) {
      root.heads.forEach(head -> finder.follow(root, head, AccessPath.EMPTY));
    }
  }

  private void declare(Body body) {
    for (Op parameter : body.parameters()) {
      if (!parameter.node().has(Flag.REST)) {
        parameters.put(parameter, add(TrackedObject.Form.PARAMETER, body, List.of(parameter)));
      }
    }
    if (!index.selves(body).isEmpty() && (isMixin(body) || isConstructor(body))) {
      receivers.put(body, add(TrackedObject.Form.THIS, body, index.selves(body)));
    } else if (changesNewObject(body)) {
      TrackedObject self = add(TrackedObject.Form.THIS, body, index.selves(body));
      self.isOfMethod = true;
      receivers.put(body, self);
    }
    for (Op op : body.ops()) {
      boolean makes =
          switch (op.code()) {
            case NEW_OBJECT, NEW_ARRAY, CALL, CONSTRUCT, AWAIT, PHI -> true;
            case READ, ELEMENT -> Outlines.isPartOfResult(op);
            case ASSUME -> !Names.isLooseCast(op.node()) && isResult(op.operand(0));
            case FUNCTION ->
                isPassed(op)
                    || op.users().stream().anyMatch(user -> user.is(Code.STORE) && isPassed(user));
            default -> false;
          };
      if (makes && op.users().stream().anyMatch(this::holds) && identity.head(op).equals(op)) {
        add(TrackedObject.Form.LOCAL, body, List.of(op));
      }
    }
  }

  private static boolean isResult(Op value) {
    return value.is(Code.CALL) || value.is(Code.AWAIT);
  }

  private boolean holds(Op user) {
    return user.is(Code.STORE)
        || UseFinder.isLoosened(user)
        || user.is(Code.PHI)
        || user.is(Code.NARROW)
        || graph.callAt(user) != null;
  }

  /** Whether the function gets its {@code this} from {@code call} alone. */
  private boolean isMixin(Body body) {
    List<Call> calls = graph.callersOf(body);
    return !calls.isEmpty()
        && graph.isClosed(body)
        && !body.node().is(Kind.METHOD)
        && !Names.ofFunction(body.node()).matches("\\p{Lu}.*|")
        && calls.stream().allMatch(Call::isBorrowed);
  }

  /** Whether a method changes its {@code this}, and is called on an object that was just made. */
  private boolean changesNewObject(Body method) {
    return graph.isClosed(method)
        && index.selves(method).stream()
            .flatMap(self -> self.users().stream())
            .anyMatch(user -> user.is(Code.WRITE) || user.is(Code.DELETE))
        && graph.callersOf(method).stream()
            .map(call -> identity.head(call.op().operand(1)))
            .anyMatch(receiver -> receiver.is(Code.CONSTRUCT) || receiver.is(Code.NEW_OBJECT));
  }

  boolean isConstructor(Body body) {
    return body.node().kind().isClass()
        || constructed.computeIfAbsent(
            body,
            it -> graph.callersOf(it).stream().anyMatch(call -> call.op().is(Code.CONSTRUCT)));
  }

  private TrackedObject add(TrackedObject.Form form, Body body, List<Op> heads) {
    TrackedObject root = new TrackedObject(form, body, heads.get(0));
    root.heads.addAll(heads);
    all.add(root);
    return root;
  }

  /** The root that the value is, or lies in. */
  @Nullable TrackedObject holding(Op value) {
    return byValue.get(value);
  }

  @Nullable TrackedObject selfOf(Body constructor) {
    return receivers.get(constructor);
  }

  /** The root for a parameter, or for {@code this}. */
  @Nullable TrackedObject passedAt(Body function, int position) {
    if (position == Call.RECEIVER) {
      return isConstructor(function) ? null : receivers.get(function);
    }
    return position < function.parameters().size()
        ? parameters.get(function.parameters().get(position))
        : null;
  }

  /**
   * Whether a function of the project gets the value, as a mixin gets the function that it extends.
   */
  private boolean isPassed(Op value) {
    return value.users().stream()
        .anyMatch(
            user ->
                user.is(Code.LOAD)
                    ? isPassed(user)
                    : graph.callAt(user) != null && user.arguments().contains(value));
  }
}
