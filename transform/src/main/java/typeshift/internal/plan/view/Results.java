package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Decides which functions need a result type. */
final class Results {
  private final Facts facts;
  private final TscView view;
  private final Questions.Table<Node, Decision> decisions;

  Results(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    decisions = view.questions().about(Questions.Topic.RESULT, this::decide, this::solved);
  }

  Decision of(Node function) {
    return decisions.get(function);
  }

  private Decision solved(Node function) {
    return Decision.leave(Seen.guess(typeToWrite(function)));
  }

  private Type typeToWrite(Node function) {
    Type result = facts.solution().signatureOf(function).result();
    Type promised = function.has(Flag.ASYNC) ? Kinds.promised(result) : null;
    if (promised == Type.Primitive.UNDEFINED && result instanceof Type.Named promise) {
      return new Type.Named(promise.declaration(), List.of(Type.Primitive.VOID));
    }
    return result == Type.Primitive.UNDEFINED && !function.has(Flag.GETTER)
        ? Type.Primitive.VOID
        : result;
  }

  private Decision decide(Node function) {
    Type solved = typeToWrite(function);
    Type written = view.annotationOf(function);
    if (written != null) {
      return view.improve(function, written, solved);
    }
    boolean takesNone =
        function.is(Kind.CONSTRUCTOR)
            || function.has(Flag.SETTER)
            || facts.solution().classOf(function) != null;
    if (takesNone || (SyntaxQuestions.isTypeScript(function) && !gainsParameters(function))) {
      return solved(function);
    }
    if (SyntaxQuestions.isFunctionValue(function)
        && !facts.solution().overloadsOf(function).isEmpty()) {
      // Its callers see the overloads that it is cast to.
      Type either =
          Types.union(
              facts.solution().overloadsOf(function).stream().map(Signature::result).toList());
      return returnsItsOwner(function, SyntaxQuestions.returnedBy(function))
          ? Decision.write(either)
          : solved(function);
    }
    if (solved instanceof Type.Guard guard) {
      return Decision.write(
          Kinds.withOwnParameter(
              guard,
              SyntaxQuestions.parametersOf(function).stream()
                  .map(it -> it.child(Role.TARGET).text())
                  .toList()));
    }
    List<Node> returned = SyntaxQuestions.returnedBy(function);
    Seen seen = inferred(function, returned);
    if (decisions.isCircular(function)
        || givesWhatIsAsked(function, solved)
        || callsItself(function, returned)
        || returnsItsOwner(function, returned)) {
      return Decision.write(solved);
    }
    Type value = function.has(Flag.ASYNC) ? Kinds.promised(solved) : solved;
    if (value == null || Kinds.saysNothing(value) || function.has(Flag.GENERATOR)) {
      boolean isKnown = value != null && Kinds.looseness(solved) == 0 && isPublic(function);
      return isKnown ? Decision.write(solved) : left(function, seen);
    }
    Signature context = view.contextualSignature(function);
    if (context != null && keepsPlaces(context.result())) {
      return solved(function);
    }
    if (context != null && hasContextualResult(function)) {
      // With the result written, a value that does not fit is mended where it is returned.
      Type wanted = context.result();
      boolean fits =
          wanted == Type.Primitive.VOID
              || function.has(Flag.ASYNC)
              || !seen.isSure()
              || Kinds.mentions(
                  wanted,
                  it ->
                      it instanceof Type.This
                          || it instanceof Type.Variable
                          || it instanceof Type.Guard)
              || facts.algebra().isAssignable(seen.type(), wanted);
      return fits || returned.isEmpty() ? left(function, seen) : Decision.write(wanted);
    }
    return needsType(function, returned, seen.type(), value)
        ? Decision.write(solved)
        : left(function, seen);
  }

  /** Whether the result is a type parameter that only the call states, and no argument. */
  private boolean givesWhatIsAsked(Node function, Type result) {
    return facts.solution().signatureOf(function).typeParameters().stream()
        .anyMatch(it -> it.fallback() != null && Kinds.mentions(result, it::equals));
  }

  /** tsc takes a literal for a tuple where a type parameter may be one. */
  private static boolean keepsPlaces(Type wanted) {
    return wanted instanceof Type.Variable variable
        && variable.constraint() != null
        && Types.alternatives(variable.constraint()).stream()
            .anyMatch(Type.Tuple.class::isInstance);
  }

  private boolean gainsParameters(Node function) {
    return SyntaxQuestions.parametersOf(function).stream()
        .anyMatch(it -> view.parameter(it).isPlanned());
  }

  private Decision left(Node function, Seen seen) {
    return function.has(Flag.ASYNC) || function.has(Flag.GENERATOR)
        ? solved(function)
        : Decision.leave(seen);
  }

