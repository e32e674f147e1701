package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.view.ImplicitConversions;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * The assertions on one variable and on its members, and which of them hold from an earlier point.
 */
final class VariableClaims {
  /** So many like assertions, with no test among them, show what the author knows throughout. */
  private static final int HABIT = 3;

  private final Symbol variable;
  private final Scene scene;
  private final BitSet replaced;
  private final List<Claim> claims = new ArrayList<>();

  /** By member, or under the empty name: where the code shows that it may be otherwise. */
  private final Map<String, NavigableSet<Integer>> doubts = new HashMap<>();

  /** Where a call gets the object, and so may give it more members. */
  private final NavigableSet<Integer> handovers = new TreeSet<>();

  private VariableClaims(Symbol variable, Scene scene, BitSet replaced) {
    this.replaced = replaced;
    this.variable = variable;
    this.scene = scene;
    if (variable.form() == Symbol.Form.PARAMETER) {
      // Counting the arguments is a test of them.
      Unit unit = scene.program().unitOf(variable.declaration());
      unit.bindings().globals().getOrDefault("arguments", List.of()).stream()
          .filter(it -> it.enclosingFunction().equals(variable.owner()))
          .filter(it -> SyntaxQuestions.isMember(it.parent(), "length"))
          .forEach(it -> doubt("", it));
    }
    for (Node use : variable.references()) {
      Node parent = use.parent();
      // A `?.` on a caught value is habit: no code throws undefined.
      boolean isHabit = variable.form() == Symbol.Form.CATCH && parent.has(Flag.OPTIONAL);
      if (Expressions.isTested(use) && !isHabit) {
        doubt("", use);
      }
      if (parent.is(Kind.MEMBER) && (Expressions.isTested(parent) || isOverwritten(parent))) {
        doubt(parent.text(), parent.parent());
      }
      if (Expressions.isAskedItsKind(use)) {
        doubt("", use);
      }
      Node call =
          use.role() == Role.ARGUMENT
              ? parent
              : parent.role() == Role.CALLEE ? parent.parent() : null;
      if (call != null) {
        handovers.add(call.end());
      }
    }
  }

  private static boolean isOverwritten(Node member) {
    Node parent = member.parent();
    return (Targets.isAssigned(member) && parent.text().equals("="))
        || (parent.is(Kind.UNARY) && parent.text().equals("delete"));
  }

  private void doubt(String member, Node place) {
    doubts.computeIfAbsent(member, unused -> new TreeSet<>()).add(place.end());
  }

  /** Those of a file's variables that have any, leaving out the names that other edits replace. */
  static Collection<VariableClaims> in(Unit unit, Plan plan, Scene scene) {
    BitSet replaced = new BitSet();
    plan.edits().getOrDefault(unit, List.of()).stream()
        .filter(it -> it.form() == Edit.Form.REPLACE || it.form() == Edit.Form.RESPELL)
        .forEach(it -> replaced.set(it.start(), it.end()));
    List<Node> nodes =
        plan.choices().in(unit.syntax()).stream()
            .filter(History::isAssertion)
            .map(it -> Objects.requireNonNull(it.node()))
            .sorted(Comparator.comparingInt(Node::end))
            .toList();
    Map<Symbol, VariableClaims> found = new LinkedHashMap<>();
    for (Node node : nodes) {
      Claim claim = Claim.at(node, plan.choices());
      Node use = claim == null ? node : Refinement.useOf(claim);
      Symbol variable = use.is(Kind.IDENTIFIER) ? scene.program().symbolOf(use) : null;
      if (claim != null
          && variable != null
          && !replaced.get(use.start())
          && !Targets.isAssigned(use)
          && !isBound(claim)
          && (use.equals(node) || !(node.has(Flag.OPTIONAL) || node.text().startsWith("#")))) {
        found
            .computeIfAbsent(variable, it -> new VariableClaims(it, scene, replaced))
            .claims
            .add(claim);
      }
    }
    return found.values();
  }

  /** {@code options.limit < 100} is written to be false where there is no limit. */
  private static boolean isBound(Claim claim) {
    Node user = claim.node().parent();
    return !claim.isCast()
        && claim.node().is(Kind.MEMBER)
        && ImplicitConversions.isOrdering(user)
        && user.children().stream().anyMatch(it -> it.is(Kind.NUMBER));
  }

  Symbol variable() {
    return variable;
  }

  /** Whether another edit writes something else in the place of the name. */
  boolean isReplaced(Node use) {
    return replaced.get(use.start());
  }

  /** In the order of the text. */
  List<Claim> all() {
    return claims;
  }

  /**
   * What can be asserted at an offset in a block, for those of the assertions that follow it there:
   * all that the code goes on to assert without asking first.
   */
  Refinement from(int start, Node block, List<Claim> later) {
    Map<List<Object>, List<Claim>> alike = new LinkedHashMap<>();
    later.forEach(
        it ->
            alike
                .computeIfAbsent(
                    List.of(Refinement.memberOf(it), it.chain()), unused -> new ArrayList<>())
                .add(it));
    Refinement refinement = new Refinement(scene);
    for (List<Claim> group : alike.values()) {
      Claim last = group.get(group.size() - 1);
      boolean isHabit = group.size() >= HABIT && isUndoubted(last, start, false);
      if (isHabit
          || group.stream()
              .anyMatch(it -> isReached(it.node(), block) && isUndoubted(it, start, true))) {
        if (isUndoubted(group.get(0), start, true)) {
          refinement.add(group.get(0));
        }
      }
    }
    return refinement;
  }

  /** Whether nothing between the offset and the assertion tests or changes what it is about. */
  boolean isUndoubted(Claim claim, int start, boolean mindsCalls) {
    String member = Refinement.memberOf(claim);
    int end = claim.node().start();
    return !lies(doubts.get(""), start, end)
        && (member.isEmpty()
            || (!lies(doubts.get(member), start, end)
                && !(mindsCalls && lies(handovers, start, end))));
  }

  private static boolean lies(@Nullable NavigableSet<Integer> offsets, int start, int end) {
    Integer first = offsets == null ? null : offsets.higher(start);
    return first != null && first <= end;
  }

  /** A {@code ?.} skips only what follows it. */
  private static boolean startsChain(Node expression, Node link) {
    return link.has(Flag.OPTIONAL)
        && link.firstLeaf().equals(expression)
        && (link.role() == Role.OBJECT || link.role() == Role.LEFT);
  }

  /** Whether no branch lies between the block and the expression. A loop is taken to run. */
  private static boolean isReached(Node expression, Node block) {
    for (Node node = expression; !node.equals(block); node = node.parent()) {
      boolean isLoopBody = node.role() == Role.BODY && node.parent().kind().isLoop();
      if (node.is(Kind.PROGRAM)
          || node.kind().isFunction()
          || (Expressions.mayBeSkipped(node) && !isLoopBody && !startsChain(expression, node))) {
        return false;
      }
    }
    return true;
  }
}
