package typeshift.internal.infer.effects;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the functions that do nothing with an object but hand it, or each of its elements, to a
 * callback. A call of one is as good as a call of that callback.
 */
final class CallbackRelays {
  /** The positions of the object and of the callback. */
  record Relay(int subject, int callback, boolean isEach) {}

  private CallbackRelays() {}

  static @Nullable Relay of(Body function) {
    List<Op> calls = function.ops().stream().filter(op -> op.is(Code.CALL)).toList();
    if (function.parameters().size() < 2
        || function.ops().size() > Limits.OPERATIONS_OF_RELAY
        || !function.inner().isEmpty()
        || function.node().has(Flag.ASYNC)
        || function.node().has(Flag.GENERATOR)) {
      return null;
    }
    for (Op call : calls) {
      Relay relay = call.arguments().isEmpty() ? null : through(call, function);
      if (relay != null
          && usesOnlyFor(function, relay.subject())
          && usesOnlyFor(function, relay.callback())) {
        return relay;
      }
    }
    return null;
  }

  private static @Nullable Relay through(Op call, Body function) {
    List<Op> parameters = function.parameters();
    Op argument = call.operand(2).origin();
    Node statement = call.node().parent();
    boolean isVisit = "forEach".equals(call.name());
    Op subject =
        isVisit
            ? call.operand(1).origin()
            : argument.is(Code.ELEMENT) ? argument.operand(0).origin() : argument;
    if (argument.is(Code.ELEMENT)) {
      Node round =
          statement.parent().is(Kind.BLOCK) && statement.parent().children().size() == 1
              ? statement.parent()
              : statement;
      statement = round.parent() == argument.node() ? argument.node() : call.node();
    }
    boolean isAlways =
        (statement == function.node() || statement.parent().parent() == function.node())
            && function.ops().stream().noneMatch(op -> op.is(Code.RETURN) && op.id() < call.id());
    int from = parameters.indexOf(subject);
    int callback = parameters.indexOf(isVisit ? argument : call.operand(0).origin());
    return isAlways && from >= 0 && callback >= 0 && from != callback
        ? new Relay(from, callback, isVisit || argument.is(Code.ELEMENT))
        : null;
  }

  /** Whether a parameter has one use, besides being returned. */
  private static boolean usesOnlyFor(Body function, int position) {
    Node name = function.parameters().get(position).node().child(Role.TARGET);
    Symbol symbol = name.is(Kind.IDENTIFIER) ? function.unit().bindings().symbolOf(name) : null;
    return symbol != null
        && symbol.references().stream().filter(it -> !it.parent().is(Kind.RETURN)).count() == 1;
  }
}
