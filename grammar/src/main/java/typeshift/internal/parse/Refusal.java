package typeshift.internal.parse;

import typeshift.internal.syntax.Node;

/** A syntax error on its way out through generated code, which allows no checked exception. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String reason;
  final int start;
  final int end;

  Refusal(String reason, int start, int end) {
    super(reason, null, false, false);
    this.reason = reason;
    this.start = start;
    this.end = end;
  }

  Refusal(String reason, Node node) {
    this(reason, node.start(), node.end());
  }

  Refusal(String reason, Lexeme token) {
    this(reason, token.start, token.end);
  }

  Refusal(String reason, Phrase phrase) {
    this(reason, phrase.from(), phrase.to());
  }
}
