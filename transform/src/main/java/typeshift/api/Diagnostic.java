package typeshift.api;

import java.nio.file.Path;
import typeshift.internal.message.Message;
import typeshift.internal.output.MessageText;
import typeshift.internal.output.Palette;

/** An error, a finding or a notice. Its {@link #toString} is what the command would print. */
public final class Diagnostic {
  /** How much it matters. */
  public enum Severity {
    ERROR,
    WARNING,
    INFO
  }

  private final Message message;

  private Diagnostic(Message message) {
    this.message = message;
  }

  static Diagnostic of(Message message) {
    return new Diagnostic(message);
  }

  public Severity severity() {
    return Severity.valueOf(message.severity().name());
  }

  /** A stable code from the manual, such as {@code syntax}. */
  public String code() {
    return message.code();
  }

  public Path path() {
    return message.place().path();
  }

  /** Counts from 1; 0 where it is about a whole file or folder. */
  public int line() {
    return message.place().line();
  }

  /** Counts UTF-16 units from 1; 0 where the line is. */
  public int column() {
    return message.place().column();
  }

  /** The one sentence that says what is wrong. */
  public String text() {
    return message.text();
  }

  @Override
  public String toString() {
    return new MessageText(Path.of("").toAbsolutePath(), Palette.PLAIN).of(message).stripTrailing();
  }
}
