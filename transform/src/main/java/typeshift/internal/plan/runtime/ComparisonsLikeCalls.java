package typeshift.internal.plan.runtime;

import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Spacing;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Brackets the first comparison of {@code a < b > (c)}, which tsc reads as a generic call. */
final class ComparisonsLikeCalls {
  /** Besides words and brackets, what a list of types can be written with. */
  private static final String IN_TYPES = ".,|&-:$_";

  private ComparisonsLikeCalls() {}

  static void fix(Fixes fixes) {
    for (Node binary : fixes.all(Kind.BINARY)) {
      if (binary.text().equals("<") && opensTypeArguments(binary)) {
        Node right = binary.child(Role.RIGHT);
        fixes.respell(Edits.wrap(binary, "(", ")").ownedBy(right));
      }
    }
  }

  /** Errs towards yes, since a pair of parentheses too many does no harm. */
  private static boolean opensTypeArguments(Node comparison) {
    SourceFile file = comparison.file();
    String text = file.text();
    int depth = 0;
    int at = comparison.child(Role.RIGHT).start();
    while (at < text.length() && depth >= 0) {
      char c = text.charAt(at);
      if (c == '>') {
        return depth == 0 && endsTypeArguments(file, at + 1);
      } else if (c == '"' || c == '\'' || c == '`') {
        at = file.nodeAt(at).end() - 1;
      } else if (c == '(' || c == '[' || c == '{') {
        depth++;
      } else if (c == ')' || c == ']' || c == '}') {
        depth--;
      } else if (text.startsWith("&&", at)
          || text.startsWith("||", at)
          || (!Character.isLetterOrDigit(c) && IN_TYPES.indexOf(c) < 0)) {
        return false;
      }
      at = Spacing.skip(file, at + 1);
    }
    return false;
  }

  private static boolean endsTypeArguments(SourceFile file, int offset) {
    int next = Spacing.skip(file, offset);
    return next < file.text().length()
        && ("(`/".indexOf(file.text().charAt(next)) >= 0
            || file.lines().line(next) > file.lines().line(offset));
  }
}
