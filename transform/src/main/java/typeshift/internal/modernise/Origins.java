package typeshift.internal.modernise;

import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.flow.Forms;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Traces a value to the module that it is imported from. */
final class Origins {
  private static final int MOST_VARIABLES = 3;

  private Origins() {}

  /** The module and the members through which a value comes, such as {@code util.inherits}. */
  static String of(Node expression, Bindings bindings) {
    return trace(expression, bindings, MOST_VARIABLES).replaceFirst("^node:", "");
  }

  private static String trace(Node node, Bindings bindings, int steps) {
    Node required = node.role() == Role.SOURCE ? node : Forms.requiredName(node, bindings);
    if (required != null) {
      return required.text();
    }
    if (node.is(Kind.MEMBER)) {
      return trace(node.child(Role.OBJECT), bindings, steps) + "." + node.text();
    }
    Symbol symbol = node.is(Kind.IDENTIFIER) ? bindings.symbolOf(node) : null;
    if (symbol == null || symbol.isReassigned() || steps == 0) {
      return "";
    }
    Node holder = symbol.declaration().parent();
    boolean isPart = holder.is(Kind.PROPERTY) || holder.is(Kind.IMPORT_NAMED);
    Node whole =
        symbol.form() == Symbol.Form.IMPORT
            ? holder.parent().find(Role.SOURCE)
            : (isPart ? holder.parent().parent() : holder).find(Role.VALUE);
    String part = holder.is(Kind.PROPERTY) ? Forms.keyName(holder) : holder.text();
    return whole == null ? "" : trace(whole, bindings, steps - 1) + (isPart ? "." + part : "");
  }
}
