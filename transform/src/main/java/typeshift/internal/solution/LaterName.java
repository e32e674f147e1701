package typeshift.internal.solution;

import java.util.List;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * A point from which on a variable holds values of its own, and can have a new name if they need
 * another type.
 *
 * @param start the target of the assignment there; or the first use of an array that has another
 *     kind of element from there on
 * @param uses the other identifiers that the new name would replace
 */
public record LaterName(Node start, List<Node> uses) {
  public boolean isAssignment() {
    return start.role() == Role.TARGET;
  }
}
