package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** {@code assert(condition, message)}: the code after it runs only where the condition holds. */
final class Assertion implements Idiom {
  private static final Set<String> NAMES = Set.of("assert", "assert.ok", "invariant");

  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    if (call.arguments().isEmpty()
        || !call.node().parent().is(Kind.EXPRESSION_STATEMENT)
        || call.callee().end() - call.callee().start() > 10
        || !NAMES.contains(call.callee().source())) {
      return null;
    }
    Graph graph = lowerer.graph;
    Node node = call.node();
    List<Op> operands =
        new ArrayList<>(List.of(lowerer.value(call.callee()), graph.unassigned(node)));
    Node condition = call.arguments().get(0);
    Conditions.Branches tested = new Conditions(lowerer).branch(condition);
    graph.branchFrom(tested.whenFalse());
    operands.add(graph.phi(condition, List.of(tested.truthy(), tested.falsy())));
    operands.addAll(
        new ExpressionLowering(lowerer)
            .values(call.arguments().subList(1, call.arguments().size())));
    graph.emit(Code.CALL, node, operands);
    graph.emit(Code.THROW, node, graph.unassigned(node));
    graph.leave();
    graph.branchFrom(tested.whenTrue());
    return graph.unassigned(node);
  }
}
