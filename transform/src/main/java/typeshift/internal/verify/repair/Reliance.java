package typeshift.internal.verify.repair;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.bind.Program;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Which names of members the project mostly uses without asking whether they are there. */
final class Reliance {
  private static final int MANY_USES = 20;

  private final Program program;
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, Integer> tests = new HashMap<>();
  private boolean isCounted;

  Reliance(Program program) {
    this.program = program;
  }

  /** Whether the value is assigned to such a member, whose every use would need an assertion. */
  boolean isOnTargetOf(Node value) {
    Node assignment = value.withParentheses().parent();
    if (!assignment.is(Kind.ASSIGNMENT) || !assignment.child(Role.TARGET).is(Kind.MEMBER)) {
      return false;
    }
    if (!isCounted) {
      program.units().forEach(unit -> unit.syntax().nodes(Kind.MEMBER).forEach(this::count));
      isCounted = true;
    }
    String name = assignment.child(Role.TARGET).text();
    int count = uses.getOrDefault(name, 0);
    return count >= MANY_USES && CommonCauses.outweighs(count, tests.getOrDefault(name, 0));
  }

  private void count(Node node) {
    if (Expressions.isTestedForPresence(node)) {
      tests.merge(node.text(), 1, Integer::sum);
    } else if (node.role() == Role.OBJECT) {
      uses.merge(node.text(), 1, Integer::sum);
    }
  }
}
