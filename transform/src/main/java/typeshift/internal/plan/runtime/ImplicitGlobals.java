package typeshift.internal.plan.runtime;

import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Writes an undeclared variable on {@code globalThis}, since strict code would throw. */
final class ImplicitGlobals {
  private ImplicitGlobals() {}

  static void fix(Fixes fixes) {
    fixes
        .bindings()
        .globals()
        .forEach(
            (name, uses) -> {
              for (Node use : uses) {
                if (creates(use) && fixes.isSloppy(use) && !exists(fixes, name)) {
                  fixes.change(
                      Edits.before(use, Fixes.text("onGlobalObject")),
                      "strict code cannot create a global by assigning it");
                }
              }
            });
  }

  /** Whether the use assigns without reading first, which would throw in sloppy code too. */
  private static boolean creates(Node use) {
    Node holder = use.withParentheses().parent();
    boolean reads =
        holder.is(Kind.UPDATE) || (holder.is(Kind.ASSIGNMENT) && !holder.text().equals("="));
    return Targets.isAssigned(use) && !reads;
  }

  private static boolean exists(Fixes fixes, String name) {
    // Under Node, a name such as `status` is declared for the browser but is not there.
    boolean inBrowser = fixes.unit().file().loader() != ProjectFile.Loader.NODE_COMMONJS;
    return GlobalNames.isCommonJs(name)
        || name.equals("arguments")
        || fixes.globals().isDeclaredByScript(name)
        || (inBrowser && fixes.globals().isBuiltIn(name));
  }
}
