package typeshift.internal.plan.rules;

import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * Gives a call that tsc cannot check the form that does the same, and that it can.
 *
 * <pre>
 * express.Router();                  // for `new express.Router()`
 * send.apply(this, [head, ...rest]); // for `[head].concat(rest)`
 * </pre>
 */
public final class PlainCalls implements Rule {
  /** How many variables and calls are followed to see that a value is an array. */
  private static final int STEPS = 4;

  @Override
  public void apply(Draft draft) {
    if (!SyntaxQuestions.isTypeScript(draft.unit().root())) {
      draft.nodes(Kind.NEW).forEach(call -> withoutNew(call, draft));
      draft.nodes(Kind.CALL).forEach(call -> asSpread(call, draft));
    }
  }

  /** Under {@code new}, a function that returns an object still gives that object. */
  private static void withoutNew(Node call, Draft draft) {
    Node callee = call.child(Role.CALLEE);
    if (callee.end() == call.end()
        || !call.source().startsWith("new " + callee.source())
        || !draft.solution().functionsAt(callee).isEmpty()
        || draft.solution().isGuessed(callee)
        || !isFactory(callee, draft)) {
      return;
    }
    draft.markRetyped(call);
    draft.add(
        Edits.replace(call, call.start(), callee.start(), "")
            .atRunTime("the function makes the object itself, and its types refuse `new`"));
  }

  private static boolean isFactory(Node callee, Draft draft) {
    Type type = draft.solution().typeAt(callee);
    Algebra algebra = draft.facts().algebra();
    if (type instanceof Type.Primitive
        || !isOfLibrary(callee, draft.facts())
        || !algebra.constructs(type).isEmpty()) {
      return false;
    }
    List<Signature> calls = algebra.calls(type);
    return !calls.isEmpty() && calls.stream().allMatch(it -> isObject(it.result(), algebra));
  }

  private static boolean isOfLibrary(Node callee, Facts facts) {
    Node head = callee;
    while (head.is(Kind.MEMBER)) {
      head = head.child(Role.OBJECT);
    }
    return facts.isGlobal(head, head.text())
        || facts.library().names().sourceOf(head).matches("[\\w@].*");
  }

  private static boolean isObject(Type result, Algebra algebra) {
    Type type = result instanceof Type.Variable variable ? variable.constraint() : result;
    Type plain = type == null ? Type.Primitive.ANY : algebra.unfold(type);
    return plain instanceof Type.Named
        || plain instanceof Type.Structure
        || plain instanceof Type.Intersection;
  }

  /** tsc takes a literal for the list of arguments that it is, and a call's result for an array. */
  private static void asSpread(Node call, Draft draft) {
    if (!CallSyntax.method(call).equals("concat")
        || !CallSyntax.method(call.parent()).equals("apply")
        || !call.equals(CallSyntax.argument(call.parent(), 1))
        || call.children(Role.ARGUMENT).size() != 1) {
      return;
    }
    Node literal = call.child(Role.CALLEE).child(Role.OBJECT);
    Node rest = call.child(Role.ARGUMENT);
    if (!literal.is(Kind.ARRAY) || literal.children().isEmpty()) {
      return;
    }
    int last = literal.children().get(literal.children().size() - 1).end();
    String text = call.file().text();
    if (text.substring(last, rest.start()).equals("].concat(")
        && rest.end() == call.end() - 1
        && isArray(rest, STEPS, draft.facts())) {
      String reason = "a spread passes the same arguments, and tsc can check it";
      draft.markRetyped(call);
      draft.choose(new Choice.Cast(literal, List.of()));
      draft.add(Edits.replace(call, last, rest.start(), ", ...").atRunTime(reason));
      draft.add(Edits.replace(call, rest.end(), call.end(), "]").atRunTime(reason));
    }
  }

  /** Inference will not do, since {@code concat} also takes what is no array. */
  private static boolean isArray(Node value, int steps, Facts facts) {
    Symbol symbol = facts.symbolOf(value);
    if (symbol != null) {
      Node holder = symbol.declaration().parent();
      Node first = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
      return !symbol.isReassigned()
          && (holder.has(Flag.REST)
              || (first != null && steps > 0 && isArray(first, steps - 1, facts)));
    }
    String method = CallSyntax.method(value);
    if (method.isEmpty()) {
      return value.is(Kind.ARRAY);
    }
    Node object = value.child(Role.CALLEE).child(Role.OBJECT);
    return switch (method) {
      case "from" -> facts.isGlobal(object, "Array");
      case "call" -> object.source().matches("(\\[]|Array\\.prototype)\\.slice");
      case "map", "filter", "slice", "concat" -> steps > 0 && isArray(object, steps - 1, facts);
      default -> false;
    };
  }
}
