package typeshift.internal.plan.runtime;

import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reports the sloppy code that strict code runs differently, where no edit can help. */
final class SloppyOnly {
  private SloppyOnly() {}

  static void fix(Fixes fixes) {
    for (Node member : fixes.all(Kind.MEMBER)) {
      if (List.of("caller", "arguments").contains(member.text())
          && isFunction(fixes, member.child(Role.OBJECT))) {
        String text = "a function's `" + member.text() + "` throws in strict code, which tsc emits";
        fixes.reportSloppy(member, text, "pass what it needs as a parameter");
      }
    }
    for (Node use : fixes.usesOf("eval")) {
      if (use.role() == Role.CALLEE && fixes.isSloppy(use)) {
        String text = "the evaluated code becomes strict, and its variables stay inside it";
        fixes.reportSloppy(use, text, "check that it declares nothing that later code uses");
      }
    }
  }

  private static boolean isFunction(Fixes fixes, Node object) {
    if (object.is(Kind.MEMBER)) {
      return object.text().equals("callee");
    }
    Symbol symbol = object.is(Kind.IDENTIFIER) ? fixes.bindings().symbolOf(object) : null;
    return symbol != null && symbol.form() == Symbol.Form.FUNCTION;
  }
}
