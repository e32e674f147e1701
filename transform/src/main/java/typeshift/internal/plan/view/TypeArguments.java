package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the type arguments that a call's own arguments do not give, as for {@code new Map()}. */
final class TypeArguments {
  private static final Set<String> SELECTS = Set.of("querySelector", "querySelectorAll", "closest");

  private final Facts facts;
  private final TscView view;
  private final Questions.Table<Node, List<Type>> found;

  TypeArguments(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    found =
        view.questions().about(Questions.Topic.TYPE_ARGUMENTS, this::decide, unused -> List.of());
  }

  List<Type> of(Node call) {
    return found.get(call);
  }

  private List<Type> decide(Node call) {
    Node callee = call.child(Role.CALLEE);
    if ((SyntaxQuestions.isTypeScript(call) && !facts.program().reopens(call))
        || callee.is(Kind.SUPER)
        || !(mayStarve(call) || callsGeneric(callee))) {
      return List.of();
    }
    Type solved = facts.solution().typeAt(call);
    if (Kinds.saysNothing(solved) || solved == Type.Primitive.NEVER) {
      return List.of();
    }
    for (Signature candidate : facts.candidates(Kinds.present(view.seen(callee).type()), call)) {
      Signature signature = call.is(Kind.NEW) ? withParametersOfClass(candidate) : candidate;
      Map<Type.Variable, Type> bound = new HashMap<>();
      match(signature.result(), solved, signature.typeParameters(), bound);
      List<Type> arguments = new ArrayList<>();
      for (Type.Variable variable : signature.typeParameters()) {
        Type argument = bound.get(variable);
        if (argument != null) {
          arguments.add(argument == Type.Primitive.UNDEFINED ? Type.Primitive.VOID : argument);
        }
      }
      if (!arguments.isEmpty() && arguments.size() == signature.typeParameters().size()) {
        boolean saysSomething =
            signature.typeParameters().stream().anyMatch(it -> isTelling(it, bound.get(it)));
        // A promise that only rejects adds nothing to a race.
        saysSomething |= call.is(Kind.NEW) && Kinds.promised(solved) == Type.Primitive.NEVER;
        saysSomething &=
            call.is(Kind.NEW) || arguments.stream().anyMatch(it -> it != Type.Primitive.NULL);
        return saysSomething && isStarved(signature, call, bound) && !isGivenByPlace(call)
            ? arguments
            : List.of();
      }
    }
    return List.of();
  }

  /** The constructor of an inferred class takes the type parameters of that class. */
  private static Signature withParametersOfClass(Signature constructor) {
    return constructor.typeParameters().isEmpty()
            && constructor.result() instanceof Type.Named made
            && made.equals(Kinds.instanceOf(made.declaration()))
        ? new Signature(made.declaration().typeParameters(), null, constructor.parameters(), made)
        : constructor;
  }

  private boolean callsGeneric(Node callee) {
    return facts.solution().functionsAt(callee).stream()
        .filter(it -> it.kind().isFunction())
        .flatMap(it -> facts.solution().signatureOf(it).typeParameters().stream())
        .anyMatch(it -> it.fallback() != null);
  }