  private Seen inferred(Node function, List<Node> returned) {
    List<Seen> all = new ArrayList<>();
    for (Node value : returned) {
      Seen seen = view.widened(value);
      Type promised = function.has(Flag.ASYNC) ? Kinds.promised(seen.type()) : null;
      all.add(promised != null ? seen.giving(promised) : seen);
    }
    if (all.isEmpty()) {
      return Seen.sure(Type.Primitive.VOID);
    }
    if (SyntaxQuestions.canEndWithoutValue(function)) {
      all.add(Seen.guess(Type.Primitive.UNDEFINED));
    }
    return Seen.either(all);
  }

  /** tsc cannot infer a result that depends on itself. */
  private boolean callsItself(Node function, List<Node> returned) {
    boolean[] found = {false};
    for (Node value : returned) {
      value.walk(
          node -> {
            if (node.is(Kind.CALL) && !found[0]) {
              Node callee = node.child(Role.CALLEE);
              found[0] =
                  !callee.is(Kind.SUPER)
                      && facts.solution().functionsAt(callee).contains(function)
                      && view.contextualSignature(function) == null;
            }
            return !node.is(Kind.BLOCK) || node.parent().role() == Role.ARGUMENT;
          });
    }
    return found[0];
  }

  /** The place where the function goes states its result, and checks what it returns. */
  private boolean hasContextualResult(Node function) {
    Signature context = view.contextualSignature(function);
    return context != null
        && (context.result() == Type.Primitive.VOID
            || (function.role() == Role.ARGUMENT
                ? !Kinds.mentionsVariable(context.result()) && !isInferredFrom(function)
                : context.result() != Type.Primitive.ANY));
  }

  /** Whether the callee is generic, so that the callback's result may be its type argument. */
  private boolean isInferredFrom(Node callback) {
    Node call = callback.parent();
    Type callee = Kinds.present(view.seen(call.child(Role.CALLEE)).type());
    return facts.candidates(callee, call).stream().anyMatch(it -> !it.typeParameters().isEmpty());
  }

  /**
   * In Node's types, {@code json()} gives {@code unknown}, which each caller would have to cast.
   */
  private static boolean hidesData(List<Node> returned, Type seen, Type solved) {
    return returned.stream().anyMatch(it -> CallSyntax.method(it).equals("json"))
        && Objects.requireNonNullElse(Kinds.promised(seen), seen) == Type.Primitive.UNKNOWN
        && !Kinds.saysNothing(Objects.requireNonNullElse(Kinds.promised(solved), solved));
  }

  private boolean needsType(Node function, List<Node> returned, Type seen, Type solved) {
    if (solved == Type.Primitive.NEVER) {
      // tsc would take a declaration that only throws to give `void`.
      return function.is(Kind.FUNCTION_DECLARATION)
          && returned.isEmpty()
          && !function.has(Flag.ASYNC)
          && !SyntaxQuestions.canEndWithoutValue(function);
    }
    if (view.fit().isLooser(seen, solved) || hidesData(returned, seen, solved)) {
      return true;
    }
    boolean isFresh = returned.stream().anyMatch(SyntaxQuestions::isFresh);
    if (isFresh && view.lacks(seen, solved)) {
      return true;
    }
    if (facts.library().writtenResult(function) != null || isTooExact(function, returned)) {
      return true;
    }
    // A result that is an anonymous object or function reads well enough where it is made.
    boolean isAnonymous = Kinds.present(seen) instanceof Type.Structure;
    return isPublic(function)
        && (!isAnonymous || isForOtherPackages())
        && (returned.isEmpty() || facts.algebra().isAssignable(seen, solved));
  }

  private boolean isPublic(Node function) {
    return (function.child(Role.BODY).is(Kind.BLOCK) || isForOtherPackages())
        && view.isExported(function);
  }

  /** The packages that are migrated after this one read only what is written. */
  private boolean isForOtherPackages() {
    return facts.program().project().isShared();
  }

  /** The type of {@code chart.size = function () { return chart; }} depends on itself. */
  private boolean returnsItsOwner(Node function, List<Node> returned) {
    Node target =
        function.parent().is(Kind.ASSIGNMENT) ? function.parent().child(Role.TARGET) : null;
    if (target == null || !Expandos.declares(target, facts)) {
      return false;
    }
    String owner = target.child(Role.OBJECT).text();
    return returned.stream()
        .flatMap(it -> SyntaxQuestions.outcomes(it).stream())
        .anyMatch(it -> it.is(Kind.IDENTIFIER) && it.text().equals(owner));
  }

  /** tsc keeps {@code 1 | 2} as a result, which no other function in the same variable has. */
  private boolean isTooExact(Node function, List<Node> returned) {
    Node name = function.find(Role.NAME);
    Symbol symbol = name == null ? null : facts.symbolOf(name);
    List<Node> values =
        returned.stream().flatMap(it -> SyntaxQuestions.outcomes(it).stream()).toList();
    return symbol != null
        && values.size() > 1
        && values.stream()
            .allMatch(it -> it.is(Kind.NUMBER) || it.is(Kind.STRING) || it.is(Kind.UNARY))
        && symbol.references().stream().anyMatch(it -> it.parent().is(Kind.DECLARATOR));
  }
}
