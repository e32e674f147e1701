package typeshift.internal.verify;

/** The reason why tsc gave no verdict. */
final class TscFailure extends Exception {
  private static final long serialVersionUID = 1;

  TscFailure(String reason) {
    super(reason, null, false, false);
  }
}
