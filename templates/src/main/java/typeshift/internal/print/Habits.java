package typeshift.internal.print;

/**
 * How a file is written, for inserted code to follow.
 *
 * @param indent one level of indentation
 */
public record Habits(String indent, String newline, char quote, boolean semicolons) {
  /** For a file that shows no habits, or a new one. */
  public static final Habits DEFAULT = new Habits("  ", "\n", '"', true);
}
