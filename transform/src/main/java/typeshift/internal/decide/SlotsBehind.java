package typeshift.internal.decide;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Follows an expression back to the slots that its type comes from. */
public final class SlotsBehind {
  /** How much less likely a slot is to be the cause, for each that lies between. */
  private static final double STEP = 0.8;

  private static final double SURER = 1.05;
  private static final double FAINTEST = 0.4;
  private static final int BUDGET = 60;

  /** Methods whose result may be missing, whatever the type of the receiver. */
  private static final Set<String> LOOKUPS =
      Set.of("pop", "shift", "get", "find", "at", "match", "exec");

  /** A member of a class or of a declared type. */
  public record MemberOf(Declaration owner, String name) {}

  private final Facts facts;
  private final Choices choices;

  public SlotsBehind(Facts facts, Choices choices) {
    this.facts = facts;
    this.choices = choices;
  }

  /**
   * The parameters, declarators, functions and {@link MemberOf members} behind an asserted value,
   * each with a weight, which is 1 for the value's own slot.
   */
  public Map<Object, Double> of(Node value, boolean isNonNull) {
    Search search = new Search(isNonNull);
    search.value(value, 1);
    Node parameter = isNonNull ? null : parameterFor(value.withParentheses());
    if (parameter != null) {
      search.found.merge(parameter, STEP * STEP, Math::max);
    }
    return search.found;
  }

  private @Nullable Node parameterFor(Node value) {
    Node argument = value;
    while (argument.parent().is(Kind.AS)) {
      argument = argument.parent();
    }
    Node function = argument.role() == Role.ARGUMENT ? calleeOf(argument.parent()) : null;
    if (function == null) {
      return null;
    }
    int index = argument.parent().children(Role.ARGUMENT).indexOf(argument);
    List<Node> parameters = SyntaxQuestions.parametersOf(function);
    return index < parameters.size() ? parameters.get(index) : null;
  }

  private @Nullable Node calleeOf(Node call) {
    Node callee = call.find(Role.CALLEE);
    List<Node> functions = callee == null ? List.of() : facts.solution().functionsAt(callee);
    return functions.size() == 1 && functions.get(0).kind().isFunction() ? functions.get(0) : null;
  }

  /** Whether a type is or will be written there, so that tsc looks no further. */
  private boolean isTyped(Node holder) {
    return holder.find(Role.TYPE) != null
        || choices.typeOn(holder.kind().isFunction() ? Slot.result(holder) : Slot.value(holder))
            != null;
  }

  private Type typeOf(Node declarator, Symbol variable) {
    Type chosen = choices.typeOn(Slot.value(declarator));
    return chosen != null ? chosen : facts.solution().typeOf(variable);
  }

  /** The value last assigned above a use, if the variable's own type does not hold there. */
  private @Nullable Node laterValue(Symbol symbol, Node holder, Node use) {
    Type stated = symbol.isReassigned() ? choices.typeOn(Slot.value(holder)) : null;
    if (stated == null
        || !holder.equals(symbol.declaration().parent())
        || facts.algebra().isAssignable(Kinds.present(facts.solution().typeAt(use)), stated)) {
      return null;
    }
    return symbol.writes().stream()
        .map(Node::parent)
        .filter(it -> it.is(Kind.ASSIGNMENT) && it.end() <= use.start())
        .max(Comparator.comparingInt(Node::start))
        .map(it -> it.child(Role.VALUE))
        .orElse(null);
  }

  /** Such a constant may have more than the type that it shares with others says. */
  private boolean isConstantLiteral(Node object) {
    Symbol symbol = facts.symbolOf(object);
    Node holder = symbol == null || symbol.isReassigned() ? object : symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    return value != null && value.is(Kind.OBJECT) && !value.children().isEmpty() && isTyped(holder);
  }

  /** The value that a variable has been given by a statement which always runs before the use. */
  private static @Nullable Node lastAssigned(Symbol symbol, Node use) {
    return symbol.writes().stream()
        .map(Node::parent)
        .filter(it -> it.end() <= use.start())
        .max(Comparator.comparingInt(Node::start))
        .filter(it -> it.is(Kind.ASSIGNMENT) && it.text().matches("=|\\|\\|=|\\?\\?="))
        .filter(it -> it.parent().is(Kind.EXPRESSION_STATEMENT))
        .filter(it -> it.parent().parent().contains(use))
        .filter(it -> it.enclosingFunction().equals(use.enclosingFunction()))
        .map(it -> it.child(Role.VALUE))
        .orElse(null);
  }

  private boolean isMethod(Object slot) {
    Property property =
        slot instanceof MemberOf it
            ? facts.algebra().property(Kinds.instanceOf(it.owner()), it.name())
            : null;
    return property != null && property.method();
  }

  private static boolean isOneShape(Type type) {
    return type instanceof Type.Named it
        && it.arguments().isEmpty()
        && it.declaration().form() != Declaration.Form.ALIAS;
  }

  private final class Search {
    final Map<Object, Double> found = new LinkedHashMap<>();

    /** The call through which the search has entered each function. */
    private final Map<Node, Node> calls = new HashMap<>();

    private final boolean isNonNull;
    private int budget = BUDGET;

    Search(boolean isNonNull) {
      this.isNonNull = isNonNull;
    }

