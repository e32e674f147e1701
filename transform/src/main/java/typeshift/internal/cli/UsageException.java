package typeshift.internal.cli;

/** The arguments make no sense together. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String cause) {
    super(cause);
  }
}
