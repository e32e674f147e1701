package typeshift.internal.infer.effects;

import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;

/**
 * One thing that an operation does with a followed object.
 *
 * @param operand which of the operation's operands the object is
 * @param path of the property that is read, written or deleted; for other forms, of the object
 * @param inner the parameter or the element that the object is handed to
 */
record ObjectUse(
    TrackedObject root,
    Form form,
    Op op,
    int operand,
    AccessPath path,
    @Nullable TrackedObject inner) {
  /** What is done. */
  enum Form {
    READ,
    WRITE,
    DELETE,
    /** The properties of another object are copied into it. */
    MERGE,
    /** It is an argument of a function whose effects are known. */
    PASS,
    /** A loop or a callback visits all its elements. */
    EACH,
    /** A variable gets it. */
    NAME,
    /** Its properties are copied or listed, and it is not kept. */
    COPY,
    /** Something takes it whatever its shape, as {@code console.log} does. */
    INSPECT,
    /** One of its methods is called. */
    RECEIVE,
    RETURN,
    /** It is stored, or handed to code that may store it. */
    KEEP
  }

  Op object() {
    return op.operand(operand);
  }

  boolean isChange() {
    return form == Form.WRITE || form == Form.DELETE || form == Form.MERGE;
  }

  /** Whether what gets the object depends on all of its shape. */
  boolean isWhole() {
    return switch (form) {
      case PASS, EACH, NAME, COPY, RECEIVE, RETURN, KEEP -> true;
      default -> false;
    };
  }

  @Override
  public int hashCode() {
    return op.hashCode() * 31 + operand;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }
}
