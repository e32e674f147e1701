package typeshift.internal.message;

import java.nio.file.Path;

/** Ends a run, with nothing changed, for a cause that the user can mend. */
public final class RefusalException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Message reason;

  public RefusalException(Message reason) {
    super(reason.place().path() + ": " + reason.text(), null, false, false);
    this.reason = reason;
  }

  public RefusalException(String code, Path path, String text) {
    this(Message.error(code, Place.of(path), text));
  }

  public Message reason() {
    return reason;
  }
}
