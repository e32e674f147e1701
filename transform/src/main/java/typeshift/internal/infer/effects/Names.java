package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What the code calls things, for messages and for the names of types. */
public final class Names {
  private Names() {}

  /** A function's own name, or that of the variable or property that holds it; or else empty. */
  public static String of(Node function) {
    Node name = function.is(Kind.METHOD) ? function.child(Role.KEY) : function.find(Role.NAME);
    Node holder = function.parent();
    if (name == null && (holder.is(Kind.DECLARATOR) || holder.is(Kind.ASSIGNMENT))) {
      name = holder.child(Role.TARGET);
    } else if (name == null && (holder.is(Kind.PROPERTY) || holder.is(Kind.FIELD))) {
      name = holder.child(Role.KEY);
    }
    return name == null || name.text().equals("exports") ? "" : name.text();
  }

  /** The function's name in backticks, or a phrase if it has none. */
  static String quoted(Node function) {
    return of(function).isEmpty() ? "this function" : "`" + of(function) + "`";
  }

  /** An expression in backticks, shortened if need be. */
  static String code(Node expression) {
    String text = expression.source().replaceAll("\\s+", " ");
    return "`" + (text.length() > 48 ? text.substring(0, 47) + "…" : text) + "`";
  }

  /** Whether the node is {@code x as any}, which only asks tsc to look away. */
  public static boolean isLooseCast(Node node) {
    return node.is(Kind.AS)
        && node.child(Role.TYPE).is(Kind.KEYWORD_TYPE)
        && node.child(Role.TYPE).text().equals("any");
  }

  /**
   * Whether the node is a function that is assigned to a property, and that at most reads and
   * counts through {@code this}. Its {@code this} is then just another name for the object.
   */
  public static boolean isPlainMethod(Node function) {
    if (!function.is(Kind.FUNCTION_EXPRESSION) || !function.parent().is(Kind.ASSIGNMENT)) {
      return false;
    }
    List<Node> selves = new ArrayList<>();
    function.forEach(node -> selves.addAll(node.is(Kind.THIS) ? List.of(node) : List.of()));
    return selves.stream()
        .map(Node::parent)
        .allMatch(
            member ->
                member.is(Kind.MEMBER)
                    && !(member.role() == Role.TARGET && member.parent().text().equals("="))
                    && member.role() != Role.CALLEE);
  }
}
