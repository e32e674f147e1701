package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Lowers whatever gives a variable, a property or a pattern its value. */
record Assignments(Lowerer lowerer) {
  /** Lowers an assignment or an update. */
  Op lower(Node node) {
    Graph graph = lowerer.graph;
    if (node.is(Kind.UPDATE)) {
      Node target = node.child(Role.OPERAND);
      return assign(target, graph.emit(Code.OPERATE, node, lowerer.value(target)).named("-"));
    }
    Node target = node.child(Role.TARGET);
    Node source = node.child(Role.VALUE);
    String operator = node.text().substring(0, node.text().length() - 1);
    return switch (operator) {
      case "" -> plain(target, source);
      case "&&", "||", "??" ->
          new Conditions(lowerer).shortCircuit(node, operator, target, () -> plain(target, source));
      default -> {
        Op old = lowerer.value(target);
        Op result = graph.emit(Code.OPERATE, node, old, lowerer.value(source)).named(operator);
        yield assign(target, result);
      }
    };
  }

  private Op plain(Node target, Node source) {
    if (!isProperty(target)) {
      Op value = lowerer.value(source);
      boolean isTested =
          value.is(Code.NARROW) && value.test().form() == Test.Form.TYPEOF && value.test().holds();
      return assign(
          target,
          !isTested && movesCallback(target, source)
              ? lowerer.narrowed(source, value, new Test(Test.Form.TYPEOF, true, "function", null))
              : value);
    }
    Op object = objectOf(target);
    Key key = Key.of(lowerer, target);
    return write(target, object, key, lowerer.value(source));
  }

  /** Whether a callback gets the parameter before it, as in {@code if (!done) done = options}. */
  private boolean movesCallback(Node target, Node source) {
    Symbol to = target.is(Kind.IDENTIFIER) ? lowerer.bindings.symbolOf(target) : null;
    Symbol from = source.is(Kind.IDENTIFIER) ? lowerer.bindings.symbolOf(source) : null;
    return to != null
        && from != null
        && to.form() == Symbol.Form.PARAMETER
        && from.form() == Symbol.Form.PARAMETER
        && from.owner() == to.owner()
        && from.declaration().start() < to.declaration().start()
        && (to.name().matches("cb|callback|done")
            || to.references().stream().anyMatch(it -> it.role() == Role.CALLEE));
  }

  private boolean isProperty(Node target) {
    return (target.is(Kind.MEMBER) || target.is(Kind.INDEX))
        && !ModuleLowering.isModuleExports(target, lowerer.bindings);
  }

  /** The target's object. A compound assignment has lowered it already, for the read. */
  private Op objectOf(Node target) {
    Op known = lowerer.lowered.valueOf(target.child(Role.OBJECT));
    return known != null ? known : lowerer.value(target.child(Role.OBJECT));
  }

  /** Gives the target the value, and returns the value of the assignment. */
  Op assign(Node target, Op value) {
    switch (target.kind()) {
      case IDENTIFIER -> lowerer.store(target, value);
      case MEMBER, INDEX -> {
        if (isProperty(target)) {
          Op object = objectOf(target);
          write(target, object, Key.of(lowerer, target), value);
        } else {
          lowerer.note(target, lowerer.graph.emit(Code.EXPORTS, target, value));
        }
      }
      case PARENTHESIZED, AS, NON_NULL, SATISFIES -> assign(target.child(Role.VALUE), value);
      case DEFAULTED ->
          assign(target.child(Role.TARGET), withDefault(value, target.child(Role.VALUE)));
      case ARRAY_PATTERN -> unpackArray(target, lowerer.note(target, value));
      case OBJECT_PATTERN -> unpackObject(target, lowerer.note(target, value));
      default -> {}
    }
    return value;
  }

  private Op write(Node target, Op object, Key key, Op value) {
    if ("__proto__".equals(key.name())) {
      lowerer.graph.emit(Code.INHERIT, target, object, value);
      return value;
    }
    key.access(lowerer.graph, Code.WRITE, target, object, value);
    Reference reference = Reference.of(target, lowerer.bindings);
    if (reference != null && "prototype".equals(key.name())) {
      lowerer.graph.state().invalidate(reference);
    } else if (reference != null) {
      lowerer.graph.assign(reference, value);
    }
    return lowerer.note(target, value);
  }

  /** The value, or the fallback where the value is undefined. */
  Op withDefault(Op value, @Nullable Node fallback) {
    if (fallback == null) {
      return value;
    }
    Graph graph = lowerer.graph;
    Test defined = new Test(Test.Form.TYPEOF, false, "undefined", null);
    Conditions.Branches tested = new Conditions(lowerer).split(fallback, value, defined, List.of());
    graph.branchFrom(tested.whenFalse());
    Op second = lowerer.value(fallback);
    graph.join(fallback, tested.whenTrue(), graph.here());
    return graph
        .emit(Code.PHI, fallback.parent(), tested.truthy(), second)
        .marked(Op.Mark.FALLBACK);
  }

  private void unpackArray(Node pattern, Op value) {
    Graph graph = lowerer.graph;
    List<Node> items = pattern.children();
    for (int i = 0; i < items.size(); i++) {
      Node item = items.get(i);
      if (item.is(Kind.SPREAD)) {
        Op rest = graph.emit(Code.NEW_ARRAY, item, graph.emit(Code.SPREAD, item, value));
        assign(item.child(Role.VALUE), rest);
      } else if (!item.is(Kind.HOLE)) {
        assign(item, graph.emit(Code.ELEMENT, item, value).at(i));
      }
    }
  }

  private void unpackObject(Node pattern, Op value) {
    Graph graph = lowerer.graph;
    for (Node item : pattern.children()) {
      if (item.is(Kind.SPREAD)) {
        Op rest = graph.emit(Code.NEW_OBJECT, item);
        graph.emit(Code.COPY, item, rest, value).marked(Op.Mark.INITIAL);
        assign(item.child(Role.VALUE), rest);
      } else {
        assign(item.child(Role.VALUE), Key.of(lowerer, item).access(graph, Code.READ, item, value));
      }
    }
  }
}
