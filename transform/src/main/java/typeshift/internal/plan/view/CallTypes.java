package typeshift.internal.plan.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.DomTypes;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The results of calls, as far as they can be told without inferring type arguments. */
final class CallTypes {
  private final Facts facts;
  private final TscView view;

  CallTypes(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
  }

  Seen of(Node call) {
    Node callee = call.child(Role.CALLEE).unparenthesized();
    Seen solved = Seen.guess(facts.solution().typeAt(call));
    if (callee.is(Kind.SUPER)) {
      return Seen.sure(Type.Primitive.VOID);
    } else if (DomTypes.isElement(solved.type())
        && solved.type().equals(facts.library().written(call))) {
      // An overload that the plan adds gives the page's own element.
      return Seen.sure(solved.type());
    } else if (facts.isRequire(call) || !view.typeArgumentsOf(call).isEmpty()) {
      return solved;
    }
    Seen function = view.seen(callee);
    if (function.type() == Type.Primitive.ANY) {
      return call.is(Kind.NEW) && facts.isUntypedFunction(callee) ? solved : function;
    }
    if (call.isInOptionalChain() || SyntaxQuestions.isReturnedLookup(call)) {
      return solved;
    }
    Node target = call.is(Kind.CALL) ? inferredTarget(callee) : null;
    if (target != null) {
      Seen result = view.result(target).seen();
      return isOpen(result.type()) ? solved : result.giving(Kinds.returned(result.type()));
    }
    List<Signature> signatures = borrowed(callee);
    if (signatures.isEmpty()) {
      signatures = facts.candidates(Kinds.present(function.type()), call);
    }
    List<Type> results = signatures.stream().map(Signature::result).distinct().toList();
    if (results.size() == 1 && !isOpen(results.get(0))) {
      return function.giving(Kinds.returned(results.get(0)));
    }
    if (!results.isEmpty() && results.stream().allMatch(it -> isOptional(it, solved.type()))) {
      return function.giving(solved.type());
    }
    boolean isLoose = !results.isEmpty() && !isOpen(results.get(0)) && isLoose(results.get(0));
    return isLoose ? Seen.guess(results.get(0)) : solved;
  }

  private static boolean isLoose(Type type) {
    return Kinds.looseness(type) > 0;
  }

  private static boolean isOpen(Type type) {
    return Kinds.mentions(type, it -> it instanceof Type.Variable || it instanceof Type.This);
  }

  /** The function that is called, if tsc takes the result from that function itself. */
  @Nullable Node inferredTarget(Node callee) {
    List<Node> functions = facts.solution().functionsAt(callee);
    if (functions.size() != 1) {
      return null;
    }
    Node function = functions.get(0);
    Symbol symbol = facts.symbolOf(callee);
    boolean isDirect =
        function.parent().is(Kind.CLASS_BODY)
            || function.is(Kind.FUNCTION_DECLARATION)
            || function.equals(callee)
            || (symbol != null && symbol.form() != Symbol.Form.PARAMETER);
    return isDirect
            && function.kind().isFunction()
            && function.find(Role.BODY) != null
            && (symbol == null || !view.variable(symbol).isDeclared())
            && facts.solution().classOf(function) == null
            && facts.solution().overloadsOf(function).isEmpty()
        ? function
        : null;
  }

  /** {@code f.call} and {@code f.apply} give what the last overload of {@code f} gives. */
  private List<Signature> borrowed(Node callee) {
    if (!SyntaxQuestions.isMember(callee, "call") && !SyntaxQuestions.isMember(callee, "apply")) {
      return List.of();
    }
    List<Signature> all = facts.algebra().calls(view.seen(callee.child(Role.OBJECT)).type());
    return all.isEmpty() ? all : all.subList(all.size() - 1, all.size());
  }

  /** Whether each overload's result is absent in the ways that inference's is. */
  private static boolean isOptional(Type result, Type solved) {
    Type absent = Types.filter(solved, Kinds::isNullish);
    return absent != Type.Primitive.NEVER
        && !(Kinds.present(solved) instanceof Type.Union)
        && Types.filter(result, Kinds::isNullish).equals(absent);
  }
}
