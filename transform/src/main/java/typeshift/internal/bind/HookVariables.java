package typeshift.internal.bind;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds a test's {@code let wrapper = null} that {@code beforeEach} assigns before every use. */
public final class HookVariables {
  private static final Set<String> HOOKS = Set.of("before", "beforeAll", "beforeEach");
  private static final Set<Kind> TESTS =
      EnumSet.of(Kind.IF, Kind.CONDITIONAL, Kind.UNARY, Kind.BINARY);

  private HookVariables() {}

  /** Whether the declarator's value is a {@code null} that the code neither sees nor looks for. */
  public static boolean hasPlaceholder(Node declarator, @Nullable Symbol variable) {
    Node value = declarator.find(Role.VALUE);
    if (variable == null
        || value == null
        || !value.is(Kind.NULL)
        || variable.form() != Symbol.Form.LET
        || declarator.find(Role.TYPE) != null) {
      return false;
    }
    List<Node> assignments =
        variable.writes().stream().map(Node::parent).filter(it -> it.is(Kind.ASSIGNMENT)).toList();
    return assignments.stream().anyMatch(it -> isInHook(it, variable))
        && assignments.stream().noneMatch(it -> it.child(Role.VALUE).is(Kind.NULL))
        && variable.references().stream().noneMatch(it -> maySeeNull(it, variable));
  }

  /** Whether it is a statement of a hook that runs before all tests in the variable's scope. */
  private static boolean isInHook(Node assignment, Symbol variable) {
    Node function = assignment.enclosingFunction();
    if (function.role() != Role.ARGUMENT) {
      return false;
    }
    Node call = function.parent();
    Node body = function.child(Role.BODY);
    return HOOKS.contains(call.child(Role.CALLEE).text())
        && call.enclosingFunction().equals(variable.owner())
        && (assignment.equals(body) || assignment.parent().parent().equals(body));
  }

  private static boolean maySeeNull(Node use, Symbol variable) {
    return TESTS.contains(use.parent().kind())
        || use.parent().has(Flag.OPTIONAL)
        || (!use.equals(variable.declaration())
            && use.enclosingFunction().equals(variable.owner()));
  }
}
