package typeshift.internal.bind;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Questions about the places that get a value: names, members and patterns. */
public final class Targets {
  private Targets() {}

  /** The identifiers and members that a target or pattern assigns, in source order. */
  public static List<Node> leaves(Node target) {
    List<Node> found = new ArrayList<>(1);
    collect(target, found);
    return found;
  }

  private static void collect(Node target, List<Node> found) {
    switch (target.kind()) {
      case ARRAY_PATTERN, OBJECT_PATTERN -> target.children().forEach(it -> collect(it, found));
      case PROPERTY, SPREAD, PARENTHESIZED, AS, NON_NULL, SATISFIES ->
          collect(target.child(Role.VALUE), found);
      case DEFAULTED -> collect(target.child(Role.TARGET), found);
      case IDENTIFIER, MEMBER, INDEX -> found.add(target);
      default -> {}
    }
  }

  /** Whether an assignment, {@code ++} or the head of a loop gives the expression a value. */
  public static boolean isAssigned(Node expression) {
    Node parent = expression.parent();
    return switch (parent.kind()) {
      case ASSIGNMENT, FOR_IN, FOR_OF -> expression.role() == Role.TARGET;
      case UPDATE -> true;
      case DEFAULTED -> expression.role() == Role.TARGET && isAssigned(parent);
      case PROPERTY, SPREAD, PARENTHESIZED, AS, NON_NULL ->
          expression.role() == Role.VALUE && isAssigned(parent);
      case ARRAY_PATTERN, OBJECT_PATTERN -> isAssigned(parent);
      default -> false;
    };
  }
}
