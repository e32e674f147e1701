package typeshift.internal.plan.rules;

import typeshift.internal.bind.HookVariables;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Decision;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Types the variables and fields that tsc would leave loose or too narrow. */
public final class Declarators implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node declarator : draft.nodes(Kind.DECLARATOR)) {
      Symbol symbol = draft.facts().symbolOf(declarator.child(Role.TARGET));
      if (symbol != null && declarator.parent().role() != Role.TARGET) {
        variable(declarator, symbol, draft);
      }
    }
    for (Node clause : draft.nodes(Kind.CATCH)) {
      Node target = clause.find(Role.TARGET);
      // Only `unknown` and `any` are allowed here, and a pattern cannot take `unknown` apart.
      if (target != null && !target.is(Kind.IDENTIFIER) && !SyntaxQuestions.isTypeScript(clause)) {
        draft.annotate(Slot.value(clause), Type.Primitive.ANY);
      }
    }
    for (Node field : draft.nodes(Kind.FIELD)) {
      if (field.parent().is(Kind.CLASS_BODY)
          && !ReopenedMembers.writes(field, draft)
          && draft.view().field(field).isPlanned()) {
        draft.annotate(Slot.value(field), draft.view().field(field).type());
      }
    }
  }

  private static void variable(Node declarator, Symbol symbol, Draft draft) {
    Decision decision = draft.view().variable(symbol);
    boolean repeatsParameter = symbol.declaration().parent().is(Kind.PARAMETER);
    if (!decision.isPlanned() && !(repeatsParameter && !SyntaxQuestions.isTypeScript(declarator))) {
      return;
    }
    Node value = declarator.find(Role.VALUE);
    Node written = declarator.find(Role.TYPE);
    if (written != null && value != null && decision.type().equals(draft.view().castOf(value))) {
      // The cast says it all, so the author's `any` goes.
      int start = declarator.child(Role.TARGET).end();
      Edit removal = Edits.replace(declarator, start, written.end(), "");
      draft.write(
          sheet -> {
            if (sheet.choices().typeOn(Slot.value(declarator)) == null) {
              sheet.add(removal.as(Edit.Purpose.ANNOTATION));
            }
          });
    } else {
      draft.annotate(Slot.value(declarator), decision.type());
      if (value != null && HookVariables.hasPlaceholder(declarator, symbol)) {
        draft.choose(new Choice.NonNull(value));
      }
    }
  }
}
