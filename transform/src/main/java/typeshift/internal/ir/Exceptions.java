package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Lowers {@code try}. A {@code finally} is lowered once, where the normal path and the exceptional
 * one meet; a jump out of the statement goes past it.
 */
record Exceptions(Lowerer lowerer, StatementLowering statements) {
  void lower(Node node) {
    Graph graph = lowerer.graph;
    Node finalizer = node.find(Role.FINALIZER);
    if (finalizer == null) {
      tryAndCatch(node);
      return;
    }
    Block outer = graph.handler;
    Block failed = graph.newBlock();
    failed.unwinds = true;
    State before = graph.state();
    graph.handler = failed;
    tryAndCatch(node);
    graph.handler = outer;
    State normal = graph.here();
    enter(failed, before, node);
    graph.join(node, normal, graph.here());
    statements.lower(finalizer);
    if (normal == null) {
      graph.leave();
    } else {
      // Only the normal path goes on, so it keeps what it knew of all that the block left alone.
      State kept = normal.copyInto(normal.block);
      Changes.forget(lowerer, kept, finalizer).forEach(it -> kept.values.remove(Reference.to(it)));
      graph.state().values.putAll(kept.values);
      graph.branchFrom(graph.here());
      graph.state().block.resumes = true;
    }
  }

  private void tryAndCatch(Node node) {
    Graph graph = lowerer.graph;
    Node clause = node.find(Role.HANDLER);
    Block outer = graph.handler;
    Block caught = clause == null ? outer : graph.newBlock();
    State before = graph.state();
    graph.handler = caught;
    graph.branchFrom(graph.here());
    statements.lower(node.child(Role.BODY));
    graph.handler = outer;
    if (clause == null || caught == null) {
      return;
    }
    State normal = graph.here();
    enter(caught, before, node.child(Role.BODY));
    Node target = clause.find(Role.TARGET);
    if (target != null) {
      new Assignments(lowerer).assign(target, graph.emit(Code.CAUGHT, clause));
    }
    statements.lower(clause.child(Role.BODY));
    graph.join(node, normal, graph.here());
  }

  /** In a handler, a variable has its old value or any that the guarded code gave it. */
  private void enter(Block handler, State before, Node guarded) {
    Graph graph = lowerer.graph;
    graph.enterHandler(handler, before);
    for (Symbol symbol : Changes.forget(lowerer, graph.state(), guarded)) {
      Op old = graph.known(Reference.to(symbol));
      List<Op> values = new ArrayList<>(List.of(old == null ? graph.unassigned(guarded) : old));
      for (Node write : symbol.writes()) {
        Op stored = guarded.contains(write) ? lowerer.lowered.valueOf(write) : null;
        if (stored != null) {
          values.add(stored);
        }
      }
      graph.state().values.put(Reference.to(symbol), graph.phi(guarded, values));
    }
  }
}
