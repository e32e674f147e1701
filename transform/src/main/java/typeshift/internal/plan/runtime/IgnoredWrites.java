package typeshift.internal.plan.runtime;

import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Spacing;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Sloppy code ignores a write to a read-only property, and strict code throws. Where the property
 * is known to be one, a function's {@code name} or any of a frozen object, this writes it quietly.
 */
final class IgnoredWrites {
  private static final String REASON = "strict code throws on a write to a read-only property";

  private IgnoredWrites() {}

  static void fix(Fixes fixes) {
    for (Node assignment : fixes.all(Kind.ASSIGNMENT)) {
      Node target = assignment.child(Role.TARGET);
      if (!target.is(Kind.MEMBER) || !isReadOnly(fixes, target) || !fixes.isSloppy(assignment)) {
        continue;
      }
      if (!assignment.text().equals("=") || !assignment.parent().is(Kind.EXPRESSION_STATEMENT)) {
        fixes.reportSloppy(target, REASON, "remove the write, which never had an effect");
        continue;
      }
      int operatorEnd = Spacing.skip(fixes.file(), target.end()) + 1;
      String key = Fixes.text("trySetKey", new TypeText.Quoted(target.text()));
      fixes.change(Edits.wrap(assignment, Fixes.text("trySet"), ")"), REASON);
      fixes.change(
          Edits.replace(assignment, target.child(Role.OBJECT).end(), operatorEnd, key), REASON);
    }
  }

  private static boolean isReadOnly(Fixes fixes, Node member) {
    Node object = member.child(Role.OBJECT);
    Symbol symbol = object.is(Kind.IDENTIFIER) ? fixes.bindings().symbolOf(object) : null;
    if (symbol == null || symbol.isReassigned()) {
      return false;
    }
    Node holder = symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : holder;
    if (value == null) {
      return false;
    }
    if (value.kind().isFunction() || value.kind().isClass()) {
      return member.text().equals("name") || member.text().equals("length");
    }
    Node callee = value.is(Kind.CALL) ? value.child(Role.CALLEE) : value;
    return callee.is(Kind.MEMBER)
        && callee.text().equals("freeze")
        && fixes.bindings().isGlobal(callee.child(Role.OBJECT), "Object");
  }
}
