package typeshift.internal.review;

import typeshift.internal.syntax.Node;

/** A stretch of a text, by offsets. */
public record Span(int start, int end) {
  static Span of(Node node) {
    return new Span(node.start(), node.end());
  }
}
