package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the contextual type of an expression: the declared type of the place where it goes. */
final class Contexts {
  private final Facts facts;
  private final TscView view;
  private final Questions.Table<Node, Optional<Signature>> signatures;

  Contexts(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    signatures =
        view.questions()
            .about(
                Questions.Topic.CONTEXT,
                it -> Optional.ofNullable(findSignature(it)),
                unused -> Optional.empty());
  }

  @Nullable Signature signatureOf(Node function) {
    return signatures.get(function).orElse(null);
  }

  private @Nullable Signature findSignature(Node function) {
    boolean isValue =
        SyntaxQuestions.isFunctionValue(function) || function.parent().is(Kind.OBJECT);
    boolean isAccessor = function.has(Flag.GETTER) || function.has(Flag.SETTER);
    Type context = isValue && !isAccessor && view.castOf(function) == null ? of(function) : null;
    if (context == null || !facts.solution().overloadsOf(function).isEmpty()) {
      return null;
    }
    List<Signature> found = callsOf(context);
    if (found.size() != 1) {
      return null;
    }
    // A function that asks for more than its context passes gets no context at all.
    List<Node> own = SyntaxQuestions.parametersOf(function);
    Node last = own.isEmpty() ? null : own.get(own.size() - 1);
    return last == null
            || last.has(Flag.REST)
            || Kinds.parameterAt(found.get(0), own.size() - 1) != null
        ? found.get(0)
        : null;
  }

  private List<Signature> callsOf(Type context) {
    List<Signature> found = new ArrayList<>();
    for (Type part : Types.alternatives(facts.algebra().unfold(context))) {
      if (!(part instanceof Type.Primitive) && !(part instanceof Type.Variable)) {
        found.addAll(facts.algebra().calls(part));
      }
    }
    return found;
  }

  @Nullable Type of(Node expression) {
    Node parent = expression.parent();
    Role role = expression.role();
    return switch (parent.kind()) {
      case PARENTHESIZED -> within(parent);
      case CONDITIONAL -> role == Role.TEST ? null : within(parent);
      case BINARY -> ofOperand(expression);
      case SEQUENCE -> expression.end() == parent.end() ? within(parent) : null;
      case AS, SATISFIES -> facts.library().written(parent);
      case DECLARATOR -> ofVariable(parent.child(Role.TARGET));
      case PARAMETER -> declared(view.parameter(parent));
      case FIELD -> role == Role.VALUE ? declared(view.field(parent)) : null;
      case ASSIGNMENT -> role == Role.VALUE ? ofTarget(parent.child(Role.TARGET)) : null;
      case RETURN -> ofResult(parent.enclosingFunction());
      case ARROW -> ofResult(parent);
      case PROPERTY -> role == Role.VALUE && parent.parent().is(Kind.OBJECT) ? of(parent) : null;
      case OBJECT -> ofProperty(within(parent), SyntaxQuestions.keyOf(expression));
      case ARRAY -> ofElement(within(parent), expression);
      case CALL, NEW -> role == Role.ARGUMENT ? ofArgument(expression) : null;
      case JSX_HOLE -> facts.solution().expectedAt(expression);
      default -> null;
    };
  }

  /** The context that an expression gives its parts: its cast, or else its own context. */
  private @Nullable Type within(Node expression) {
    Type cast = view.castOf(expression);
    return cast != null ? cast : of(expression);
  }

  private static @Nullable Type declared(Decision decision) {
    return decision.isDeclared() ? decision.type() : null;
  }

  private @Nullable Type ofOperand(Node operand) {
    Node operation = operand.parent();
    boolean isRight = operand.role() == Role.RIGHT;
    if (!SyntaxQuestions.isLogical(operation) || (!isRight && operation.text().equals("&&"))) {
      return null;
    }
    Type outer = within(operation);
    return outer == null && isRight && !operation.text().equals("&&")
        ? view.seen(operation.child(Role.LEFT)).type()
        : outer;
  }

  private @Nullable Type ofVariable(Node name) {
    Symbol symbol = facts.symbolOf(name);
    return symbol == null ? null : declared(view.variable(symbol));
  }

  private @Nullable Type ofTarget(Node target) {
    Symbol symbol = facts.symbolOf(target);
    if (symbol != null && view.variable(symbol).source() == Decision.Source.FLOW) {
      return null;
    }
    boolean isPattern = target.is(Kind.ARRAY_PATTERN) || target.is(Kind.OBJECT_PATTERN);
    return isPattern || facts.isExports(target) || Expandos.declares(target, facts)
        ? null
        : view.placeOf(target);
  }

