package typeshift.internal.plan.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Decision;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Adds the {@code !} and casts that tsc is sure to ask for, which saves a round of repairs. Where
 * the prediction is unsure, it waits for tsc's word.
 */
public final class ForeseenCasts implements Rule {
  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    draft.nodes(Kind.DECLARATOR).forEach(declarator -> declaration(declarator, draft));
    for (Kind kind : List.of(Kind.IDENTIFIER, Kind.MEMBER, Kind.INDEX, Kind.CALL)) {
      for (Node node : draft.nodes(kind)) {
        if (isFree(node, draft)
            && SyntaxQuestions.isReturnedLookup(node)
            && isDefined(node, draft)) {
          draft.choose(new Choice.NonNull(node));
        } else if (isFree(node, draft)) {
          assertType(node, draft.view().neededAt(node), draft);
        }
      }
    }
  }

  private static boolean isDefined(Node value, Draft draft) {
    Type type = draft.solution().typeAt(value);
    return !Kinds.saysNothing(type) && Kinds.present(type).equals(type);
  }

  private static boolean isFree(Node value, Draft draft) {
    return value.role() != Role.TARGET
        && value.role() != Role.NAME
        && draft.chosen(Slot.cast(value)) == null
        && !draft.isRetyped(value)
        && !value.isInOptionalChain();
  }

  private static void declaration(Node declarator, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(declarator.child(Role.TARGET));
    Node value = declarator.find(Role.VALUE);
    if (symbol == null || declarator.parent().role() == Role.TARGET) {
      return;
    }
    Decision decision = draft.view().variable(symbol);
    if (value == null && decision.isPlanned() && isReadTooSoon(symbol, decision.type(), draft)) {
      draft.choose(new Choice.Definite(declarator));
    } else if (value != null
        && decision.source() == Decision.Source.ASSERTION
        && isFree(value, draft)) {
      assertType(value, decision.type(), draft);
    }
  }

  private static boolean isReadTooSoon(Symbol symbol, Type declared, Draft draft) {
    return !draft.facts().algebra().isAssignable(Type.Primitive.UNDEFINED, declared)
        && symbol.references().stream()
            .filter(it -> !Targets.isAssigned(it) && it.enclosingFunction().equals(symbol.owner()))
            .map(draft.solution()::typeAt)
            .anyMatch(it -> Types.alternatives(it).contains(Type.Primitive.UNDEFINED));
  }

  private static void assertType(Node value, @Nullable Type type, Draft draft) {
    if (type == null) {
      return;
    }
    if (type.equals(Kinds.present(draft.view().seen(value).type()))) {
      draft.choose(new Choice.NonNull(value));
    } else if (Edits.canCast(value)) {
      draft.cast(value, ErrorHelpers.asThrown(value, type, draft.facts().program()));
    }
  }
}
