package typeshift.internal.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reads what the object literals and arguments of a library's calls spell out. */
public final class CallSyntax {
  private CallSyntax() {}

  /** The value of a literal's property; null if the node is no literal or lacks it. */
  public static @Nullable Node option(@Nullable Node object, String name) {
    return members(object).get(name);
  }

  /** The values and methods of a literal by their names; none for any other node. */
  public static Map<String, Node> members(@Nullable Node object) {
    Map<String, Node> found = new LinkedHashMap<>();
    for (Node it : object != null && object.is(Kind.OBJECT) ? object.children() : List.<Node>of()) {
      if (!it.is(Kind.SPREAD)) {
        found.put(ProjectNames.ofMember(it), it.is(Kind.PROPERTY) ? it.child(Role.VALUE) : it);
      }
    }
    return found;
  }

  public static @Nullable Node argument(Node call, int position) {
    List<Node> all = call.children(Role.ARGUMENT);
    return position < all.size() ? all.get(position) : null;
  }

  /** The text of a string literal; empty for any other node. */
  public static String string(@Nullable Node node) {
    return node != null && node.is(Kind.STRING) ? node.text() : "";
  }

  public static boolean isBoolean(@Nullable Node node, boolean value) {
    return node != null && node.is(Kind.BOOLEAN) && node.text().equals(String.valueOf(value));
  }

  /** The name of the method that the node calls; empty if it is no such call. */
  public static String method(Node node) {
    return node.is(Kind.CALL) && node.child(Role.CALLEE).is(Kind.MEMBER)
        ? node.child(Role.CALLEE).text()
        : "";
  }

  /** What a function returns, if it does so by its body or its last statement; else null. */
  public static @Nullable Node returnedBy(Node function) {
    Node body = function.kind().isFunction() ? function.find(Role.BODY) : null;
    if (body != null && body.is(Kind.BLOCK)) {
      List<Node> statements = body.children();
      Node last = statements.isEmpty() ? body : statements.get(statements.size() - 1);
      body = last.is(Kind.RETURN) ? last.find(Role.VALUE) : null;
    }
    return body == null ? null : body.unparenthesized();
  }
}