  /** A cheap first test, which most calls fail. */
  private static boolean mayStarve(Node call) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    return call.is(Kind.NEW)
        || SELECTS.contains(call.child(Role.CALLEE).text())
        || arguments.isEmpty()
        || arguments.stream()
            .anyMatch(it -> SyntaxQuestions.isNothing(it) || SyntaxQuestions.isFresh(it));
  }

  /** Whether some type parameter gets less from the arguments than the program needs. */
  private boolean isStarved(Signature signature, Node call, Map<Type.Variable, Type> bound) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    for (Type.Variable variable : signature.typeParameters()) {
      boolean isFed = false;
      for (int i = 0; i < arguments.size(); i++) {
        Node argument = arguments.get(i);
        Type parameter = Kinds.parameterAt(signature, i);
        if (parameter != null && Kinds.mentions(parameter, variable::equals)) {
          isFed |= feeds(argument, parameter, variable, bound, call);
        }
      }
      if (!isFed) {
        return true;
      }
    }
    return false;
  }

  private boolean feeds(
      Node argument,
      Type parameter,
      Type.Variable variable,
      Map<Type.Variable, Type> bound,
      Node call) {
    if (SyntaxQuestions.isFunctionValue(argument)) {
      // Neither an executor nor a reducer says what it works on.
      return call.is(Kind.CALL) && !call.child(Role.CALLEE).text().startsWith("reduce");
    }
    if (SyntaxQuestions.isNothing(argument) || SyntaxQuestions.isEmptyLiteral(argument)) {
      return view.castOf(argument) != null;
    }
    if (argument.is(Kind.ARRAY) && call.is(Kind.NEW) && holdsPlaceholder(argument)) {
      return false;
    }
    Type wanted = bound.get(variable);
    if (wanted != null && Kinds.widened(wanted) instanceof Type.Union && listsEntries(argument)) {
      // From entries, tsc takes one candidate and refuses the others.
      return false;
    }
    return wanted == null
        || argument.is(Kind.SPREAD)
        || !SyntaxQuestions.isFresh(argument)
        || !Types.alternatives(parameter).contains(variable)
        || !view.lacks(view.widened(argument).type(), wanted);
  }

  /** tsc also infers from the declared type of the place that takes the result. */
  private boolean isGivenByPlace(Node call) {
    Node parent = call.parent();
    if (!call.is(Kind.NEW)) {
      return false;
    }
    Type context =
        parent.is(Kind.ASSIGNMENT)
            ? view.contextOf(call)
            : parent.is(Kind.DECLARATOR) ? facts.library().written(parent) : null;
    return context != null && !Kinds.saysNothing(context) && !(context instanceof Type.Variable);
  }

  private static void match(
      Type pattern, Type actual, List<Type.Variable> variables, Map<Type.Variable, Type> bound) {
    if (pattern instanceof Type.Variable variable && variables.contains(variable)) {
      bound.putIfAbsent(variable, actual);
    } else if (pattern instanceof Type.Union && !(Kinds.present(pattern) instanceof Type.Union)) {
      List<Type> absent = Types.alternatives(pattern);
      match(
          Kinds.present(pattern),
          Types.filter(actual, it -> !absent.contains(it)),
          variables,
          bound);
    } else if (isSameConstructor(pattern, actual)) {
      List<Type> wanted = partsOf(pattern);
      List<Type> given = partsOf(actual);
      for (int i = 0; i < Math.min(wanted.size(), given.size()); i++) {
        match(wanted.get(i), given.get(i), variables, bound);
      }
    }
  }

  private static List<Type> partsOf(Type type) {
    return type instanceof Type.Named named ? named.arguments() : Kinds.parts(type);
  }

  private static boolean isSameConstructor(Type pattern, Type actual) {
    if (pattern instanceof Type.Named one && actual instanceof Type.Named other) {
      return one.declaration().equals(other.declaration());
    }
    return (pattern instanceof Type.ArrayOf && actual instanceof Type.ArrayOf)
        || (pattern instanceof Type.Tuple && actual instanceof Type.Tuple);
  }

  private boolean isTelling(Type.Variable variable, @Nullable Type argument) {
    return argument != null
        && !Kinds.saysNothing(argument)
        && argument != Type.Primitive.NEVER
        && !(variable.fallback() != null
            && facts.algebra().unfold(argument).equals(facts.algebra().unfold(variable.fallback())))
        && !argument.equals(variable.constraint())
        && !(argument instanceof Type.ValueOf && variable.fallback() != null);
  }

  private static boolean listsEntries(Node argument) {
    return argument.is(Kind.ARRAY)
        && argument.parent().is(Kind.NEW)
        && argument.children().size() > 1
        && argument.children().stream().allMatch(it -> it.is(Kind.ARRAY));
  }

  /** Whether a list of first entries has a null or an empty literal that later values outgrow. */
  private static boolean holdsPlaceholder(Node list) {
    return list.children().stream()
        .anyMatch(
            it ->
                SyntaxQuestions.isNothing(it)
                    || SyntaxQuestions.isEmptyLiteral(it)
                    || (it.is(Kind.ARRAY) && holdsPlaceholder(it)));
  }
}
