package typeshift.internal.solution;

import java.util.List;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;

/**
 * A place where the code names an object, and needs another type for it than it was declared with.
 *
 * @param subject a variable, {@code this}, or {@code items[i]}
 * @param value its value there, as the code first had it
 * @param root where the body gets the object
 * @param path the property that matters, or empty if the whole object does
 * @param causes the calls, writes and deletes of this body that made the difference
 * @param isCertain whether one of the causes has happened on every way here
 */
public record Mention(
    Node subject,
    Op value,
    Op root,
    Form form,
    AccessPath path,
    Delta delta,
    List<Op> causes,
    boolean isCertain) {

  /** What the code does there. */
  public enum Form {
    WHOLE,
    READ,
    WRITE,
    DELETE,
    /** A loop over fixed keys, which are those of the delta, reads or writes it. */
    EACH_KEY
  }
}