    void value(Node expression, double weight) {
      Node node = SlotNames.bare(expression);
      if (weight < FAINTEST || budget-- <= 0) {
        return;
      }
      switch (node.kind()) {
        case IDENTIFIER -> variable(node, weight);
        case MEMBER -> member(node.child(Role.OBJECT), node.text(), weight);
        case INDEX -> value(node.child(Role.OBJECT), weight);
        case CALL -> call(node, weight);
        case AWAIT -> value(node.child(Role.OPERAND), weight);
        case CONDITIONAL, BINARY -> {
          if (isNonNull && node.is(Kind.BINARY) && node.text().matches("\\|\\||\\?\\?")) {
            value(node.child(Role.RIGHT), weight);
          } else if (node.is(Kind.CONDITIONAL) || SyntaxQuestions.isLogical(node)) {
            node.children().stream()
                .filter(it -> it.role() != Role.TEST)
                .forEach(it -> value(it, weight * STEP));
          }
        }
        default -> {}
      }
    }

    private void member(Node object, String name, double weight) {
      for (Node item : object.is(Kind.OBJECT) ? object.children() : List.<Node>of()) {
        if (item.is(Kind.SPREAD)) {
          member(item.child(Role.VALUE), name, weight);
        }
      }
      boolean isFound = false;
      Type owner = Kinds.present(facts.solution().typeAt(object));
      for (Type type : Types.alternatives(owner)) {
        if (type instanceof Type.Named named
            && facts.algebra().property(type, name) != null
            && !(named.declaration().home() instanceof Declaration.Home.Global)) {
          found.merge(new MemberOf(named.declaration(), name), weight, Math::max);
          isFound = true;
        }
      }
      // To correct one member is less to ask than another type for the whole object.
      if (isFound && isConstantLiteral(object)) {
        value(object, weight * SURER);
      } else if (!isFound || !isOneShape(owner)) {
        value(object, isFound ? weight * STEP : weight);
      }
    }

    private void call(Node call, double weight) {
      Node function = calleeOf(call);
      Node callee = SlotNames.bare(call.child(Role.CALLEE));
      if (function != null) {
        // tsc goes by the type of a slot that holds the function.
        int known = found.size();
        value(callee, weight);
        boolean isHeld = found.keySet().stream().skip(known).anyMatch(it -> !isMethod(it));
        result(function, call, isHeld ? weight * STEP * STEP : weight);
      } else if (!callee.is(Kind.MEMBER) || !isNonNull || !LOOKUPS.contains(callee.text())) {
        value(callee, weight);
      }
    }

    /** A result that only hands a value on is no better than that value's own slot. */
    private void result(Node function, Node call, double weight) {
      boolean isTyped = isTyped(function);
      Type result = facts.solution().signatureOf(function).result();
      if (!Kinds.mentionsVariable(result)) {
        found.merge(function, isTyped ? weight : weight * STEP * STEP, Math::max);
      }
      Node outer = calls.put(function, call);
      SyntaxQuestions.returnedBy(function).stream()
          .filter(it -> !isTyped || mayBeCause(it, result))
          .forEach(it -> value(it, weight * STEP));
      calls.compute(function, (unused, inner) -> outer);
    }

    /** One of several values of a slot is no cause if it is narrower than the slot. */
    private boolean mayBeCause(Node value, Type ofSlot) {
      Type own = facts.solution().typeAt(value);
      return isNonNull ? !Kinds.present(own).equals(own) : kindsOf(own) >= kindsOf(ofSlot);
    }

    private int kindsOf(Type type) {
      return Types.alternatives(facts.algebra().unfold(Kinds.present(type))).size();
    }

    private void variable(Node name, double weight) {
      Symbol symbol = facts.symbolOf(name);
      if (symbol == null) {
        return;
      }
      Node target = symbol.declaration();
      Node part = target.parent().is(Kind.DEFAULTED) ? target.parent() : target;
      while (target.parent().is(Kind.PROPERTY)
          || target.parent().is(Kind.DEFAULTED)
          || target.parent().is(Kind.OBJECT_PATTERN)
          || target.parent().is(Kind.ARRAY_PATTERN)) {
        target = target.parent();
      }
      Node holder = target.parent();
      Node assigned = isNonNull ? lastAssigned(symbol, name) : null;
      Node later = assigned != null ? assigned : laterValue(symbol, holder, name);
      if (later != null) {
        value(later, weight);
      } else if (holder.is(Kind.PARAMETER)) {
        parameter(holder, weight);
      } else if (holder.is(Kind.DECLARATOR) && holder.parent().role() == Role.TARGET) {
        value(holder.parent().parent().child(Role.VALUE), weight);
      } else if (holder.is(Kind.DECLARATOR)) {
        Node value = holder.find(Role.VALUE);
        boolean isTyped = isTyped(holder);
        if (isTyped || symbol.isReassigned()) {
          found.merge(holder, isTyped ? weight : weight * STEP, Math::max);
        }
        if (value != null && part.parent().is(Kind.PROPERTY)) {
          member(value, part.parent().child(Role.KEY).text(), weight);
        } else if (value != null
            && (!symbol.isReassigned() || mayBeCause(value, typeOf(holder, symbol)))) {
          value(value, isTyped ? weight * STEP : weight);
        }
      }
    }

    private void parameter(Node parameter, double weight) {
      Node function = parameter.parent().parent();
      Node callee = function.role() == Role.ARGUMENT ? function.parent().find(Role.CALLEE) : null;
      if (callee != null && callee.is(Kind.MEMBER) && !isTyped(parameter)) {
        value(callee.child(Role.OBJECT), weight);
        return;
      }
      Node call = calls.get(function);
      List<Node> arguments = call == null ? List.of() : call.children(Role.ARGUMENT);
      int index = SyntaxQuestions.parametersOf(function).indexOf(parameter);
      boolean isPassed = index >= 0 && index < arguments.size();
      found.merge(parameter, isPassed ? weight * STEP : weight, Math::max);
      if (isPassed) {
        value(arguments.get(index), weight);
      }
    }
  }
}
