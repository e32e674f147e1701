package typeshift.internal.plan.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Decides which parameters need a type: those to which neither context nor a default gives one. */
final class Parameters {
  private final Facts facts;
  private final TscView view;
  private final Questions.Table<Node, Decision> decisions;

  Parameters(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    decisions = view.questions().about(Questions.Topic.PARAMETER, this::decide, this::solved);
  }

  Decision of(Node parameter) {
    return decisions.get(parameter);
  }

  private Decision solved(Node parameter) {
    return Decision.leave(Seen.guess(facts.parameterOf(parameter).type()));
  }

  private Decision decide(Node parameter) {
    Node function = parameter.parent().parent();
    Type solved = typeToWrite(parameter);
    Type written = view.annotationOf(parameter);
    if (written != null) {
      return view.improve(parameter, written, solved);
    }
    Seen given = fromContext(parameter, function);
    Node fallback = parameter.find(Role.VALUE);
    if (given == null && fallback != null && parameter.child(Role.TARGET).is(Kind.IDENTIFIER)) {
      Seen seen = view.widened(fallback);
      boolean isPlain =
          !SyntaxQuestions.isNothing(fallback)
              && !SyntaxQuestions.isFresh(fallback)
              && !SyntaxQuestions.isFunctionValue(fallback);
      isPlain &= solved instanceof Type.Primitive || facts.library().written(parameter) == null;
      if (isPlain
          && (SyntaxQuestions.isTypeScript(parameter) || !view.lacks(seen.type(), solved))) {
        return Decision.leave(seen);
      }
    }
    if (given != null && serves(given.type(), solved, parameter)) {
      return Decision.leave(given);
    }
    // In TypeScript the prediction must not be the only reason, or a second run would add types.
    return SyntaxQuestions.isTypeScript(parameter) && (fallback != null || mayHaveContext(function))
        ? solved(parameter)
        : Decision.write(solved);
  }

  private static boolean mayHaveContext(Node function) {
    Node holder = function.withParentheses().parent();
    boolean isDeclared = function.is(Kind.FUNCTION_DECLARATION) || holder.is(Kind.CLASS_BODY);
    return function.has(Flag.SETTER)
        || (!isDeclared && !(holder.is(Kind.DECLARATOR) && holder.find(Role.TYPE) == null));
  }

  private boolean serves(Type given, Type solved, Node parameter) {
    Symbol symbol = facts.symbolOf(parameter.child(Role.TARGET));
    if (symbol != null && symbol.references().isEmpty()) {
      return true;
    }
    // Such as a promise's `reject`: that it takes `any` costs nothing.
    List<Signature> calls = Kinds.onlyCalls(given);
    if (calls.size() == 1
        && calls.get(0).result() == Type.Primitive.VOID
        && symbol != null
        && !symbol.isReassigned()) {
      return true;
    }
    boolean isWidened =
        symbol != null && symbol.isReassigned() && !facts.algebra().isAssignable(solved, given);
    return !view.fit().isLooser(given, solved) && (!isWidened || Kinds.mentionsVariable(given));
  }

  private @Nullable Seen fromContext(Node parameter, Node function) {
    Signature context = view.contextualSignature(function);
    if (context == null || !facts.solution().signatureOf(function).typeParameters().isEmpty()) {
      return null;
    }
    int position = SyntaxQuestions.parametersOf(function).indexOf(parameter);
    Type type = Kinds.parameterAt(context, position);
    if (parameter.has(Flag.REST)) {
      boolean isAny = type == Type.Primitive.ANY;
      return Seen.guess(
          isAny ? Types.array(Type.Primitive.ANY) : facts.parameterOf(parameter).type());
    }
    if (type == null) {
      return null;
    }
    Parameter last = context.parameters().get(context.parameters().size() - 1);
    if ((last.rest()
            && last.type() instanceof Type.Variable
            && position + 1 >= context.parameters().size())
        || Kinds.mentions(type, it -> it instanceof Type.Variable || it instanceof Type.This)) {
      return Seen.guess(facts.parameterOf(parameter).type());
    }
    boolean isOptional =
        position < context.parameters().size() && context.parameters().get(position).optional();
    if (type == Type.Primitive.UNKNOWN) {
      // It may only be inference's word for a type argument that it could not tell.
      return Seen.guess(type);
    }
    return Seen.sure(
        parameter.find(Role.VALUE) != null
            ? Kinds.defined(type)
            : isOptional ? Kinds.orUndefined(type) : type);
  }

