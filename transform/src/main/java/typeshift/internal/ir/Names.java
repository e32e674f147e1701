package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What the code calls things, for messages and for the names of types. */
public final class Names {
  private Names() {}

  /** The function's own name, or that of what it is assigned to; else empty. */
  public static String ofFunction(Node function) {
    if (function.is(Kind.PROGRAM)) {
      return "";
    }
    Node name = function.is(Kind.METHOD) ? function.child(Role.KEY) : function.find(Role.NAME);
    Node holder = function.parent();
    if (name == null && function.role() == Role.VALUE) {
      name = holder.find(Role.TARGET) != null ? holder.child(Role.TARGET) : holder.find(Role.KEY);
    }
    return name == null || name.text().equals("exports") ? "" : name.text();
  }

  /** Empty for a pattern. */
  public static String ofParameter(Node parameter) {
    Node target = parameter.find(Role.TARGET);
    return target != null && target.is(Kind.IDENTIFIER) ? target.text() : "";
  }

  public static boolean isCapitalized(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.charAt(0));
  }

  /** The function's name in backticks, or a phrase if it has none. */
  public static String quoted(Node function) {
    return ofFunction(function).isEmpty() ? "this function" : "`" + ofFunction(function) + "`";
  }

  /** An expression in backticks, shortened if need be. */
  public static String code(Node expression) {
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
