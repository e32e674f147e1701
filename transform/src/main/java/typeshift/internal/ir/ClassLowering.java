package typeshift.internal.ir;

import java.util.stream.Stream;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Lowers a class to what it is made of: a constructor, and writes to it and to its prototype. */
record ClassLowering(Lowerer lowerer) {
  Op lower(Node node) {
    Graph graph = lowerer.graph;
    Node heritage = node.find(Role.EXTENDS);
    Op base = heritage == null ? null : lowerer.value(heritage);
    Op constructor = lowerer.declareFunction(node);
    Node name = node.find(Role.NAME);
    if (name != null) {
      lowerer.store(name, constructor);
    }
    Op prototype = lowerer.read(node, constructor, "prototype");
    if (base != null) {
      graph.emit(Code.INHERIT, node, prototype, lowerer.read(node, base, "prototype"));
      graph.emit(Code.INHERIT, node, constructor, base);
    }
    lowerer.defineFunction(constructor);
    for (Node member : node.child(Role.BODY).children()) {
      boolean isStatic = member.has(Flag.STATIC);
      if (member.is(Kind.METHOD) && member.find(Role.BODY) != null) {
        Key key = Key.of(lowerer, member);
        key.access(
                graph,
                Code.WRITE,
                member,
                isStatic ? constructor : prototype,
                lowerer.function(member))
            .marked(ExpressionLowering.markOf(member));
      } else if (member.is(Kind.FIELD) && isStatic) {
        field(member, constructor);
      } else if (member.is(Kind.STATIC_BLOCK)) {
        new StatementLowering(lowerer).lower(member.child(Role.BODY));
      }
    }
    return constructor;
  }

  void lowerConstructor(Node node) {
    Node constructor = lowerer.body.function();
    if (constructor != null) {
      lowerer.lowerParameters(constructor);
      for (Op parameter : lowerer.body.parameters) {
        parameterProperty(parameter.node());
      }
    }
    for (Node member : node.child(Role.BODY).children()) {
      if (member.is(Kind.FIELD) && !member.has(Flag.STATIC)) {
        field(member, lowerer.self(member));
      }
    }
    if (constructor != null) {
      lowerer.lowerCode(constructor.child(Role.BODY));
    }
  }

  private void parameterProperty(Node parameter) {
    Node name = parameter.child(Role.TARGET);
    Op value = lowerer.lowered.valueOf(name);
    if (value != null
        && Stream.of(Flag.PUBLIC, Flag.PROTECTED, Flag.PRIVATE, Flag.READONLY)
            .anyMatch(parameter::has)) {
      lowerer.write(parameter, lowerer.self(parameter), name.text(), value).marked(Op.Mark.INITIAL);
    }
  }

  private void field(Node member, Op owner) {
    Key key = Key.of(lowerer, member);
    Node initializer = member.find(Role.VALUE);
    Op value = initializer == null ? lowerer.graph.unassigned(member) : lowerer.value(initializer);
    key.access(lowerer.graph, Code.WRITE, member, owner, value).marked(Op.Mark.INITIAL);
  }

  /** What {@code super} stands for: the base class, or in a method its prototype. */
  Op superObject(Node node) {
    Node member = node.enclosing(it -> it.parent().is(Kind.CLASS_BODY));
    Node heritage = member.parent().parent().find(Role.EXTENDS);
    Op base = heritage == null ? null : lowerer.lowered.valueOf(heritage);
    if (base == null) {
      return lowerer.graph.emit(Code.UNKNOWN, node);
    }
    return node.role() == Role.CALLEE || member.has(Flag.STATIC)
        ? base
        : lowerer.read(node, base, "prototype");
  }
}
