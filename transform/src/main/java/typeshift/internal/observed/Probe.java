package typeshift.internal.observed;

import typeshift.internal.syntax.Node;

/**
 * A function whose calls are watched, or an expression whose values are.
 *
 * @param id the same for as long as its own code is, wherever that moves within its file
 */
public record Probe(Node node, String id) {
  public boolean isFunction() {
    return node.kind().isFunction();
  }

  /** Whether an id is a function's. */
  public static boolean namesFunction(String id) {
    return id.contains("() ");
  }
}
