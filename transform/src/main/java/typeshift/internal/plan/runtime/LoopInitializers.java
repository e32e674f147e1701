package typeshift.internal.plan.runtime;

import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Takes the first value out of {@code for (var i = 0 in list)}, which strict code forbids. */
final class LoopInitializers {
  private static final String REASON = "strict code forbids a first value in a `for…in` loop";

  private LoopInitializers() {}

  static void fix(Fixes fixes) {
    for (Node loop : fixes.all(Kind.FOR_IN)) {
      Node declarator = declaratorWithValue(loop);
      if (declarator != null && Statements.isListed(loop)) {
        String head = Fixes.text("loopOver", declarator.child(Role.TARGET).source());
        fixes.change(Edits.replace(loop, loop.start(), declarator.parent().start(), ""), REASON);
        fixes.change(Edits.after(declarator, head), REASON);
      }
    }
  }

  static @Nullable Node declaratorWithValue(Node loop) {
    Node target = loop.child(Role.TARGET);
    Node declarator = target.is(Kind.VARIABLES) ? target.children().get(0) : null;
    return declarator != null && declarator.find(Role.VALUE) != null ? declarator : null;
  }
}
