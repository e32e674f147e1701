package typeshift.internal.solution;

/** How inference came to know that a place can have a value, from the weakest to the strongest. */
public enum Certainty {
  /** A heuristic chose it, and other values would serve the code as well. */
  GUESSED,
  /** Nothing shows the value, but the code's uses of it ask for one like it. */
  DEMANDED,
  /** The value is made somewhere, and was followed to the place. */
  FLOWED,
  /** An annotation or a comment says so. */
  WRITTEN;

  public boolean isWeakerThan(Certainty other) {
    return compareTo(other) < 0;
  }
}
