package typeshift.internal.plan.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the functions that are called without a receiver, or with a primitive one. */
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
  private final Set<Node> withNothing = new HashSet<>();
  private final Set<Node> withPrimitive = new HashSet<>();

  /** For a strict function, those to which it passes on its own {@code this}. */
  private final Map<Node, List<Node>> relays = new HashMap<>();

  Receivers(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      for (Kind kind : List.of(Kind.CALL, Kind.NEW, Kind.TAGGED_TEMPLATE)) {
        unit.syntax().nodes(kind).forEach(this::note);
      }
    }
    relay(withNothing);
    relay(withPrimitive);
  }

  boolean mayGetNothing(Node function) {
    return withNothing.contains(function);
  }

  boolean mayGetPrimitive(Node function) {
    return withPrimitive.contains(function);
  }

  private void note(Node call) {
    Node callee = call.child(Role.CALLEE).unparenthesized();
    List<Node> arguments = call.children(Role.ARGUMENT);
    boolean isMethod = callee.is(Kind.MEMBER) || callee.is(Kind.INDEX);
    if (callee.is(Kind.MEMBER) && callee.text().matches("call|apply|bind")) {
      Node object = callee.child(Role.OBJECT);
      int shift = facts.isGlobal(object, "Reflect") && !arguments.isEmpty() ? 1 : 0;
      pass(shift == 1 ? arguments.get(0) : object, arguments, shift);
    } else if (!isMethod && !call.is(Kind.NEW) && !callee.is(Kind.SUPER)) {
      withNothing.addAll(facts.solution().functionsAt(callee));
    }
    if (facts.solution().functionsAt(callee).isEmpty()) {
      for (int i = 0; i < arguments.size(); i++) {
        noteCallback(call, callee, arguments, i);
      }
    }
  }

  private void noteCallback(Node call, Node callee, List<Node> arguments, int index) {
    Node callback = arguments.get(index);
    List<Node> functions = facts.solution().functionsAt(callback);
    if (functions.stream().noneMatch(it -> it.kind().isFunction() && !it.is(Kind.ARROW))) {
      return;
    }
    if (WITH_RECEIVER.contains(callee.text())) {
      pass(callback, arguments, index + 1);
    } else if (WITHOUT_RECEIVER.contains(callee.text())
        || (index == arguments.size() - 1
            && !LENDS_RECEIVER.matcher(callee.text()).matches()
            && declaresNoReceiver(call, callee, index))) {
      withNothing.addAll(functions);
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
    List<Node> functions = facts.solution().functionsAt(callee);
    if (functions.isEmpty()) {
      return;
    }
    Node receiver = index < arguments.size() ? arguments.get(index).unparenthesized() : null;
    if (receiver == null || Code.isNothing(receiver)) {
      withNothing.addAll(functions);
    } else if (receiver.is(Kind.THIS)) {
      Node owner = Fixes.ownerOfThis(receiver);
      if (owner.has(Flag.STRICT)) {
        relays.computeIfAbsent(owner, unused -> new ArrayList<>()).addAll(functions);
      }
    } else {
      for (Type type : Types.alternatives(facts.solution().typeAt(receiver))) {
        if (Kinds.isNullish(type)) {
          withNothing.addAll(functions);
        } else if (Locks.isPrimitive(type)) {
          withPrimitive.addAll(functions);
        }
      }
    }
  }

  private void relay(Set<Node> functions) {
    Deque<Node> pending = new ArrayDeque<>(functions);
    while (!pending.isEmpty()) {
      relays.getOrDefault(pending.pop(), List.of()).stream()
          .filter(functions::add)
          .forEach(pending::push);
    }
  }
}
