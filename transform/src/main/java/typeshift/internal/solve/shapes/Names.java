package typeshift.internal.solve.shapes;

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
}
