package typeshift.internal.plan.rules;

import java.util.List;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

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
      } else if (requirement instanceof Requirement.Generic it) {
        draft.choose(new Choice.TypeParameters(at, it.variables()));
      } else if (requirement instanceof Requirement.Present) {
        draft.choose(new Choice.NonNull(at));
      } else if (requirement instanceof Requirement.Cast it) {
        draft.cast(at, it.type());
      } else if (requirement instanceof Requirement.Converted it) {
        draft.markRetyped(at);
        draft.add(Edits.wrap(at, it.callee() + "(", ")").atRunTime(it.reason()));
      } else if (requirement instanceof Requirement.LeftToTsc) {
        leave(at, draft);
      } else if (requirement instanceof Requirement.Respelled it) {
        Edit edit = Edits.replace(at, it.start(), it.end(), it.code()).atRunTime(it.reason());
        draft.add(it.code().endsWith("!") ? edit.as(Edit.Purpose.CAST) : edit);
      } else if (requirement instanceof Requirement.FirstValue it) {
        firstValue(it, draft);
      } else if (requirement instanceof Requirement.Result it) {
        draft.annotate(Slot.result(at), it.type());
      } else if (requirement instanceof Requirement.GivenThis) {
        draft.choose(new Choice.Annotate(Slot.thisOf(at), null));
      } else if (requirement instanceof Requirement.AddedMember it) {
        draft.choose(new Choice.Augment(it.target(), it.property(), at));
      } else if (requirement instanceof Requirement.Wrapped it) {
        MacroForms.wrap(it, draft);
      } else if (requirement instanceof Requirement.AsTypeArgument it) {
        MacroForms.asTypeArgument(it, draft);
      } else if (requirement instanceof Requirement.PropsObject it) {
        MacroForms.propsObject(it, draft);
      } else if (requirement instanceof Requirement.RequiredProp it) {
        MacroForms.requiredProp(it, draft);
      } else if (requirement instanceof Requirement.ExtraMembers it) {
        MacroForms.extraMembers(it, draft);
      } else {
        draft.add(
            Edits.before(at, "new ")
                .atRunTime("the constructor adds `new` itself, but its types demand it"));
      }
    }
  }

  private static void leave(Node at, Draft draft) {
    if (at.kind().isFunction()) {
      draft.choose(new Choice.Annotate(Slot.result(at), null));
      draft.choose(new Choice.Annotate(Slot.thisOf(at), null));
      draft.forget(new Choice.TypeParameters(at, List.of()).key());
    } else if (at.is(Kind.OBJECT)) {
      draft.choose(new Choice.Cast(at, List.of()));
    } else if (at.is(Kind.CALL) || at.kind().isClass()) {
      draft.choose(new Choice.Annotate(Slot.typeArguments(at), null));
    } else {
      draft.choose(new Choice.Annotate(Slot.value(at), null));
      draft.forget(new Choice.OptionalParameter(at).key());
    }
  }

  private static void firstValue(Requirement.FirstValue first, Draft draft) {
    Node value = first.at();
    Type seen = Kinds.widened(draft.view().seen(value).type());
    Node call = first.call();
    boolean isEmpty = SyntaxQuestions.isNothing(value) || SyntaxQuestions.isEmptyArray(value);
    if (first.type() == Type.Primitive.NULL) {
      return;
    }
    if (!isEmpty && (Kinds.saysNothing(first.type()) || !draft.view().lacks(seen, first.type()))) {
      return;
    }
    if (call != null) {
      draft.annotate(Slot.typeArguments(call), Kinds.tuple(List.of(first.type())));
    } else {
      draft.cast(value, first.type());
    }
  }
}
