package typeshift.internal.infer.constraints;

import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;

/**
 * A cell whose values may come from outside the code, so that only its uses can tell its type.
 *
 * @param depth how many guesses lead to it
 * @param owner the function whose caller supplies the values
 */
public record Gap(Cell cell, Kind kind, int depth, @Nullable Callable owner) {
  /** Where the values come from. */
  public enum Kind {
    PARAMETER,
    /** The {@code this} of a function that is no method. */
    SELF,
    /** A part of a guessed object, or a property that nothing writes. */
    PART,
    /** A value that a library gives as {@code any}. */
    OUTSIDE,
    /** The contents of a container that may just stay empty. */
    CONTENTS
  }

  public static Gap of(Cell cell, Kind kind) {
    return new Gap(cell, kind, 0, null);
  }

  static Gap partOf(Obj obj, Cell cell) {
    return new Gap(cell, Kind.PART, obj.guessDepth, obj.guessedFor);
  }
}
