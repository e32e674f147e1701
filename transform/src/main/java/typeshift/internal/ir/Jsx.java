package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Lowers a JSX element to an object of props and its use by a component or a tag. */
record Jsx(Lowerer lowerer) {
  Op lower(Node element) {
    Graph graph = lowerer.graph;
    Node name = element.find(Role.NAME);
    Op component = name == null || name.is(Kind.NAME) ? null : lowerer.value(name);
    Op props = graph.emit(Code.NEW_OBJECT, element);
    for (Node attribute : element.children(Role.ATTRIBUTE)) {
      Node value = attribute.find(Role.VALUE);
      Op given = value == null ? graph.constant(attribute, Type.Primitive.BOOLEAN) : content(value);
      if (attribute.is(Kind.SPREAD)) {
        graph.emit(Code.COPY, attribute, props, given).marked(Op.Mark.INITIAL);
      } else if (component == null || !attribute.text().matches("key|ref")) {
        lowerer.write(attribute, props, attribute.text(), given).marked(Op.Mark.INITIAL);
      }
    }
    List<Op> children = new ArrayList<>();
    for (Node child : element.children(Role.ITEM)) {
      if (child.is(Kind.JSX_TEXT) ? !child.text().isBlank() : !isEmptyHole(child)) {
        children.add(content(child));
      }
    }
    if (component == null) {
      return graph.emit(Code.RENDER, element, props).named(name == null ? "" : name.text());
    }
    if (!children.isEmpty()) {
      Op all =
          children.size() == 1 ? children.get(0) : graph.emit(Code.NEW_ARRAY, element, children);
      lowerer.write(element, props, "children", all).marked(Op.Mark.INITIAL);
    }
    return graph.emit(Code.RENDER, element, component, props);
  }

  private static boolean isEmptyHole(Node node) {
    return node.is(Kind.JSX_HOLE) && node.children().isEmpty();
  }

  private Op content(Node node) {
    if (node.is(Kind.JSX_TEXT) || isEmptyHole(node)) {
      return lowerer.graph.constant(node, Type.Primitive.STRING);
    }
    return lowerer.value(node.is(Kind.JSX_HOLE) ? node.child(Role.VALUE) : node);
  }
}
