package typeshift.internal.plan.runtime;

import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Writes a closing bracket in JSX text as an entity: Babel takes it bare, and tsc does not. */
final class JsxBrackets {
  private JsxBrackets() {}

  static void fix(Fixes fixes) {
    for (Node run : fixes.all(Kind.JSX_TEXT)) {
      for (int at = run.start(); at < run.end(); at++) {
        char c = fixes.file().text().charAt(at);
        if (c == '>' || c == '}') {
          fixes.change(
              Edits.respell(run, at, at + 1, c == '>' ? "&gt;" : "&#125;"),
              "tsc refuses a closing bracket in JSX text");
        }
      }
    }
  }
}
