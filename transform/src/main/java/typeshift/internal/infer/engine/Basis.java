package typeshift.internal.infer.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.solution.Certainty;

/**
 * What a value in a cell rests on. Whatever follows from a value rests on the same, so all that
 * came of a guess can be told from the facts beside it, and taken back.
 */
public final class Basis {
  static final Basis WRITTEN = new Basis(Certainty.WRITTEN, null);
  static final Basis FLOWED = new Basis(Certainty.FLOWED, null);

  /** A value that came to a cell in which this guess had already put it. */
  record Support(Cell cell, Atom atom, @Nullable Cell origin, Basis basis) {}

  public final Certainty certainty;

  /** The cell whose values were made up; null for a fact. */
  public final @Nullable Cell gap;

  /** For a guess that can still be withdrawn, the cells that it has reached; else null. */
  @Nullable List<Cell> reached;

  final List<Support> otherSupports = new ArrayList<>(0);

  private Basis(Certainty certainty, @Nullable Cell gap) {
    this.certainty = certainty;
    this.gap = gap;
  }

  /** The basis of values that enter at the cell. */
  public static Basis of(Cell gap, Certainty certainty) {
    if (certainty.isWeakerThan(Certainty.FLOWED)) {
      return new Basis(certainty, gap);
    }
    return certainty == Certainty.WRITTEN ? WRITTEN : FLOWED;
  }

  /** A guess that is withdrawn as soon as a more certain value gets to its cell. */
  public static Basis provisional(Cell gap) {
    Basis guess = new Basis(Certainty.GUESSED, gap);
    guess.reached = new ArrayList<>();
    gap.guess = guess;
    return guess;
  }

  /** What rests on both. Of two that are equally certain, this one. */
  Basis and(Basis other) {
    return other.certainty.isWeakerThan(certainty) ? other : this;
  }

  /**
   * The basis of a value once it has moved on: what is written in one place has flowed to the next.
   */
  Basis movedOn() {
    return this == WRITTEN ? FLOWED : this;
  }
}
