package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Lowers one body. It holds what the parts that lower each kind of syntax share. */
final class Lowerer {
  final Lowered lowered;
  final Body body;
  final Bindings bindings;

  /** What each loop or guarded block may change, as far as that has been asked. */
  final Map<Node, Set<Reference>> changes = new HashMap<>();

  final Graph graph;
  private final @Nullable Lowerer outer;
  private final Map<Node, Op> hoisted = new HashMap<>();

  Lowerer(Lowered lowered, Body body, @Nullable Lowerer outer) {
    this.lowered = lowered;
    this.body = body;
    this.outer = outer;
    this.bindings = body.unit().bindings();
    this.graph = new Graph(body);
  }

  void lowerBody() {
    Node node = body.node();
    try {
      if (node.is(Kind.PROGRAM)) {
        new ModuleLowering(this).lowerProgram(node);
      } else if (node.kind().isClass()) {
        new ClassLowering(this).lowerConstructor(node);
      } else {
        lowerParameters(node);
        lowerCode(node.child(Role.BODY));
      }
      if (graph.isReachable()) {
        graph.emit(Code.RETURN, node, graph.unassigned(node));
      }
      DoomedBlocks.mark(body);
    } catch (RuntimeException failure) {
      body.failed = true;
      lowered.failures.add(
          Message.warning("inference-failed", Place.of(node), "this code keeps no inferred types")
              .withNote("typeshift failed on it: " + failure, null));
    }
  }

  void lowerParameters(Node function) {
    List<Node> parameters = new ArrayList<>(function.parameters());
    parameters.removeIf(parameter -> parameter.child(Role.TARGET).is(Kind.THIS));
    for (Node parameter : parameters) {
      body.parameters.add(graph.emit(Code.PARAMETER, parameter).at(body.parameters.size()));
    }
    Assignments assignments = new Assignments(this);
    for (Op parameter : body.parameters) {
      Node node = parameter.node();
      Op value = assignments.withDefault(note(node, parameter), node.find(Role.VALUE));
      assignments.assign(node.child(Role.TARGET), value);
      Node effect = node.find(Role.EFFECT);
      Node laterName = effect == null ? null : effect.find(Role.NAME);
      if (laterName != null) {
        store(laterName, value);
      }
    }
  }

  void lowerCode(Node code) {
    if (code.is(Kind.BLOCK)) {
      new StatementLowering(this).lowerAll(code.children());
    } else {
      graph.emit(Code.RETURN, code, value(code));
      graph.leave();
    }
  }

  Op value(Node expression) {
    if (expression.is(Kind.IDENTIFIER) || expression.is(Kind.THIS)) {
      lowered.points[expression.id()] = new Lowered.Point(graph.state().block, body.ops.size());
    }
    return note(expression, new ExpressionLowering(this).lower(expression));
  }

  /** Records the value of a node, for those who start from the syntax. */
  Op note(Node node, Op value) {
    lowered.values[node.id()] = value;
    return value;
  }

  /** Creates a declared function at the top of its block; its code is lowered where it stands. */
  Op hoist(Node declaration) {
    return hoisted.computeIfAbsent(declaration, this::declareFunction);
  }

  Op declareFunction(Node node) {
    Body inner = new Body(body.unit(), node, body);
    body.inner.add(inner);
    lowered.bodies.put(node, inner);
    return note(node, graph.emit(Code.FUNCTION, node).with(inner));
  }

  void defineFunction(Op function) {
    new Lowerer(lowered, function.function(), this).lowerBody();
  }

  Op function(Node node) {
    Op function = declareFunction(node);
    Node name = node.is(Kind.FUNCTION_EXPRESSION) ? node.find(Role.NAME) : null;
    if (name != null) {
      store(name, function);
    }
    defineFunction(function);
    return function;
  }

  /** Gives the variable that an identifier names a value. */
  Op store(Node identifier, Op value) {
    Symbol symbol = bindings.symbolOf(identifier);
    if (symbol == null) {
      // `exports = module.exports = x` only restores the alias.
      return identifier.text().equals("exports")
          ? value
          : note(identifier, graph.emit(Code.GLOBAL, identifier, value).named(identifier.text()));
    }
    Op store = graph.emit(Code.STORE, identifier, value).with(symbol);
    graph.assign(Reference.to(symbol), store);
    return note(identifier, store);
  }

  Op load(Symbol symbol, Node at) {
    Op known = graph.known(Reference.to(symbol));
    if (known != null) {
      return known;
    }
    if (graph.isLocal(symbol) && symbol.form() == Symbol.Form.VAR) {
      return graph.unassigned(at);
    }
    Op settled = settledOutside(symbol);
    return graph.emit(Code.LOAD, at, settled == null ? List.of() : List.of(settled)).with(symbol);
  }

  /** The value of an outer variable that nothing assigns once this function exists. */
  private @Nullable Op settledOutside(Symbol symbol) {
    Lowerer inner = this;
    while (inner.outer != null && !inner.outer.graph.isLocal(symbol)) {
      inner = inner.outer;
    }
    if (inner.outer == null) {
      return null;
    }
    int created = inner.body.node().start();
    for (List<Node> assigning : List.of(symbol.writes(), symbol.declarations())) {
      if (!assigning.isEmpty() && assigning.get(assigning.size() - 1).start() > created) {
        return null;
      }
    }
    Op value = inner.outer.graph.known(Reference.to(symbol));
    return value == null || value.origin().mark() == Op.Mark.IMPLICIT ? null : value;
  }

  /** The body whose {@code this} and {@code arguments} this one sees. */
  Body receiverBody() {
    return body.isArrow() && outer != null ? outer.receiverBody() : body;
  }

  Op self(Node at) {
    receiverBody().usesThis = true;
    return graph.emit(Code.THIS, at);
  }

  Op read(Node at, Op object, String name) {
    return graph.emit(Code.READ, at, object).named(name);
  }

  Op write(Node at, Op object, String name, Op value) {
    return graph.emit(Code.WRITE, at, object, value).named(name);
  }

  Op narrowed(Node at, Op value, Test test) {
    return graph.emit(Code.NARROW, at, value).with(test);
  }
}
