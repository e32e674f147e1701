package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Types;

/**
 * Declares a CommonJS file's exports where one asserts, since importers cannot call it otherwise.
 */
record ExportedAssertions(EffectForms forms) implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node assignment : draft.nodes(Kind.ASSIGNMENT)) {
      if (assignment.child(Role.VALUE).is(Kind.OBJECT)
          && draft.facts().isExports(assignment.child(Role.TARGET))) {
        declareExports(assignment.child(Role.VALUE), draft);
      }
    }
  }

  private void declareExports(Node literal, Draft draft) {
    List<Property> properties = new ArrayList<>();
    boolean asserts = false;
    for (Node item : literal.children()) {
      Node value = item.is(Kind.PROPERTY) ? item.find(Role.VALUE) : null;
      Symbol symbol = value == null ? null : draft.facts().symbolOf(value);
      String key = SyntaxQuestions.keyOf(item);
      if (value == null || symbol == null || key == null) {
        return;
      }
      asserts |=
          draft.solution().functionsAt(value).stream()
              .flatMap(it -> forms.of(it).stream())
              .anyMatch(Form::asserts);
      properties.add(
          Property.of(key, ShapeTypes.typeOfVariable(symbol, draft.solution().typeOf(symbol))));
    }
    if (asserts) {
      draft.cast(literal, Types.object(properties));
    }
  }
}
