package typeshift.internal.infer.engine;

/** Every number that bounds inference, or at which a heuristic changes its mind. */
public final class Limits {
  // The budget of work.

  /** One expression that causes more steps is followed no further. */
  public static final int STEPS_PER_PLACE = 40_000;

  /** The same, once the program as a whole has spent its share. */
  public static final int STEPS_WHEN_SCARCE = 500;

  /** A program's share, for each of its expressions. Most programs need a quarter of it. */
  public static final int STEPS_ON_AVERAGE = 20;

  /** So that the average does not bind in a small program. */
  public static final int STEPS_BESIDES = 500_000;

  /**
   * A copy that joins more pairs of objects is a helper that serves unrelated callers. It would
   * give each of its targets the properties of all its sources.
   */
  public static final int PAIRS_PER_COPY = 64;

  /** An object that is copied from more objects than this is some data of no one shape. */
  public static final int SOURCES_PER_OBJECT = 24;

  /** A type with more parts gets a name, so that types which hold it stay small. */
  public static final int PARTS_OF_UNNAMED_TYPE = 2_000;

  private Limits() {}
}
