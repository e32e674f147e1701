package typeshift.internal.solution;

import typeshift.internal.syntax.Node;

/**
 * One step in the reason for a type: a place in the code, and what happens there.
 *
 * @param certainty that of the value which this step brings in
 */
public record Cause(Node at, String text, Certainty certainty) {
  public Cause(Node at, String text) {
    this(at, text, Certainty.FLOWED);
  }
}
