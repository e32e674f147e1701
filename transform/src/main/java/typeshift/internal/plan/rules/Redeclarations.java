package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Lets a variable hold all its values where the head of a loop, or a pattern, declares it. */
public final class Redeclarations implements Rule {
  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    for (Node declarator : draft.nodes(Kind.DECLARATOR)) {
      Symbol symbol = draft.facts().symbolOf(declarator.child(Role.TARGET));
      boolean isInHead = declarator.parent().role() == Role.TARGET;
      if (symbol != null && isInHead && draft.view().variable(symbol).isPlanned()) {
        // A loop's head takes no annotation, and would declare the name with another type.
        Node head = declarator.parent();
        draft.add(
            Edits.replace(head, head.start(), declarator.start(), "")
                .atRunTime("the variable is declared elsewhere too, with its type"));
      } else if (symbol == null && !isInHead && declarator.find(Role.VALUE) != null) {
        pattern(declarator, draft);
      }
    }
  }

  /** Types a flat pattern of which some name is later given another kind of value. */
  private static void pattern(Node declarator, Draft draft) {
    Node pattern = declarator.child(Role.TARGET);
    Type source = Kinds.present(draft.view().seen(declarator.child(Role.VALUE)).type());
    Algebra algebra = draft.facts().algebra();
    List<Property> held = new ArrayList<>();
    boolean isWidened = false;
    for (Node item : pattern.children()) {
      Symbol symbol =
          draft.facts().symbolOf(item.is(Kind.PROPERTY) ? item.child(Role.VALUE) : item);
      String key =
          item.is(Kind.PROPERTY) ? SyntaxQuestions.keyOf(item) : String.valueOf(held.size());
      Property given = key == null ? null : algebra.property(source, key);
      Type first =
          given != null
              ? given.type()
              : source instanceof Type.ArrayOf array ? array.element() : null;
      if (symbol == null || key == null || first == null || first == Type.Primitive.ANY) {
        return;
      }
      boolean isOptional = given != null && given.optional();
      Type life = draft.solution().typeOf(symbol);
      boolean grows =
          symbol.isReassigned()
              && !algebra.isAssignable(life, isOptional ? Kinds.orUndefined(first) : first);
      isWidened |= grows;
      held.add(
          new Property(key, grows ? Types.union(first, life) : first, isOptional, false, false));
    }
    List<Type> types = held.stream().map(Property::type).toList();
    boolean isExact =
        !declarator.child(Role.VALUE).is(Kind.OBJECT)
            || algebra.members(source).properties().size() == held.size();
    if (isWidened && pattern.is(Kind.OBJECT_PATTERN) && isExact) {
      draft.annotate(Slot.value(declarator), Types.object(held));
    } else if (isWidened && source instanceof Type.ArrayOf) {
      draft.annotate(Slot.value(declarator), Types.array(Types.union(types)));
    }
  }
}
