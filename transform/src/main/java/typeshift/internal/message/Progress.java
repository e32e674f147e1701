package typeshift.internal.message;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come. The stages report to the one that watches their thread, or the thread
 * that started it; when nobody watches, a report does nothing.
 */
public final class Progress implements AutoCloseable {
  /** The stages of a project, in order. A command may end before the last. */
  public enum Step {
    PARSING("parsing"),
    DECLARATIONS("reading declarations"),
    SHAPES("following objects"),
    INFERENCE("inferring types"),
    PLANNING("choosing annotations"),
    CHECKING("checking with tsc");

    private final String activity;

    Step(String activity) {
      this.activity = activity;
    }
  }

  /** The count of one stage. */
  public static final class Count {
    private final Step step;
    private final String detail;
    private final boolean isShown;
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicInteger total;

    private Count(Step step, String detail, int total, boolean isShown) {
      this.step = step;
      this.detail = detail;
      this.total = new AtomicInteger(total);
      this.isShown = isShown;
    }

    /** Counts one more as done, and passes on its result. */
    public <T> T done(T result) {
      done();
      return result;
    }

    public void done() {
      done.incrementAndGet();
    }

    /** For work that finds more work. */
    public void expectMore() {
      total.incrementAndGet();
    }

    private String text() {
      String howFar = isShown ? done + " of " + total + " " + detail : detail;
      return step.activity + (howFar.isEmpty() ? "" : ", " + howFar);
    }
  }

  private static final InheritableThreadLocal<Progress> WATCHER = new InheritableThreadLocal<>();

  private volatile @Nullable Count count;

  private Progress() {}

  /** Watches this thread and those that it starts, until closed. */
  public static Progress watch() {
    Progress progress = new Progress();
    WATCHER.set(progress);
    return progress;
  }

  /** Enters a stage that goes through so many things, such as "files". */
  public static Count counting(Step step, int total, String things) {
    return show(new Count(step, things, total, true));
  }

  /** Enters a stage whose work cannot be counted. The detail may be empty. */
  public static void enter(Step step, String detail) {
    show(new Count(step, detail, 0, false));
  }

  private static Count show(Count count) {
    Progress progress = WATCHER.get();
    if (progress != null) {
      progress.count = count;
    }
    return count;
  }

  /** Such as "parsing, 3 of 40 files"; empty before the first stage. */
  public String text() {
    Count present = count;
    return present == null ? "" : present.text();
  }

  @Override
  public void close() {
    WATCHER.remove();
  }
}
