package typeshift.internal.syntax;

/** The span of a comment, with its delimiters. */
public record Comment(int start, int end, Style style) {
  /** How a comment is spelled. */
  public enum Style {
    LINE,
    BLOCK,
    /** A block comment that opens with two stars. */
    DOC,
    SHEBANG,
    /** The HTML forms that scripts allow. */
    HTML
  }
}
