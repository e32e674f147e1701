package typeshift.internal.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.decide.SlotsBehind;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * Counts the places where the code itself puts null or undefined into a slot, or leaves a property
 * out. They are true, so an answer without them would only move the assertions there.
 */
final class WrittenAbsences {
  private final Facts facts;
  private final Map<SlotsBehind.MemberOf, Integer> ofMembers = new HashMap<>();

  WrittenAbsences(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      for (Node it : unit.syntax().nodes(Kind.ASSIGNMENT)) {
        Node target = it.child(Role.TARGET);
        if (target.is(Kind.MEMBER)) {
          note(target.child(Role.OBJECT), target.text(), it.child(Role.VALUE));
        }
      }
      unit.syntax().nodes(Kind.OBJECT).forEach(this::noteOmissions);
      for (Node it : unit.syntax().nodes(Kind.PROPERTY)) {
        note(it.parent(), it.child(Role.KEY).text(), it.child(Role.VALUE));
      }
    }
  }

  /** An empty literal is usually filled later. */
  private void noteOmissions(Node literal) {
    List<Node> items = literal.children();
    if (!items.isEmpty()
        && items.stream().noneMatch(it -> it.is(Kind.SPREAD))
        && facts.solution().typeAt(literal) instanceof Type.Named owner
        && owner.declaration().home() instanceof Declaration.Home.Invented) {
      Set<String> given =
          items.stream().map(it -> it.child(Role.KEY).text()).collect(Collectors.toSet());
      Kinds.membersOf(owner.declaration().body()).properties().stream()
          .filter(it -> it.optional() && !given.contains(it.name()))
          .forEach(
              it ->
                  ofMembers.merge(
                      new SlotsBehind.MemberOf(owner.declaration(), it.name()), 1, Integer::sum));
    }
  }

  private void note(Node object, String name, Node value) {
    if (mayBeNothing(value) && facts.solution().typeAt(object) instanceof Type.Named owner) {
      ofMembers.merge(new SlotsBehind.MemberOf(owner.declaration(), name), 1, Integer::sum);
    }
  }

  private static boolean mayBeNothing(Node value) {
    Node bare = SlotNames.bare(value);
    return bare.is(Kind.CONDITIONAL)
        ? bare.children().stream().anyMatch(it -> it.role() != Role.TEST && mayBeNothing(it))
        : SyntaxQuestions.isNothing(bare);
  }

  /** For a member, a declarator or a function. */
  int in(Object slot) {
    if (!(slot instanceof Node holder)) {
      return ofMembers.getOrDefault(slot, 0);
    } else if (holder.is(Kind.DECLARATOR)) {
      Node value = holder.find(Role.VALUE);
      return value == null || mayBeNothing(value) ? 1 : 0;
    }
    return holder.kind().isFunction() && holder.find(Role.BODY) != null
        ? (int)
            SyntaxQuestions.returnedBy(holder).stream()
                .filter(WrittenAbsences::mayBeNothing)
                .count()
        : 0;
  }
}
