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
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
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
  private final Map<Object, Set<Node>> callbacks;
  private final Set<Node> withNothing = new HashSet<>();

  /** Those of them for which a call names {@code null} or the like as the receiver. */
  private final Set<Node> givenNothing = new HashSet<>();

  private final Set<Node> bound = new HashSet<>();

  /** The functions that an expression takes from a property, without calling or binding them. */
  private final Set<Node> detached = new HashSet<>();

  private final Set<Node> withPrimitive = new HashSet<>();

  /** For a strict function, those to which it passes on its own {@code this}. */
  private final Map<Node, List<Node>> relays = new HashMap<>();

  Receivers(Facts facts, ObjectFlow flow) {
    this.facts = facts;
    Set<Node> users = new HashSet<>();
    for (Unit unit : facts.program().units()) {
      unit.syntax().nodes(Kind.THIS).forEach(use -> users.add(Fixes.ownerOfThis(use)));
    }
    this.callbacks = flow.callbacks(users::contains);
    for (Unit unit : facts.program().units()) {
      for (Kind kind : List.of(Kind.CALL, Kind.NEW, Kind.TAGGED_TEMPLATE)) {
        unit.syntax().nodes(kind).forEach(this::note);
      }
    }
    if (!bound.isEmpty()) {
      facts.program().units().forEach(this::noteDetached);
    }
    withNothing.removeIf(this::isAlwaysBound);
    withNothing.addAll(givenNothing);
    relay(withNothing);
    relay(withPrimitive);
  }

  boolean mayGetNothing(Node function) {
    return withNothing.contains(function);
  }

  boolean mayGetPrimitive(Node function) {
    return withPrimitive.contains(function);
  }

  private List<Node> functionsAt(Node expression) {
    List<Node> found = new ArrayList<>(facts.solution().functionsAt(expression));
    found.addAll(callbacks.getOrDefault(expression, Set.of()));
    return found;
  }

  private void noteDetached(Unit unit) {
    Set<String> rebound = new HashSet<>();
    for (Node member : unit.syntax().nodes(Kind.MEMBER)) {
      Node holder = member.parent();
      if (holder.is(Kind.ASSIGNMENT) && member.role() == Role.TARGET) {
        // `this.run = this.run.bind(this)`
        if (holder.child(Role.VALUE).firstLeaf().parent().parent().text().equals("bind")) {
          rebound.add(member.text());
        }
      } else if (isValue(member) && !rebound.contains(member.text())) {
        detached.addAll(facts.solution().functionsAt(member));
      }
    }
  }

  private static boolean isValue(Node use) {
    return use.role() != Role.OBJECT && (use.role() != Role.CALLEE || use.is(Kind.IDENTIFIER));
  }

  /**
   * Inference takes {@code f.bind(owner)} for {@code f}, so a call of it looks like a plain one.
   */
  private boolean isAlwaysBound(Node function) {
    if (!bound.contains(function) || detached.contains(function)) {
      return false;
    }
    Node holder = function.parent();
    Node name = holder.is(Kind.DECLARATOR) ? holder.child(Role.TARGET) : function.find(Role.NAME);
    Symbol symbol = name == null ? null : facts.symbolOf(name);
    return symbol == null || symbol.references().stream().noneMatch(Receivers::isValue);
  }

  private void note(Node call) {
    Node callee = call.child(Role.CALLEE).unparenthesized();
    List<Node> arguments = call.children(Role.ARGUMENT);
    boolean isMethod = callee.is(Kind.MEMBER) || callee.is(Kind.INDEX);
    if (callee.is(Kind.MEMBER) && callee.text().matches("call|apply|bind")) {
      Node object = callee.child(Role.OBJECT);
      int shift = facts.isGlobal(object, "Reflect") && !arguments.isEmpty() ? 1 : 0;
      pass(shift == 1 ? arguments.get(0) : object, arguments, shift);
      if (callee.text().equals("bind")) {
        bound.addAll(functionsAt(object));
      }
    } else if (!isMethod && !call.is(Kind.NEW) && !callee.is(Kind.SUPER)) {
      withNothing.addAll(functionsAt(callee));
    }
    if (facts.solution().functionsAt(callee).isEmpty()) {
      for (int i = 0; i < arguments.size(); i++) {
        noteCallback(call, callee, arguments, i);
      }
    }
  }

  private void noteCallback(Node call, Node callee, List<Node> arguments, int index) {
    Node callback = arguments.get(index);
    List<Node> functions = functionsAt(callback);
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
    List<Node> functions = functionsAt(callee);
    if (functions.isEmpty()) {
      return;
    }
    Node receiver = index < arguments.size() ? arguments.get(index).unparenthesized() : null;
    if (receiver == null || SyntaxQuestions.isNothing(receiver) || mayBeLeftOut(receiver)) {
      givenNothing.addAll(functions);
    } else if (receiver.is(Kind.THIS)) {
      Node owner = Fixes.ownerOfThis(receiver);
      if (owner.has(Flag.STRICT)) {
        relays.computeIfAbsent(owner, unused -> new ArrayList<>()).addAll(functions);
      }
    } else {
      for (Type type : Types.alternatives(facts.solution().typeAt(receiver))) {
        if (Kinds.isNullish(type)) {
          givenNothing.addAll(functions);
        } else if (Locks.isPrimitive(type)) {
          withPrimitive.addAll(functions);
        }
      }
    }
  }

  /** As {@code context} in {@code each(list, visit, context)}. */
  private boolean mayBeLeftOut(Node receiver) {
    Symbol symbol = facts.symbolOf(receiver);
    Node parameter = symbol == null || symbol.isReassigned() ? null : symbol.declaration().parent();
    return parameter != null
        && parameter.is(Kind.PARAMETER)
        && parameter.find(Role.VALUE) == null
        && facts.parameterOf(parameter).optional();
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
