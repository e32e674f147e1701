package typeshift.internal.parse;

import java.util.function.Consumer;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What can be declared, and what can be assigned to. */
final class AssignmentTargets {
  private AssignmentTargets() {}

  /** Whether the node stands where something is declared or assigned. */
  static boolean isTarget(Node node) {
    Node parent = node.parent();
    return switch (parent.kind()) {
      case UPDATE, ARRAY_PATTERN -> true;
      case PROPERTY -> node.role() == Role.VALUE && parent.parent().is(Kind.OBJECT_PATTERN);
      case SPREAD -> isPattern(parent.parent());
      default -> node.role() == Role.TARGET;
    };
  }

  static boolean isPattern(Node node) {
    return node.is(Kind.ARRAY_PATTERN) || node.is(Kind.OBJECT_PATTERN);
  }

  /** Visits what a pattern declares or assigns, or the target itself if it is no pattern. */
  static void forEachLeaf(Node target, Consumer<Node> visitor) {
    if (!isPattern(target)) {
      visitor.accept(target);
      return;
    }
    for (Node item : target.children()) {
      Node element = item.is(Kind.PROPERTY) || item.is(Kind.SPREAD) ? item.child(Role.VALUE) : item;
      if (item.is(Kind.SPREAD) && target.is(Kind.OBJECT_PATTERN) && isPattern(element)) {
        throw new Refusal("the rest of an object cannot be a pattern", element);
      }
      if (!element.is(Kind.HOLE)) {
        forEachLeaf(element.is(Kind.DEFAULTED) ? element.child(Role.TARGET) : element, visitor);
      }
    }
  }

  static void checkDeclared(Node target) {
    forEachLeaf(
        target,
        leaf -> {
          if (!leaf.is(Kind.IDENTIFIER)) {
            throw new Refusal("expected a name or a pattern to declare", leaf);
          }
        });
  }

  static void checkAssigned(Node target) {
    forEachLeaf(
        target,
        leaf -> {
          if (!isReference(leaf)) {
            throw new Refusal("only a variable or a property can be assigned to", leaf);
          }
        });
  }

  private static boolean isReference(Node node) {
    return switch (node.kind()) {
      case IDENTIFIER -> true;
      case MEMBER, INDEX -> !isOptionalChain(node);
      case PARENTHESIZED, NON_NULL, AS, SATISFIES -> isReference(node.child(Role.VALUE));
      default -> false;
    };
  }

  private static boolean isOptionalChain(Node end) {
    Node link = end;
    while (!link.has(Flag.OPTIONAL)
        && (link.is(Kind.MEMBER) || link.is(Kind.INDEX) || link.is(Kind.CALL))) {
      link = link.children().get(0);
    }
    return link.has(Flag.OPTIONAL);
  }
}
