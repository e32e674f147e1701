package typeshift.internal.cli;

/** What the process ends with. */
final class ExitStatus {
  static final int DONE = 0;

  /** Some input was refused, errors remain, or a check found something. */
  static final int PROBLEMS = 1;

  static final int WRONG_USAGE = 2;
  static final int BUG = 3;

  private ExitStatus() {}
}
