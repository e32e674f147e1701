package typeshift.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import typeshift.internal.message.Message;
import typeshift.internal.message.Progress;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.MessageText;
import typeshift.internal.output.Palette;

/** Results go to standard output; progress, messages and the summary go to standard error. */
final class Terminal {
  /** When to use colour. */
  enum Colour {
    AUTO,
    ALWAYS,
    NEVER
  }

  /** A long step. */
  interface Work<T> {
    T get() throws RefusalException;
  }

  private final Host host;
  private final Colour colour;
  private final boolean isQuiet;
  private final boolean logsProgress;

  Terminal(Host host, Colour colour, boolean isQuiet, boolean logsProgress) {
    this.host = host;
    this.colour = colour;
    this.isQuiet = isQuiet;
    this.logsProgress = logsProgress;
  }

  /** This terminal, not quiet. */
  Terminal aloud() {
    return new Terminal(host, colour, false, logsProgress);
  }

  /** The colours for results. */
  Palette palette() {
    return palette(host.outIsTerminal());
  }

  private Palette palette(boolean isTerminal) {
    boolean isWanted = host.environment().getOrDefault("NO_COLOR", "").isEmpty() && !isDumb();
    return new Palette(colour == Colour.AUTO ? isTerminal && isWanted : colour == Colour.ALWAYS);
  }

  private boolean isDumb() {
    return "dumb".equals(host.environment().get("TERM"));
  }

  /** How messages and their paths are printed. */
  MessageText text() {
    return new MessageText(host.workingFolder(), palette(host.errIsTerminal()));
  }

  void result(String text) {
    result(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Throws {@link UncheckedIOException} if the result cannot be delivered. */
  void result(byte[] bytes) {
    try {
      host.out().write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints a message; when quiet, only an error. */
  void report(Message message) {
    if (!isQuiet || message.isError()) {
      insist(text().of(message));
    }
  }

  /** Prints text unless quiet. */
  void tell(String text) {
    if (!isQuiet) {
      insist(text);
    }
  }

  void insist(String text) {
    try {
      host.err().write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      // There is nowhere left to say so, and the exit status still tells.
    }
  }

  /** Does the work, showing what it is and how long it has taken if someone is watching. */
  <T> T during(String activity, Work<T> work) throws RefusalException {
    boolean overwrites = host.errIsTerminal() && !isDumb();
    if (isQuiet || !(overwrites || logsProgress)) {
      return work.get();
    }
    try (Progress progress = Progress.watch()) {
      ProgressLine line = new ProgressLine(activity, progress, overwrites, this::insist);
      line.start();
      try {
        return work.get();
      } finally {
        line.clear();
      }
    }
  }
}
