package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Steadiness;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Finds the members that are asserted alike at several uses while nothing can change them, so that
 * one constant can stand for them all: {@code const session = req.session!}.
 */
final class RepeatedMembers {
  /** The assertions that a constant above the statement makes needless. */
  record Group(Node statement, List<Claim> claims, String word) {
    List<Type> chain() {
      return claims.get(0).chain();
    }
  }

  private final Scene scene;

  private RepeatedMembers(Scene scene) {
    this.scene = scene;
  }

  static List<Group> find(Unit unit, Plan plan, Scene scene) {
    Map<List<Object>, List<Claim>> alike = new LinkedHashMap<>();
    plan.choices().in(unit.syntax()).stream()
        .filter(History::isAssertion)
        .map(it -> Objects.requireNonNull(it.node()))
        .filter(it -> isPlainRead(it, plan.choices()))
        .sorted(Comparator.comparingInt(Node::start))
        .map(it -> Claim.at(it, plan.choices()))
        .filter(Objects::nonNull)
        .forEach(
            it ->
                alike
                    .computeIfAbsent(
                        List.of(it.node().enclosingFunction(), it.node().source(), it.chain()),
                        unused -> new ArrayList<>())
                    .add(it));
    List<Group> groups = new ArrayList<>();
    RepeatedMembers finder = new RepeatedMembers(scene);
    alike.values().forEach(claims -> finder.split(claims, groups));
    return groups;
  }

  /** A method that is called by another name would lose its {@code this}. */
  private static boolean isPlainRead(Node node, Choices choices) {
    Node object = node.is(Kind.MEMBER) ? node.child(Role.OBJECT) : node;
    Node user = node.withParentheses();
    return node.is(Kind.MEMBER)
        && (object.is(Kind.IDENTIFIER) || object.is(Kind.THIS))
        && Claim.at(object, choices) == null
        && !node.enclosing(it -> it.is(Kind.FIELD) || it.kind().isFunction()).is(Kind.FIELD)
        && !node.has(Flag.OPTIONAL)
        && !Targets.isAssigned(node)
        && user.role() != Role.CALLEE
        && !user.parent().is(Kind.TAGGED_TEMPLATE)
        && !user.parent().text().equals("delete");
  }

  private void split(List<Claim> claims, List<Group> groups) {
    int needed = claims.get(0).isCast() ? RepeatedAssertions.CASTS : RepeatedAssertions.NON_NULLS;
    Node member = claims.get(0).node();
    String word = member.text().replaceFirst("^[_#]+", "").replaceFirst("_+$", "");
    if (claims.size() < needed || word.length() < 2 || !isData(member)) {
      return;
    }
    for (int i = 0; i + needed <= claims.size(); ) {
      Node statement = Statements.holding(claims.get(i).node());
      List<Claim> served = servedFrom(statement, claims.subList(i, claims.size()));
      if (served.size() >= needed) {
        groups.add(new Group(statement, served, word));
      }
      i += served.size() >= needed ? served.size() : 1;
    }
  }

  /** A library's member, or one with an accessor, can give another value each time. */
  private boolean isData(Node member) {
    Type owner = scene.present(scene.solved(member.child(Role.OBJECT)));
    return (owner instanceof Type.Structure || OwnMember.find(owner, member.text(), scene) != null)
        && !scene.mayBeAccessor(member.text());
  }

  /** The first assertion and those after it that read the same value, if the statement reads it. */
  private List<Claim> servedFrom(Node statement, List<Claim> claims) {
    Node first = claims.get(0).node();
    Node block = statement.parent();
    if (!block.is(Kind.BLOCK) || statement.kind().isLoop() || !isReadFirst(first, statement)) {
      return List.of();
    }
    int end = new MemberChanges(scene, first).firstAfter(statement);
    Symbol object = scene.program().symbolOf(first.child(Role.OBJECT));
    return claims.stream()
        .takeWhile(it -> block.contains(it.node()) && it.node().outermostLoop(block).end() <= end)
        .takeWhile(
            it ->
                first.child(Role.OBJECT).is(Kind.THIS)
                    || (object != null
                        && object.equals(scene.program().symbolOf(it.node().child(Role.OBJECT)))
                        && Steadiness.holds(object, statement, it.node().child(Role.OBJECT))))
        .toList();
  }

  /** Whether the statement always gets to the member, so that an earlier read throws no more. */
  private static boolean isReadFirst(Node member, Node statement) {
    for (Node node = member; !node.equals(statement); node = node.parent()) {
      if (Expressions.mayBeSkipped(node)
          || node.parent().is(Kind.DEFAULTED)
          || node.isInOptionalChain()) {
        return false;
      }
    }
    boolean[] isFirst = {true};
    statement.forEach(
        it ->
            isFirst[0] &=
                it.end() > member.start()
                    || !(it.is(Kind.CALL)
                        || it.is(Kind.NEW)
                        || it.is(Kind.ASSIGNMENT)
                        || it.is(Kind.UPDATE)));
    return isFirst[0];
  }
}
