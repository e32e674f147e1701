package typeshift.internal.cli;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import typeshift.internal.message.Progress;

/** Shows the stage of a long step, how far it is, and the seconds. A short step shows nothing. */
final class ProgressLine extends TimerTask {
  private static final String ERASE = "\r\033[K";
  private static final int TICKS_PER_SECOND = 4;
  private static final int SECOND = 1000;

  /** A log keeps every line, so it gets few. */
  private static final int TICKS_PER_LOG_LINE = 2 * TICKS_PER_SECOND;

  private final Timer timer = new Timer("typeshift-progress", true);
  private final String activity;
  private final Progress progress;
  private final boolean overwrites;
  private final Consumer<String> terminal;
  private int ticks;
  private boolean isCleared;

  /** A line that overwrites itself, as on a terminal, or else one line after another. */
  ProgressLine(String activity, Progress progress, boolean overwrites, Consumer<String> terminal) {
    this.activity = activity;
    this.progress = progress;
    this.overwrites = overwrites;
    this.terminal = terminal;
  }

  void start() {
    timer.scheduleAtFixedRate(this, SECOND / TICKS_PER_SECOND, SECOND / TICKS_PER_SECOND);
  }

  @Override
  public synchronized void run() {
    if (isCleared || ++ticks < TICKS_PER_SECOND) {
      return;
    }
    String stage = progress.text();
    String line =
        activity + (stage.isEmpty() ? "" : ": " + stage) + "… " + ticks / TICKS_PER_SECOND + " s";
    if (overwrites) {
      terminal.accept(ERASE + line);
    } else if (ticks % TICKS_PER_LOG_LINE == 0) {
      terminal.accept(line + "\n");
    }
  }

  synchronized void clear() {
    timer.cancel();
    isCleared = true;
    if (overwrites && ticks >= TICKS_PER_SECOND) {
      terminal.accept(ERASE);
    }
  }
}
