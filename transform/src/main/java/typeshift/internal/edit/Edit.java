package typeshift.internal.edit;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/**
 * One change to a file, made by {@link Edits}. It says what goes where; the {@link Rewriter} finds
 * the offsets, and adds the parentheses, braces and semicolons that keep the meaning.
 *
 * <p>Its text is in the house style: {@code \n}, two spaces, double quotes and semicolons. The
 * rewriter adapts that to the file's {@link Habits}.
 *
 * @param node what the edit is attached to
 * @param start with {@code end}, the span of the forms that go by offset
 * @param opening what goes before the node, for the forms that surround one
 * @param owner the node whose choice this is
 * @param reason why the running code changes; null if only types do
 */
public record Edit(
    Form form,
    Node node,
    int start,
    int end,
    String opening,
    String text,
    Purpose purpose,
    Node owner,
    @Nullable String reason) {

  /** The reason on fields without {@code declare}, which no code can tell from none. */
  public static final String EARLY_FIELDS = "it declares the fields that the constructor assigns";

  /** Where the text goes. Of those that surround one node, an earlier form lies closer to it. */
  public enum Form {
    NON_NULL,
    /** An operator such as {@code as T}, after an expression. */
    CAST,
    /** Parameters before and after the author's. */
    PARAMETERS,
    /** The type of a name, or of the result after a parameter list. */
    ANNOTATE,
    WRAP,
    INSERT,
    REPLACE,
    /** A replacement that derives from the author's text, and is not adapted. */
    RESPELL,
    /** Lines after the file's header and directives. */
    TOP,
    /** Lines at the start of a block, a class or a function. */
    FIRST,
    ABOVE,
    BELOW,
    BOTTOM,
    SUPPRESS
  }

  /** What the edit is for, which the summary counts and a repair goes by. */
  public enum Purpose {
    ANNOTATION,
    CAST,
    DECLARATION,
    SUPPRESSION,
    MODULE_FORM,
    /** Keeps what the code did, where tsc would read or emit it differently. */
    COMPATIBILITY
  }

  /** This edit as a declared change of the running code, which the proof then allows. */
  public Edit atRunTime(String why) {
    return new Edit(form, node, start, end, opening, text, purpose, owner, why);
  }

  public Edit ownedBy(Node chooser) {
    return new Edit(form, node, start, end, opening, text, purpose, chooser, reason);
  }

  public Edit as(Purpose newPurpose) {
    return new Edit(form, node, start, end, opening, text, newPurpose, owner, reason);
  }

  public boolean isTypeOnly() {
    return reason == null;
  }
}
