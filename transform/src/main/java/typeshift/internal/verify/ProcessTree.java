package typeshift.internal.verify;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A process and all that it starts. They end when this is closed, or the run is stopped. */
public final class ProcessTree implements AutoCloseable, Leftovers.Item {
  private static final long POLL_MILLIS = 250;
  private static final long DYING_SECONDS = 2;

  private final Process process;
  private final @Nullable String mark;
  private final Set<ProcessHandle> seen = ConcurrentHashMap.newKeySet();

  private ProcessTree(Process process, @Nullable String mark) {
    this.process = process;
    this.mark = mark;
  }

  /** Starts a program that waits for its own children, such as tsc. */
  public static ProcessTree start(ProcessBuilder builder) throws IOException {
    return Leftovers.open(() -> new ProcessTree(builder.start(), null));
  }

  /**
   * Starts a user's command, which may leave processes in the background. Those lose their parent,
   * and are known by a variable that they inherit.
   */
  public static ProcessTree startCommand(ProcessBuilder builder) throws IOException {
    String mark = "TYPESHIFT_CHILD_" + UUID.randomUUID().toString().replace("-", "");
    builder.environment().put(mark, "1");
    return Leftovers.open(() -> new ProcessTree(builder.start(), mark));
  }

  public Process process() {
    return process;
  }

  /** Waits for the first process. False if the time ran out. */
  public boolean endsWithin(Duration limit) throws InterruptedIOException {
    long start = System.nanoTime();
    try {
      while (!process.waitFor(Math.min(POLL_MILLIS, limit.toMillis()), TimeUnit.MILLISECONDS)) {
        if (Duration.ofNanos(System.nanoTime() - start).compareTo(limit) >= 0) {
          return false;
        } else if (mark != null) {
          seen.removeIf(child -> !child.isAlive());
          process.descendants().forEach(seen::add);
        }
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the wait for it was interrupted");
    } finally {
      Leftovers.stayIfEnding();
    }
  }

  @Override
  public void close() {
    Leftovers.close(this);
  }

  @Override
  public void remove() {
    if (process.isAlive()) {
      process.descendants().forEach(seen::add);
    }
    // The parent goes first, so that it starts no next step.
    process.destroyForcibly();
    seen.forEach(ProcessHandle::destroyForcibly);
    if (mark != null) {
      ProcessHandle.allProcesses().filter(this::isMarked).forEach(ProcessHandle::destroyForcibly);
    }
    process.onExit().completeOnTimeout(process, DYING_SECONDS, TimeUnit.SECONDS).join();
  }

  /** Only Linux shows this. Elsewhere, the children that were seen during the wait must do. */
  private boolean isMarked(ProcessHandle other) {
    try {
      byte[] variables = Files.readAllBytes(Path.of("/proc/" + other.pid() + "/environ"));
      return new String(variables, StandardCharsets.ISO_8859_1).contains(mark + "=");
    } catch (IOException e) {
      return false;
    }
  }
}
