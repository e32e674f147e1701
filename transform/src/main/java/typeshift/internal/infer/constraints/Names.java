package typeshift.internal.infer.constraints;

import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The names by which the code knows functions and parameters. */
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

  static boolean isCapitalized(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.charAt(0));
  }
}
