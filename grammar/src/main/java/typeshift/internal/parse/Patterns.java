package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Converts literals to patterns. {@link AssignmentTargets} later checks what the patterns bind or
 * assign.
 */
final class Patterns {
  private final BitSet spreadsBeforeComma = new BitSet();

  void noteCommaAfter(Node spread) {
    spreadsBeforeComma.set(spread.start());
  }

  /** The pattern that an array or object literal spells; any other node as it is. */
  Node convert(Node node) {
    if (!node.is(Kind.ARRAY) && !node.is(Kind.OBJECT)) {
      return node;
    }
    List<Node> items = new ArrayList<>(node.children().size());
    for (Node item : node.children()) {
      items.add(element(item).as(Role.ITEM));
    }
    return copy(node, node.is(Kind.ARRAY) ? Kind.ARRAY_PATTERN : Kind.OBJECT_PATTERN, items);
  }

  private Node element(Node item) {
    return switch (item.kind()) {
      case ASSIGNMENT ->
          item.text().equals("=") ? copy(item, Kind.DEFAULTED, item.children()) : item;
      case PROPERTY ->
          copy(
              item,
              Kind.PROPERTY,
              List.of(item.child(Role.KEY), element(item.child(Role.VALUE)).as(Role.VALUE)));
      case SPREAD -> {
        if (spreadsBeforeComma.get(item.start())) {
          throw new Refusal("nothing can follow a rest element", item);
        }
        yield copy(item, Kind.SPREAD, List.of(convert(item.child(Role.VALUE)).as(Role.VALUE)));
      }
      default -> convert(item);
    };
  }

  private static Node copy(Node node, Kind kind, List<Node> children) {
    return new Node(kind, node.start(), node.end(), "", node.flags(), children);
  }
}
