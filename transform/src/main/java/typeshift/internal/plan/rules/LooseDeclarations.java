package typeshift.internal.plan.rules;

import typeshift.internal.edit.Edits;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Replaces each {@code any} in an interface or alias of TypeScript input by what was inferred. */
public final class LooseDeclarations implements Rule {
  @Override
  public void apply(Draft draft) {
    if (!SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    for (Node keyword : draft.nodes(Kind.KEYWORD_TYPE)) {
      Type.Variable hole = draft.facts().library().holes().at(keyword);
      Type type = hole == null ? null : draft.facts().solution().fillings().holes().get(hole);
      boolean isElement = keyword.parent().is(Kind.ARRAY_TYPE);
      if (type != null && type != Type.Primitive.ANY) {
        draft.write(
            sheet ->
                sheet.add(
                    Edits.replace(
                        isElement ? keyword.parent() : keyword,
                        sheet.text(isElement ? Types.array(type) : type, keyword))));
      }
    }
  }
}
