package typeshift.internal.plan.effects;

import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Mention;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Predicts where assertions and guards give a name its new type, so that it needs no split. */
record AssertionNarrowings(EffectForms forms) {
  /** Whether tsc has the new type already, from assertions and guards on this very name. */
  boolean isNarrowed(Mention mention, Set<Node> replaced, Draft draft) {
    return mention.isCertain()
        && !mention.causes().isEmpty()
        && mention.causes().stream()
            .allMatch(
                call ->
                    forms.calledBy(call).stream()
                        .anyMatch(
                            form ->
                                narrows(form, call.node(), mention.subject(), replaced, draft)));
  }

  private static boolean narrows(
      Form form, Node call, Node subject, Set<Node> replaced, Draft draft) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    int position = form.effect().position();
    if (position < 0
        || position >= arguments.size()
        || !(form.asserts()
            ? call.parent().is(Kind.EXPRESSION_STATEMENT)
            : form.guards() && isCondition(call))) {
      return false;
    }
    Node argument = arguments.get(position);
    Symbol symbol = draft.facts().symbolOf(subject);
    boolean isSame =
        symbol == null
            ? subject.is(Kind.THIS) && argument.is(Kind.THIS)
            : symbol.equals(draft.facts().symbolOf(argument));
    if (!isSame || replaced.contains(argument) || argument.start() > subject.start()) {
      return false;
    }
    boolean isConstant =
        symbol != null
            && !symbol.isReassigned()
            && (symbol.form() == Symbol.Form.CONST || symbol.form() == Symbol.Form.PARAMETER);
    Node function = subject.enclosingFunction();
    while (isConstant
        && function != call.enclosingFunction()
        && SyntaxQuestions.isFunctionValue(function)) {
      function = function.enclosingFunction();
    }
    return function == call.enclosingFunction();
  }

  private static boolean isCondition(Node node) {
    Node parent = node.parent();
    boolean passesOn =
        parent.is(Kind.PARENTHESIZED) || (parent.is(Kind.UNARY) && parent.text().equals("!"));
    boolean isLogical = parent.is(Kind.BINARY) && parent.text().matches("&&|\\|\\|");
    return (node.role() == Role.TEST && !parent.is(Kind.CASE))
        || (isLogical && node.role() == Role.LEFT)
        || ((passesOn || isLogical) && isCondition(parent));
  }
}
