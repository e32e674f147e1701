package typeshift.internal.infer.engine;

import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/** What the code does with a value, which says what the value must be. */
public sealed interface Use {
  Op op();

  /** A property is read into the cell, or written from it. */
  record Member(Op op, String name, Cell value) implements Use {
    public boolean isWrite() {
      return op.is(Code.WRITE);
    }
  }

  /** A property with a computed key is read, written or deleted. */
  record Keyed(Op op, Cell key, Cell value) implements Use {}

  record Called(Op op, Site site) implements Use {}

  record Iterated(Op op, Cell element) implements Use {}

  /** Its keys are listed, or its properties copied. */
  record Enumerated(Op op) implements Use {}

  /** It is added to an empty array, or its elements are, if it is an array. */
  record Spliced(Op op) implements Use {}

  /** It goes where a type is written or implied; a weak demand is one that would convert it. */
  record Expects(Op op, Type type, boolean weak, boolean isOptional) implements Use {

    /** For a place that must have a value. */
    public Expects(Op op, Type type, boolean weak) {
      this(op, type, weak, false);
    }
  }

  /** It is compared with, or added to, the other. */
  record Paired(Op op, Cell other) implements Use {}

  /** It is the key of a property of the object. */
  record AsKey(Op op, Cell object) implements Use {}

  /** It is asked whether it is of the sorts, or the one kind of object; the op is the yes side. */
  record Tested(Op op, int sorts, @Nullable Atom kind, Cell passed) implements Use {
    /** Whether the code goes on, and does not throw, with a value that fails. */
    public boolean survivesFailing() {
      return op.operand(0).users().stream()
          .noneMatch(
              it ->
                  it.is(Code.NARROW)
                      && it.test().equals(op.test().negated())
                      && it.block().isDoomed());
    }
  }

  /**
   * Its property of that name is compared with a literal; the op is the yes side, or the call of a
   * handler.
   */
  record Tagged(Op op, String name, Type tag, Cell passed) implements Use {}

  /** It is asked whether it is there at all; the op is the side where it is not. */
  record Probed(Op op, int sorts, boolean byTruth) implements Use {}
}
