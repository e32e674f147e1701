package typeshift.internal.infer.effects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.types.Type;

/**
 * Spells out, before shapes are followed, the constructs that hide a plain access or a plain call.
 * Each rewrite keeps the meaning of the code.
 */
final class Expansions {
  private final Index index;
  private final AllocationFinder origins;

  /** For each promise that stands for a call of {@code then}, what its callback returned. */
  private final Map<Op, Op> stepResults = new HashMap<>();

  private Expansions(Index index) {
    this.index = index;
    this.origins = new AllocationFinder(index, parameter -> List.of());
  }

  /** Changes the code, which leaves the index out of date. */
  static void applyTo(Index index) {
    Expansions expansions = new Expansions(index);
    RoughType rough = new RoughType(index, expansions.origins);
    for (Body body : index.bodies) {
      if (body.unit().isMigrated() && !body.hasFailed()) {
        KeyLoops.expand(body, index, expansions.origins);
        Conversions.complete(body, rough);
        body.ops().stream().filter(op -> op.is(Code.CALL)).toList().forEach(expansions::call);
      }
    }
  }

  private void call(Op call) {
    if ("then".equals(call.name()) && call.arguments().size() == 1) {
      promiseStep(call);
    } else if (!call.users().isEmpty()) {
      tap(call);
    }
  }

  /** {@code load().then(step)} is {@code Promise.resolve(step(await load()))}. */
  private void promiseStep(Op then) {
    Op promise = then.operand(1);
    Body step = origins.function(then.operand(2));
    Op earlier = stepResults.get(promise);
    boolean isOwn =
        earlier != null
            || (promise.is(Code.CALL)
                && (origins.function(promise.operand(0)) != null
                    || index.builtIn(promise).equals("Promise.resolve")));
    if (step == null
        || !isOwn
        || then.operand(0).block() != then.block()
        || !changesArgument(step)) {
      return;
    }
    Rewiring code = Rewiring.before(then.operand(0), then.node());
    Op value = earlier != null ? earlier : code.add(Code.AWAIT, promise);
    Op result =
        code.add(Code.CALL, then.operand(2), code.constant(Type.Primitive.UNDEFINED), value);
    result = Index.isAsync(step) ? code.add(Code.AWAIT, result) : result;
    Op next = Rewiring.before(then, then.node()).promiseOf(result);
    for (Op cut :
        earlier != null
            ? List.of(then, then.operand(0), promise)
            : List.of(then, then.operand(0))) {
      for (int i = 0; cut.block() == then.block() && i < cut.operands().size(); i++) {
        Rewiring.replace(cut, i, code.nothing());
      }
    }
    IrEdits.forward(index, then, next);
    stepResults.put(next, result);
  }

  private static boolean changesArgument(Body function) {
    return !function.parameters().isEmpty()
        && function.ops().stream()
            .anyMatch(
                op ->
                    (op.is(Code.WRITE) || op.is(Code.DELETE) || op.is(Code.COPY))
                        && op.operand(0).origin() == function.parameters().get(0));
  }

  /** {@code tap(value, visit)}, which calls back with the value and returns it, is that value. */
  private void tap(Op call) {
    Body callee = call.arguments().size() == 2 ? origins.function(call.operand(0)) : null;
    CallbackRelays.Relay relay =
        callee == null || callee.parameters().size() != 2 ? null : CallbackRelays.of(callee);
    Body visit = relay == null ? null : origins.function(call.arguments().get(relay.callback()));
    if (callee != null
        && relay != null
        && visit != null
        && changesArgument(visit)
        && !relay.isEach()
        && index.returns(callee).stream()
            .allMatch(
                exit -> exit.operand(0).origin() == callee.parameters().get(relay.subject()))) {
      IrEdits.forward(index, call, call.arguments().get(relay.subject()));
    }
  }
}
