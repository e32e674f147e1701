package typeshift.internal.plan.runtime;

import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Comment;

/** Turns the comments that open as in HTML, which tsc does not know, into line comments. */
final class HtmlComments {
  private HtmlComments() {}

  static void fix(Fixes fixes) {
    for (Comment comment : fixes.file().comments()) {
      if (comment.style() == Comment.Style.HTML) {
        // After a division sign, two more slashes would start the comment too early.
        boolean afterSlash = fixes.file().text().startsWith("/", comment.start() - 1);
        fixes.respell(
            Edits.insert(fixes.file().root(), comment.start(), afterSlash ? " // " : "// "));
      }
    }
  }
}
