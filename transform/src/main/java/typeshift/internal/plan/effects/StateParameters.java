package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Patch;
import typeshift.internal.solution.StateClass;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Makes a class generic in the state that it patches, and gives each subclass its own. */
final class StateParameters implements Rule {
  private final ShapeTypes types;

  StateParameters(ShapeTypes types) {
    this.types = types;
  }

  @Override
  public void apply(Draft draft) {
    for (StateClass found : draft.solution().shapes().stateClasses()) {
      Declaration declaration = draft.solution().classOf(found.node());
      if (declaration == null) {
        continue;
      }
      if (found.node().file().equals(draft.unit().syntax())) {
        generalize(found, declaration, draft);
      }
      found
          .states()
          .forEach(
              (subclass, state) -> {
                if (subclass.file().equals(draft.unit().syntax())) {
                  draft.annotate(Slot.typeArguments(subclass), draft.solution().typeOf(state));
                }
              });
    }
  }

  private void generalize(StateClass found, Declaration declaration, Draft draft) {
    Node node = found.node();
    Type.Variable state = new TypeVariables(draft.facts(), node, List.of()).make("STU", null);
    Property merged =
        draft.facts().algebra().property(Kinds.instanceOf(declaration), found.field());
    // Where the class is named as a type, it stands for an instance with any of the states.
    state.bound(
        Type.Primitive.OBJECT,
        merged == null || !found.states().isEmpty() ? Type.Primitive.OBJECT : merged.type());
    List<Type.Variable> variables = new ArrayList<>(List.of(state));
    if (!declaration.typeParameters().isEmpty()) {
      return;
    }
    draft.choose(new Choice.TypeParameters(node, variables));
    draft.choose(new Choice.Member(declaration, Property.of(found.field(), state), false));
    if (found.initial() != null) {
      draft.annotate(Slot.value(found.initial()), state);
    }

    node.forEach(inner -> retype(inner, found.field(), state, draft));
    for (Patch patch : draft.solution().shapes().patches()) {
      if (found.patches().contains(patch.parameter())) {
        new PatchParameters(types).write(patch, state, Type.Primitive.NEVER, draft);
      }
    }
  }

  /** What inference says about the state inside the class is true of no one subclass. */
  private static void retype(Node node, String field, Type state, Draft draft) {
    Node parent = node.parent();
    Node value = null;
    if (node.is(Kind.OBJECT)
        && node.role() == Role.ARGUMENT
        && SyntaxQuestions.isMember(parent.child(Role.CALLEE), "assign")) {
      draft.choose(new Choice.Cast(node, List.of()));
    } else if (node.is(Kind.FIELD) && field.equals(SyntaxQuestions.keyOf(node))) {
      draft.annotate(Slot.value(node), state);
      value = node.find(Role.VALUE);
    } else if (SyntaxQuestions.isMember(node, field) && node.child(Role.OBJECT).is(Kind.THIS)) {
      draft.markRetyped(node);
      value =
          parent.is(Kind.ASSIGNMENT) && node.role() == Role.TARGET
              ? parent.child(Role.VALUE)
              : null;
      Node holder =
          node.enclosing(
              it -> it.is(Kind.RETURN) || it.is(Kind.DECLARATOR) || it.kind().isFunction());
      if (holder.is(Kind.RETURN) || holder.is(Kind.DECLARATOR)) {
        draft.choose(
            new Choice.Annotate(
                holder.is(Kind.RETURN)
                    ? Slot.result(holder.enclosingFunction())
                    : Slot.value(holder),
                null));
      }
    }
    if (value != null) {
      boolean isEmpty = value.is(Kind.OBJECT) && value.children().isEmpty();
      draft.choose(new Choice.Cast(value, isEmpty ? List.of(state) : List.of()));
    }
  }
}
