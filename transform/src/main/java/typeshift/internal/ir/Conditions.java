package typeshift.internal.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Lowers the expressions that branch. Each side of a branch narrows what was tested. */
record Conditions(Lowerer lowerer) {
  /** Where a condition goes on, and its values, when it is truthy and when it is falsy. */
  record Branches(@Nullable State whenTrue, @Nullable State whenFalse, Op truthy, Op falsy) {}

  /** Lowers a condition whose value is not used. */
  Branches branch(Node node) {
    Node inner = node.unparenthesized();
    boolean logical = inner.text().equals("&&") || inner.text().equals("||");
    if (inner.is(Kind.BINARY) && logical) {
      return logical(inner);
    }
    if (inner.is(Kind.UNARY) && inner.text().equals("!")) {
      Branches operand = branch(inner.child(Role.OPERAND));
      Op value = lowerer.note(inner, lowerer.graph.constant(inner, Type.Primitive.BOOLEAN));
      return new Branches(
          /* whenTrue= */ operand.whenFalse, /* whenFalse= */ operand.whenTrue, value, value);
    }
    Op value =
        ConditionFacts.isComparison(inner)
            ? lowerer.note(
                node, lowerer.note(inner, new ExpressionLowering(lowerer).operate(inner)))
            : lowerer.value(node);
    Branches split =
        split(inner, value, Test.of(Test.Form.TRUTHY), new ConditionFacts(lowerer).of(inner));
    boolean always =
        inner.is(Kind.BOOLEAN)
            ? inner.text().equals("true")
            : inner.is(Kind.NUMBER) && !inner.text().equals("0");
    return always ? new Branches(split.whenTrue, null, value, value) : split;
  }

  private Branches logical(Node node) {
    Graph graph = lowerer.graph;
    boolean and = node.text().equals("&&");
    Branches left = branch(node.child(Role.LEFT));
    graph.branchFrom(and ? left.whenTrue : left.whenFalse);
    Branches right = branch(node.child(Role.RIGHT));
    if (and) {
      graph.join(node, left.whenFalse, right.whenFalse);
      Op falsy = graph.phi(node, List.of(left.falsy, right.falsy));
      return new Branches(right.whenTrue, graph.here(), right.truthy, falsy);
    }
    graph.join(node, left.whenTrue, right.whenTrue);
    Op truthy = graph.phi(node, List.of(left.truthy, right.truthy));
    return new Branches(graph.here(), right.whenFalse, truthy, right.falsy);
  }

  /** Splits the current path on a test of the value, and applies the facts to each side. */
  Branches split(Node node, Op value, Test test, List<ConditionFacts.Fact> facts) {
    Graph graph = lowerer.graph;
    State before = graph.here();
    graph.branchFrom(before);
    Op passed = side(node, value, test, facts, true);
    State whenTrue = graph.here();
    graph.branchFrom(before);
    Op failed = side(node, value, test.negated(), facts, false);
    return new Branches(whenTrue, graph.here(), passed, failed);
  }

  private Op side(
      Node node, Op value, Test test, List<ConditionFacts.Fact> facts, boolean outcome) {
    Op result = value.is(Code.OPERATE) ? value : lowerer.narrowed(node, value, test);
    Map<Op, Op> latest = new HashMap<>();
    for (ConditionFacts.Fact fact : facts) {
      Test known = outcome ? fact.whenTrue() : fact.whenFalse();
      Op subject = lowerer.lowered.valueOf(fact.subject());
      if (known == null || subject == null) {
        continue;
      }
      Reference reference = Reference.of(fact.subject(), lowerer.bindings);
      // The cases of a switch test one value, and each knows what those before it ruled out.
      Op current = reference == null ? null : lowerer.graph.known(reference);
      Op tested =
          current != null
                  && current.is(Code.NARROW)
                  && current.origin() == subject.origin()
                  && node.role() == Role.TEST
                  && node.parent().is(Kind.CASE)
              ? current
              : subject;
      Op narrowed =
          subject.equals(value) && known.equals(test)
              ? result
              : lowerer.narrowed(fact.subject(), latest.getOrDefault(subject, tested), known);
      latest.put(subject, narrowed);
      if (reference != null) {
        lowerer.graph.narrow(reference, narrowed);
      }
      if (outcome && known.form() == Test.Form.EQUALS && node.parent().is(Kind.CASE)) {
        new DestructuredTags(lowerer).narrowSiblings(fact.subject(), subject, known);
      }
    }
    return result;
  }

  /** Lowers a logical operator, a negation or a comparison whose value is used. */
  Op asValue(Node node) {
    Graph graph = lowerer.graph;
    if (node.is(Kind.UNARY) || ConditionFacts.isComparison(node)) {
      Branches branches = branch(node);
      graph.join(node, branches.whenTrue, branches.whenFalse);
      return branches.truthy;
    }
    return shortCircuit(
        node, node.text(), node.child(Role.LEFT), () -> lowerer.value(node.child(Role.RIGHT)));
  }

  /** The left value, or else the right one, which is lowered only on the path that needs it. */
  Op shortCircuit(Node node, String operator, Node left, Supplier<Op> right) {
    Graph graph = lowerer.graph;
    Branches tested = operator.equals("??") ? presence(left) : branch(left);
    boolean and = operator.equals("&&");
    graph.branchFrom(and ? tested.whenTrue : tested.whenFalse);
    Op second = right.get();
    graph.join(node, and ? tested.whenFalse : tested.whenTrue, graph.here());
    return graph.emit(Code.PHI, node, and ? tested.falsy : tested.truthy, second);
  }

  private Branches presence(Node node) {
    Test present = Test.of(Test.Form.NULLISH).negated();
    Op value = lowerer.value(node);
    return split(node, value, present, List.of(ConditionFacts.Fact.both(node, present)));
  }

  Op conditional(Node node) {
    Graph graph = lowerer.graph;
    Branches tested = branch(node.child(Role.TEST));
    graph.branchFrom(tested.whenTrue);
    Op first = lowerer.value(node.child(Role.THEN));
    State afterFirst = graph.here();
    graph.branchFrom(tested.whenFalse);
    Op second = lowerer.value(node.child(Role.ELSE));
    graph.join(node, afterFirst, graph.here());
    return graph.emit(Code.PHI, node, first, second);
  }
}