  private Type typeToWrite(Node parameter) {
    Type type = facts.parameterOf(parameter).type();
    Symbol symbol = facts.symbolOf(parameter.child(Role.TARGET));
    if (parameter.has(Flag.REST)) {
      boolean isIdle = symbol != null && symbol.references().isEmpty();
      return Kinds.saysNothing(type)
          ? Types.array(isIdle ? Type.Primitive.UNKNOWN : type)
          : Kinds.asRest(type);
    }
    if (symbol != null && symbol.isReassigned()) {
      Type life = facts.solution().typeOf(symbol);
      if (!Kinds.saysNothing(life) && !facts.algebra().isAssignable(life, type)) {
        type = Types.union(type, life);
      }
    }
    if (type == Type.Primitive.ANY || type == Type.Primitive.NEVER) {
      return symbol != null && symbol.references().stream().allMatch(Parameters::takesAnything)
          ? Type.Primitive.UNKNOWN
          : Type.Primitive.ANY;
    }
    return parameter.find(Role.VALUE) != null ? Kinds.defined(type) : type;
  }

  /** Whether the use compiles with {@code unknown}. */
  private static boolean takesAnything(Node reference) {
    Node parent = reference.parent();
    return switch (parent.kind()) {
      case BINARY -> parent.text().matches("[!=]==?");
      case UNARY -> parent.text().matches("!|typeof|void");
      case TEMPLATE -> !parent.parent().is(Kind.TAGGED_TEMPLATE);
      case THROW -> true;
      default -> reference.role() == Role.TEST;
    };
  }

  @Nullable Type thisOf(Node function) {
    Type solved = facts.solution().signatureOf(function).thisType();
    if (solved == null || function.is(Kind.ARROW) || !SyntaxQuestions.canDeclareThis(function)) {
      return null;
    }
    if (SyntaxQuestions.declaresThis(function)) {
      Node own = function.parameters().get(0);
      Type written = view.annotationOf(own);
      return written == null || view.improve(own, written, solved).isPlanned() ? solved : null;
    }
    if (SyntaxQuestions.isTypeScript(function) && mayHaveContext(function)) {
      return null;
    }
    Type given = contextualThis(function);
    boolean serves =
        given != null
            && !view.fit().isLooser(given, solved)
            && (given instanceof Type.This
                || Kinds.saysNothing(solved)
                || facts.algebra().isAssignable(given, Kinds.present(solved)));
    return serves ? null : solved;
  }

  private @Nullable Type contextualThis(Node function) {
    Signature context = view.contextualSignature(function);
    if (context != null && context.thisType() != null) {
      return context.thisType();
    }
    Node value = function.withParentheses();
    Node holder = value.parent();
    if (view.castOf(function) != null) {
      return null;
    }
    if (holder.is(Kind.ASSIGNMENT) && holder.child(Role.TARGET).find(Role.OBJECT) != null) {
      Node object = holder.child(Role.TARGET).child(Role.OBJECT);
      return facts.isExports(object) ? null : view.seen(object).type();
    }
    Node literal = holder.is(Kind.PROPERTY) ? holder.parent() : holder;
    if (!literal.is(Kind.OBJECT)) {
      return null;
    }
    Type outer = view.castOf(literal) != null ? null : view.contextOf(literal);
    return outer != null ? Kinds.present(outer) : view.seen(literal).type();
  }
}