  private @Nullable Type ofResult(Node function) {
    if (!function.kind().isFunction() || function.has(Flag.GENERATOR)) {
      return null;
    }
    Type result = declared(view.result(function));
    Signature outer = result == null ? signatureOf(function) : null;
    result = outer != null ? outer.result() : result;
    return result != null && function.has(Flag.ASYNC) ? Kinds.promised(result) : result;
  }

  private @Nullable Type ofProperty(@Nullable Type object, @Nullable String key) {
    if (object == null || key == null) {
      return null;
    }
    List<Type> found = new ArrayList<>();
    for (Type part : Types.alternatives(facts.algebra().unfold(Kinds.present(object)))) {
      if (!(part instanceof Type.Primitive) && !(part instanceof Type.Variable)) {
        Property property = facts.algebra().property(part, key);
        Type type =
            property == null
                ? facts.algebra().indexed(part, Type.Primitive.STRING)
                : property.optional() ? Kinds.orUndefined(property.type()) : property.type();
        if (type != null) {
          found.add(type);
        }
      }
    }
    return found.isEmpty() ? null : Types.union(found);
  }

  private @Nullable Type ofElement(@Nullable Type list, Node element) {
    Type present = list == null ? Type.Primitive.ANY : facts.algebra().unfold(Kinds.present(list));
    if (present instanceof Type.Tuple tuple) {
      int index = element.parent().children().indexOf(element);
      return Kinds.parameterAt(new Signature(List.of(), null, tuple.elements(), tuple), index);
    }
    return present instanceof Type.ArrayOf array ? array.element() : null;
  }

  private @Nullable Type ofArgument(Node argument) {
    Node call = argument.parent();
    Node callee = call.child(Role.CALLEE);
    if (SyntaxQuestions.isMember(callee, "call") || SyntaxQuestions.isMember(callee, "bind")) {
      return null;
    }
    List<Node> arguments = call.children(Role.ARGUMENT);
    int position = arguments.indexOf(argument);
    if (arguments.subList(0, position).stream().anyMatch(it -> it.is(Kind.SPREAD))) {
      return null;
    }
    List<Signature> candidates = facts.candidates(Kinds.present(view.seen(callee).type()), call);
    boolean isFunction = SyntaxQuestions.isFunctionValue(argument.unparenthesized());
    if (isFunction && candidates.size() > 1) {
      candidates = candidates.stream().filter(it -> takesValues(it, call)).toList();
    }
    for (Signature signature : candidates) {
      Type wanted = Kinds.parameterAt(signature, position);
      if (wanted != null && (isFunction ? !callsOf(wanted).isEmpty() : candidates.size() == 1)) {
        Parameter parameter =
            signature.parameters().get(Math.min(position, signature.parameters().size() - 1));
        Type type = withoutUninferred(wanted, signature, position, call);
        return parameter.optional() ? Kinds.orUndefined(type) : type;
      }
    }
    return null;
  }

  /** tsc picks the overload by the other arguments, as by the first value of a {@code reduce}. */
  private boolean takesValues(Signature signature, Node call) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    for (int i = 0; i < arguments.size(); i++) {
      Node value = arguments.get(i).unparenthesized();
      Type wanted = Kinds.parameterAt(signature, i);
      if (wanted != null
          && !value.is(Kind.SPREAD)
          && !SyntaxQuestions.isFunctionValue(value)
          && !Kinds.mentionsVariable(wanted)
          && !facts.algebra().isComparable(view.seen(value).type(), wanted)) {
        return false;
      }
    }
    return !signature.typeParameters().isEmpty() || view.typeArgumentsOf(call).isEmpty();
  }

  /** A type parameter that only the callback's own parameters could fix gives them no type. */
  private Type withoutUninferred(Type wanted, Signature signature, int position, Node call) {
    Map<Type.Variable, Type> lost = new HashMap<>();
    List<Node> arguments = call.children(Role.ARGUMENT);
    for (Type.Variable variable : signature.typeParameters()) {
      boolean isInferred = false;
      for (int i = 0; i < arguments.size(); i++) {
        Type other = i == position ? null : Kinds.parameterAt(signature, i);
        isInferred |=
            other != null
                && Kinds.mentions(other, variable::equals)
                && view.seen(arguments.get(i)).type() != Type.Primitive.ANY;
      }
      if (!isInferred && view.typeArgumentsOf(call).isEmpty()) {
        lost.put(variable, Type.Primitive.ANY);
      }
    }
    // A promise's `resolve` has its type in any case.
    boolean isExecutor = call.is(Kind.NEW) && Kinds.promised(signature.result()) != null;
    if (lost.isEmpty() || isExecutor) {
      return wanted;
    }
    boolean isHidden = wanted instanceof Type.Named && Kinds.mentions(wanted, lost::containsKey);
    return isHidden && call.children(Role.ARGUMENT).size() == 1
        ? Type.Primitive.ANY
        : facts.algebra().substitute(wanted, lost);
  }
}
