package typeshift.internal.plan.runtime;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.flow.Referent;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Tells the flow of values what only types show: that a call gives a function no object as {@code
 * this}.
 */
final class Receivers {
  /** Built-in methods that take a receiver for their callback as the next argument. */
  private static final Set<String> WITH_RECEIVER =
      Set.of(
          "forEach map filter some every find findIndex findLast findLastIndex flatMap from"
              .split(" "));

  /** Built-ins that give their callback none. */
  private static final Set<String> WITHOUT_RECEIVER =
      Set.of(
          ("reduce reduceRight sort toSorted replace replaceAll groupBy then catch finally Promise"
                  + " nextTick queueMicrotask requestAnimationFrame requestIdleCallback")
              .split(" "));

  /** These give a callback a receiver, which their declarations do not say. */
  private static final Pattern LENDS_RECEIVER =
      Pattern.compile(
          "on|once|off|\\w*Listener|set(Timeout|Interval|Immediate)|createServer|listen|parse"
              + "|stringify|deprecate|promisify|callbackify|bind|call|apply|construct|__define\\w+");

  private final Facts facts;
  private final ValueFlow flow;

  private Receivers(Facts facts, ValueFlow flow) {
    this.facts = facts;
    this.flow = flow;
  }

  static void addTo(ValueFlow flow, Facts facts) {
    Receivers receivers = new Receivers(facts, flow);
    facts
        .program()
        .units()
        .forEach(unit -> unit.syntax().nodes(Kind.CALL).forEach(receivers::note));
  }

  private void note(Node call) {
    Node callee = call.child(Role.CALLEE).unparenthesized();
    List<Node> arguments = call.children(Role.ARGUMENT);
    if (callee.is(Kind.MEMBER) && callee.text().matches("call|apply|bind")) {
      Node object = callee.child(Role.OBJECT);
      int shift = facts.isGlobal(object, "Reflect") && !arguments.isEmpty() ? 1 : 0;
      pass(shift == 1 ? arguments.get(0) : object, arguments, shift);
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (!functionsAt(arguments.get(i)).isEmpty()
          && facts.solution().functionsAt(callee).isEmpty()) {
        noteCallback(call, callee, arguments, i);
      }
    }
  }

  private List<Referent> functionsAt(Node expression) {
    return flow.of(expression).stream().filter(it -> it.sort == Sort.FUNCTION).toList();
  }

  private void noteCallback(Node call, Node callee, List<Node> arguments, int index) {
    if (WITH_RECEIVER.contains(callee.text())) {
      pass(arguments.get(index), arguments, index + 1);
    } else if (WITHOUT_RECEIVER.contains(callee.text())
        || (index == arguments.size() - 1
            && !LENDS_RECEIVER.matcher(callee.text()).matches()
            && declaresNoReceiver(call, callee, index))) {
      pass(arguments.get(index), List.of(), 0);
    }
  }

  /** Whether a library's declarations show a callback there, and none that has {@code this}. */
  private boolean declaresNoReceiver(Node call, Node callee, int index) {
    List<Signature> callbacks =
        facts.candidates(facts.solution().typeAt(callee), call).stream()
            .map(signature -> Kinds.parameterAt(signature, index))
            .filter(Objects::nonNull)
            .flatMap(type -> Types.alternatives(type).stream())
            .flatMap(type -> facts.algebra().calls(type).stream())
            .toList();
    return !callbacks.isEmpty()
        && callbacks.stream()
            .allMatch(it -> it.thisType() == null || it.thisType() == Type.Primitive.VOID);
  }

  /** Notes that the argument at the index, if there is one, becomes the callee's {@code this}. */
  private void pass(Node callee, List<Node> arguments, int index) {
    Node receiver = index < arguments.size() ? arguments.get(index).unparenthesized() : null;
    for (Referent function : functionsAt(callee)) {
      if (receiver == null) {
        flow.assumeCall(function, false);
      } else if (!receiver.is(Kind.THIS)) {
        List<Type> types = Types.alternatives(facts.solution().typeAt(receiver));
        if (types.stream().anyMatch(Kinds::isNullish)) {
          flow.assumeCall(function, false);
        } else if (!types.isEmpty() && types.stream().allMatch(Locks::isPrimitive)) {
          flow.assumeCall(function, true);
        }
      }
    }
  }
}
