package typeshift.internal.plan.rules;

import java.util.List;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Writes the casts and type arguments that make a value what it is, where it is made. */
public final class ValueRule implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node node : draft.unit().syntax().nodes()) {
      Type cast = draft.view().castOf(node);
      if (cast != null && Edits.canCast(node)) {
        draft.cast(node.is(Kind.PARENTHESIZED) ? node.child(Role.VALUE) : node, cast);
      }
      if (node.is(Kind.CALL) || node.is(Kind.NEW)) {
        List<Type> arguments = draft.view().typeArgumentsOf(node);
        if (!arguments.isEmpty()) {
          draft.annotate(Slot.typeArguments(node), Kinds.tuple(arguments));
        }
      }
    }
  }
}
