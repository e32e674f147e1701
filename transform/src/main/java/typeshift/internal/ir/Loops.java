package typeshift.internal.ir;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Lowers loops. A variable that a loop assigns gets a phi at its head. */
record Loops(Lowerer lowerer, StatementLowering statements) {
  void lower(Node loop) {
    Graph graph = lowerer.graph;
    Node init = loop.find(Role.INIT);
    if (init != null && init.is(Kind.VARIABLES)) {
      statements.lower(init);
    } else if (init != null) {
      lowerer.value(init);
    }
    Node source = loop.find(Role.VALUE);
    Op iterated = source == null ? null : lowerer.value(source);
    graph.branchFrom(graph.here());
    Block head = graph.state().block;
    Map<Reference, Op> phis = new LinkedHashMap<>();
    for (Symbol symbol : Changes.forget(lowerer, graph.state(), loop)) {
      Reference variable = Reference.to(symbol);
      Op before = graph.known(variable);
      Op phi = graph.emit(Code.PHI, loop, before == null ? graph.unassigned(loop) : before);
      graph.state().values.put(variable, phi);
      phis.put(variable, phi);
    }
    StatementLowering.Exit exit = statements.enter(loop);
    State done = round(loop, iterated, exit);
    State back = graph.here();
    if (back != null) {
      back.block.flowsTo(head);
      phis.forEach((variable, phi) -> phi.use(back.values.getOrDefault(variable, phi)));
    }
    statements.leave(exit, done);
  }

  /** Lowers one round, up to the jump back, and returns the path that ends the loop. */
  private @Nullable State round(Node loop, @Nullable Op iterated, StatementLowering.Exit exit) {
    Graph graph = lowerer.graph;
    boolean testsLast = loop.is(Kind.DO_WHILE);
    State done = iterated != null ? next(loop, iterated) : testsLast ? null : test(loop);
    statements.lower(loop.child(Role.BODY));
    exit.continues().add(graph.here());
    graph.join(loop, exit.continues());
    Node update = loop.find(Role.UPDATE);
    if (update != null) {
      lowerer.value(update);
    }
    return testsLast ? test(loop) : done;
  }

  private @Nullable State test(Node loop) {
    Node test = loop.find(Role.TEST);
    if (test == null) {
      return null;
    }
    Conditions.Branches tested = new Conditions(lowerer).branch(test);
    lowerer.graph.branchFrom(tested.whenTrue());
    return tested.whenFalse();
  }

  private @Nullable State next(Node loop, Op iterated) {
    Graph graph = lowerer.graph;
    State done = graph.here();
    graph.branchFrom(done);
    Op item = graph.emit(loop.is(Kind.FOR_IN) ? Code.KEY : Code.ELEMENT, loop, iterated);
    Node target = loop.child(Role.TARGET);
    new Assignments(lowerer)
        .assign(
            target.is(Kind.VARIABLES) ? target.child(Role.ITEM).child(Role.TARGET) : target,
            loop.has(Flag.DELEGATING) ? graph.emit(Code.AWAIT, loop, item) : item);
    return done;
  }
}
