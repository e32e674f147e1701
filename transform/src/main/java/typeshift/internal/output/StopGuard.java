package typeshift.internal.output;

import java.io.InterruptedIOException;
import java.util.concurrent.CompletableFuture;

/** Makes Ctrl-C and SIGTERM wait until it is closed, so that a write can be undone first. */
public final class StopGuard implements AutoCloseable {
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final Thread hook = new Thread(this::hold, "typeshift-stop");
  private volatile boolean isStopped;

  /** If the process is ending already, the guard starts as stopped. */
  public StopGuard() {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      isStopped = true;
    }
  }

  private void hold() {
    isStopped = true;
    closed.join();
  }

  /** Fails as the disk would, once the process has been told to end. */
  void check() throws InterruptedIOException {
    if (isStopped) {
      throw new InterruptedIOException("typeshift was told to stop");
    }
  }

  @Override
  public void close() {
    closed.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The process is ending, and now may.
    }
  }
}
