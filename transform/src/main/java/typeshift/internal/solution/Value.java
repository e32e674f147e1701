package typeshift.internal.solution;

import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;

/**
 * What a write puts in a property: the value of an operation, its result if called, or a member.
 */
public record Value(Op op, Form form, String key) {
  /** How the value derives from the operation. */
  public enum Form {
    ITSELF,
    RESULT,
    MEMBER
  }

  public static Value of(Op op) {
    return new Value(op, Form.ITSELF, "");
  }

  // An enum's own hash differs from run to run.
  @Override
  public int hashCode() {
    return op.hashCode() * 31 + key.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value value
        && value.op == op
        && value.form == form
        && value.key.equals(key);
  }
}
