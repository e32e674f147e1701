package typeshift.internal.cli;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;

/** One line that counts the seconds of a long step. A short step shows nothing. */
final class ProgressLine extends TimerTask {
  private static final String ERASE = "\r\033[K";
  private static final int SECOND = 1000;

  private final Timer timer = new Timer("typeshift-progress", true);
  private final String activity;
  private final Consumer<String> terminal;
  private int seconds;
  private boolean isCleared;

  ProgressLine(String activity, Consumer<String> terminal) {
    this.activity = activity;
    this.terminal = terminal;
    timer.scheduleAtFixedRate(this, SECOND, SECOND);
  }

  @Override
  public synchronized void run() {
    if (!isCleared) {
      terminal.accept(ERASE + activity + "… " + ++seconds + " s");
    }
  }

  synchronized void clear() {
    timer.cancel();
    isCleared = true;
    if (seconds > 0) {
      terminal.accept(ERASE);
    }
  }
}
