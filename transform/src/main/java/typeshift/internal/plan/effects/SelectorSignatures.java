package typeshift.internal.plan.effects;

import java.util.List;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Selector;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Makes the functions that pick or omit properties generic in the object and in the keys. */
record SelectorSignatures(ShapeTypes types) implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Selector selector : draft.solution().shapes().selectors()) {
      if (selector.body().unit().equals(draft.unit())) {
        write(selector, draft);
      }
    }
  }

  private void write(Selector selector, Draft draft) {
    Node function = selector.body().node();
    TypeVariables variables = new TypeVariables(draft.facts(), function);
    Type object = variables.make("TUV", Type.Primitive.OBJECT);
    Type key = variables.make("KLM", new Type.KeyOf(object));
    Type result = types.helpers.global(selector.keeps() ? "Pick" : "Omit", object, key);
    GenericBodies.clear(function, draft);
    List<Node> parameters = SyntaxQuestions.parametersOf(function);
    draft.annotate(Slot.value(parameters.get(0)), object);
    draft.annotate(Slot.value(parameters.get(1)), selector.takesList() ? Types.array(key) : key);
    draft.annotate(Slot.result(function), result);
    draft.choose(new Choice.TypeParameters(function, variables.made()));
    Restated.note(function, draft);
    if (selector.filters()) {
      GenericBodies.typeLoop(function, types.helpers.entries(), draft);
    }
    function.forEach(
        node -> {
          Node callee = node.role() == Role.ARGUMENT ? node.parent().child(Role.CALLEE) : node;
          if (SyntaxQuestions.isMember(callee, "includes")
              || SyntaxQuestions.isMember(callee, "has")) {
            if (callee != node) {
              draft.cast(node, key);
            }
          } else if (!selector.filters()
              && selector.keeps()
              && node.is(Kind.OBJECT)
              && node.children().isEmpty()) {
            draft.cast(node, result);
          }
        });
    for (Node value : SyntaxQuestions.returnedBy(function)) {
      if (selector.filters()
          || (value.is(Kind.CALL)
              && SyntaxQuestions.isMember(value.child(Role.CALLEE), "fromEntries"))) {
        draft.cast(value, result);
      }
    }
  }
}
