package typeshift.api;

/** A run could not be done, for a cause that the user can mend. No file's content is lost. */
public final class RefusedException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic reason;

  RefusedException(Diagnostic reason) {
    super(reason.toString());
    this.reason = reason;
  }

  public Diagnostic reason() {
    return reason;
  }
}
