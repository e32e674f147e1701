package typeshift.internal.plan.rules;

import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Node;

/** Writes what a library's types need and tsc cannot infer, such as a schema's type arguments. */
public final class LibraryRequirements implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Requirement requirement : draft.solution().requirementsIn(draft.unit())) {
      Node at = requirement.at();
      if (requirement instanceof Requirement.TypeArguments it) {
        draft.annotate(Slot.typeArguments(at), Kinds.tuple(it.types()));
      } else if (requirement instanceof Requirement.Annotation it) {
        draft.annotate(Slot.value(at), it.type());
      } else if (requirement instanceof Requirement.Cast it) {
        draft.cast(at, it.type());
      } else {
        draft.add(
            Edits.before(at, "new ")
                .atRunTime("the constructor adds `new` itself, but its types demand it"));
      }
    }
  }
}
