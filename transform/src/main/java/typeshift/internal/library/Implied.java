package typeshift.internal.library;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/**
 * The types that follow from how the project uses a library, as from a schema. {@link Library}
 * gives them as if they were written.
 *
 * @param types of parameters and expressions
 * @param bases of classes
 * @param receivers the {@code this} of functions
 */
public record Implied(Map<Node, Type> types, Map<Node, Type> bases, Map<Node, Type> receivers) {
  Implied() {
    this(new HashMap<>(), new HashMap<>(), new HashMap<>());
  }
}
