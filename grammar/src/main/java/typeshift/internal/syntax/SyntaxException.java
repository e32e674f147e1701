package typeshift.internal.syntax;

/** The first reason why a text is not a program. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1;

  private final int start;
  private final int end;

  /** Names the cause and the span of text that shows it. */
  public SyntaxException(String message, int start, int end) {
    super(message, null, false, false);
    this.start = start;
    this.end = end;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }
}
