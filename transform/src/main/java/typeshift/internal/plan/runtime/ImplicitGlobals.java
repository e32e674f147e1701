package typeshift.internal.plan.runtime;

import java.util.List;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Writes an undeclared variable on {@code globalThis}, since strict code would throw. */
final class ImplicitGlobals {
  private static final String REASON = "strict code cannot create a global by assigning it";

  private ImplicitGlobals() {}

  static void fix(Fixes fixes) {
    fixes
        .bindings()
        .globals()
        .forEach(
            (name, uses) -> {
              for (Node use : uses) {
                if (creates(use) && fixes.isSloppy(use) && !exists(fixes, name)) {
                  fixes.change(Edits.before(use, Fixes.text("onGlobalObject")), REASON);
                  keepName(fixes, use, uses);
                }
              }
            });
  }

  /** A function takes its {@code name} from a variable, but not from a property. */
  private static void keepName(Fixes fixes, Node use, List<Node> uses) {
    Node function = use.parent().is(Kind.ASSIGNMENT) ? use.parent().child(Role.VALUE) : use;
    // Inside the function, the name would then always mean the function.
    if (function.is(Kind.FUNCTION_EXPRESSION)
        && function.find(Role.NAME) == null
        && (uses.stream().noneMatch(function::contains)
            || uses.stream().filter(Targets::isAssigned).count() == 1)) {
      fixes.giveName(function, use.text(), REASON);
    }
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
        || ReservedWords.isKeyword(name)
        || name.equals("arguments")
        || Locks.isFixedGlobal(name, fixes.unit())
        || fixes.globals().isDeclaredByScript(name)
        || (inBrowser && fixes.globals().isBuiltIn(name));
  }
}
