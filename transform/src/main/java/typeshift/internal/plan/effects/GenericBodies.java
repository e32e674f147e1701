package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Types the inside of a function that only moves properties, once it has been made generic. */
final class GenericBodies {
  private GenericBodies() {}

  /** What inference found inside says nothing, since no caller's values reached it. */
  static void clear(Node function, Draft draft) {
    for (Choice choice : List.copyOf(draft.choices())) {
      Node node = choice.node();
      if (node != null && function.contains(node) && choice instanceof Choice.Annotate annotate) {
        draft.choose(new Choice.Annotate(annotate.slot(), null));
      } else if (node != null && function.contains(node) && choice instanceof Choice.Cast) {
        draft.choose(new Choice.Cast(node, List.of()));
      }
    }
    function.forEach(draft::markRetyped);
  }

  /** A loop over keys sees both objects as dictionaries. */
  static void typeLoop(Node function, Type entries, Draft draft) {

    Map<Symbol, List<Node>> indexed = new LinkedHashMap<>();
    function.forEach(
        node -> {
          Symbol symbol =
              node.role() == Role.OBJECT && node.parent().is(Kind.INDEX)
                  ? draft.facts().symbolOf(node)
                  : null;
          if (symbol != null) {
            indexed.computeIfAbsent(symbol, unused -> new ArrayList<>()).add(node);
          } else if (node.role() == Role.ARGUMENT
              && draft.solution().shapes().mergerCalls().containsKey(node.parent())) {
            draft.cast(node, Type.Primitive.OBJECT);
          }
        });
    SplitNames aliases = new SplitNames(draft);
    indexed.forEach(
        (symbol, uses) -> {
          Node declarator = symbol.declaration().parent();
          Node value = declarator.is(Kind.DECLARATOR) ? declarator.find(Role.VALUE) : null;
          if (value != null && value.is(Kind.OBJECT) && value.children().isEmpty()) {
            draft.annotate(Slot.value(declarator), entries);
          } else {
            aliases.giveOutsideLoops(uses, "Entries", List.of(entries), false);
          }
        });
  }
}
