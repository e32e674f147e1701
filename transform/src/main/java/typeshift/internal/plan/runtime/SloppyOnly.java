package typeshift.internal.plan.runtime;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reports the sloppy code that strict code runs differently, where no edit can help. */
final class SloppyOnly {
  /** A name or a sum, which means the same in strict code. */
  private static final Pattern PLAIN_CODE =
      Pattern.compile("(?!.*\\b(0\\d|callee|caller)|.*(\\+\\+|--))[\\w$ .+*/-]*");

  private SloppyOnly() {}

  static void fix(Fixes fixes) {
    for (Node member : fixes.all(Kind.MEMBER)) {
      if (List.of("caller", "arguments").contains(member.text())
          && fixes.isSloppy(member)
          && isFunction(fixes, member.child(Role.OBJECT))) {
        String text = "a function's `" + member.text() + "` throws in strict code, which tsc emits";
        fixes.reportSloppy(member, text, "pass what it needs as a parameter");
      }
    }
    for (Node use : fixes.usesOf("eval")) {
      if (use.withParentheses().role() == Role.CALLEE && fixes.isSloppy(use) && !isHarmless(use)) {
        String text = "the evaluated code becomes strict, and its variables stay inside it";
        fixes.reportSloppy(use, text, "check that it declares nothing that later code uses");
      }
    }
  }

  private static boolean isHarmless(Node eval) {
    Node code = eval.withParentheses().parent().find(Role.ARGUMENT);
    return code == null
        || (code.is(Kind.STRING)
            && PLAIN_CODE.matcher(code.text()).matches()
            && Stream.of(code.text().split("\\W+", -1)).noneMatch(ReservedWords::isKeyword));
  }

  private static boolean isFunction(Fixes fixes, Node object) {
    return SyntaxQuestions.isMember(object, "callee")
        || !fixes.facts().solution().functionsAt(object).isEmpty();
  }
}
