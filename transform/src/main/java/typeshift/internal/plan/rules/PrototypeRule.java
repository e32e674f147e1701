package typeshift.internal.plan.rules;

import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Declares {@code constructor} where a prototype literal sets it, or the literal would not fit. */
public final class PrototypeRule implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node literal : draft.nodes(Kind.OBJECT)) {
      Declaration owner = draft.facts().prototypeOwner(literal);
      if (owner != null
          && literal.children().stream()
              .anyMatch(it -> "constructor".equals(SyntaxQuestions.keyOf(it)))) {
        draft.choose(
            new Choice.Member(owner, Property.of("constructor", new Type.ValueOf(owner)), false));
      }
    }
  }
}
