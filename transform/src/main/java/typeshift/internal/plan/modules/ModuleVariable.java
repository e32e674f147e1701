package typeshift.internal.plan.modules;

import java.util.List;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Whether the {@code module.exports = …} that tsc ends a file with would do harm. */
final class ModuleVariable {
  private ModuleVariable() {}

  /** What the file does to {@code module} that rules out {@code export =}; empty if nothing. */
  static String obstacleIn(Unit unit) {
    for (Node use : unit.bindings().globals().getOrDefault("module", List.of())) {
      if (Targets.isAssigned(use) && !keepsValue(use.parent())) {
        return "an assignment to `module`";
      }
      if (use.role() == Role.ARGUMENT && locksExports(use.parent())) {
        return "a read-only `module.exports`";
      }
    }
    return "";
  }

  /** As {@code module = module || {}} does. */
  private static boolean keepsValue(Node assignment) {
    Node value = assignment.find(Role.VALUE);
    return value != null
        && (!assignment.text().equals("=")
            || SyntaxQuestions.outcomes(value).stream()
                .anyMatch(it -> it.source().equals("module")));
  }

  private static boolean locksExports(Node call) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    Node callee = call.find(Role.CALLEE);
    return callee != null
        && callee.is(Kind.MEMBER)
        && (callee.text().matches("freeze|defineProperties")
            || (callee.text().equals("defineProperty")
                && arguments.size() > 1
                && arguments.get(1).text().equals("exports")));
  }
}
