package typeshift.internal.plan.rules;

import java.util.List;
import typeshift.internal.edit.Edits;
import typeshift.internal.library.Implied;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Writes the type arguments that the project's use of a library implies, as a schema's do. */
public final class Models implements Rule {

  @Override
  public void apply(Draft draft) {
    Implied implied = draft.facts().library().implied();
    for (Node function : draft.functions()) {
      for (Implied.Attachment attachment : implied.attachments(function)) {
        attachment.settle(draft.solution().signatureOf(function));
      }
    }
    for (Kind kind : List.of(Kind.CALL, Kind.NEW)) {
      for (Node call : draft.nodes(kind)) {
        List<Type> arguments = implied.typeArguments(call);
        if (!arguments.isEmpty()) {
          draft.annotate(Slot.typeArguments(call), Kinds.tuple(arguments));
        }

        if (implied.lacksNew(call)) {
          draft.add(
              Edits.before(call, "new ")
                  .atRunTime("the constructor adds `new` itself, but its types demand it"));
        }
      }
    }
  }
}
