package typeshift.internal.plan.runtime;

import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reports the sloppy code that strict code has no way to say. */
final class SloppyOnly {
  private SloppyOnly() {}

  static void fix(Fixes fixes) {
    for (Node with : fixes.all(Kind.WITH)) {
      refuse(fixes, with, "`with`", "name the object at each use of its properties");
    }
    for (Node loop : fixes.all(Kind.FOR_IN)) {
      Node head = loop.child(Role.TARGET);
      if (head.is(Kind.VARIABLES) && head.child(Role.ITEM).find(Role.VALUE) != null) {
        refuse(fixes, head, "a first value in a `for…in` loop", "assign it before the loop");
      }
    }
    for (Node label : fixes.all(Kind.LABELLED)) {
      if (ReservedWords.isKeyword(label.text())
          && !List.of("eval", "arguments").contains(label.text())) {
        refuse(fixes, label, "the label `" + label.text() + "`", "rename it");
      }
    }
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

  private static void refuse(Fixes fixes, Node at, String what, String help) {
    String text = what + " is a syntax error in strict code, which is all that tsc emits";
    fixes.report(Message.error("sloppy-only", Place.of(at), text).withHelp(help));
  }
}
