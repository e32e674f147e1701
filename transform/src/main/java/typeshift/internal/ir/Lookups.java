package typeshift.internal.ir;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Recognises the lookups in a map that cannot miss. */
public final class Lookups {
  private Lookups() {}

  /**
   * Whether the call is {@code map.get(key)} under {@code map.has(key)}, or after an {@code if}
   * that sets the key where the map lacks it.
   */
  public static boolean cannotMiss(Node call) {
    if (!call.is(Kind.CALL) || !call.child(Role.CALLEE).text().equals("get")) {
      return false;
    }
    for (Node at = call; !at.is(Kind.PROGRAM) && !at.kind().isFunction(); at = at.parent()) {
      if (at.role() == Role.THEN && isAlike(at.parent().child(Role.TEST), "has", call)) {
        return true;
      }
      int position = at.parent().is(Kind.BLOCK) ? at.parent().children().indexOf(at) : 0;
      if (position > 0 && fills(at.parent().children().get(position - 1), call)) {
        return true;
      }
    }
    return false;
  }

  private static boolean fills(Node statement, Node lookup) {
    Node test = statement.is(Kind.IF) ? statement.child(Role.TEST) : statement;
    if (!test.is(Kind.UNARY)
        || !test.text().equals("!")
        || !isAlike(test.child(Role.OPERAND), "has", lookup)) {
      return false;
    }
    boolean[] isFilled = {false};
    statement
        .child(Role.THEN)
        .forEach(it -> isFilled[0] |= it.is(Kind.THROW) || isAlike(it, "set", lookup));
    return isFilled[0];
  }

  /** Whether the node calls the method on the same map, with the same key. */
  private static boolean isAlike(Node node, String method, Node lookup) {
    Node callee = node.is(Kind.CALL) ? node.child(Role.CALLEE) : node;
    return node.is(Kind.CALL)
        && callee.is(Kind.MEMBER)
        && callee.text().equals(method)
        && isSame(callee.find(Role.OBJECT), lookup.child(Role.CALLEE).find(Role.OBJECT))
        && isSame(node.find(Role.ARGUMENT), lookup.find(Role.ARGUMENT));
  }

  private static boolean isSame(@Nullable Node one, @Nullable Node other) {
    return one != null && other != null && one.source().equals(other.source());
  }
}
