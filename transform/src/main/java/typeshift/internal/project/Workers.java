package typeshift.internal.project;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs work on threads whose stacks are deep enough for a walk over any syntax tree. */
public final class Workers {
  private static final long STACK_BYTES = 256L << 20;

  private Workers() {}

  /** Does the work on one such thread, and throws what it throws. */
  public static <R> R call(Supplier<R> work) {
    return start(work).get();
  }

  /** Starts the work on one such thread. Asking for its result waits, and throws what it threw. */
  public static <R> Supplier<R> start(Supplier<R> work) {
    FutureTask<R> task = new FutureTask<>(work::get);
    started(task, "typeshift-ahead");
    return () -> await(task);
  }

  /** Starts work that nobody waits for. */
  public static void begin(Runnable work) {
    started(work, "typeshift-ahead");
  }

  private static Thread started(Runnable work, String name) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Applies the function to each item in parallel. Results come in the order of the items. */
  public static <T, R> List<R> map(List<T> items, Function<? super T, ? extends R> function) {
    return map(items, Runtime.getRuntime().availableProcessors(), function);
  }

  /** As above, on so many threads, for work that mostly waits. */
  public static <T, R> List<R> map(
      List<T> items, int threads, Function<? super T, ? extends R> function) {
    List<FutureTask<R>> tasks = new ArrayList<>(items.size());
    items.forEach(item -> tasks.add(new FutureTask<>(() -> function.apply(item))));
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
            tasks.get(i).run();
          }
        };
    List<Thread> started = new ArrayList<>();
    for (int i = 0; i < Math.min(tasks.size(), threads); i++) {
      started.add(started(drain, "typeshift-" + i));
    }
    try {
      return tasks.stream().map(Workers::await).toList();
    } catch (OutOfMemoryError e) {
      // Work that went on would take the memory that the message needs.
      next.set(tasks.size());
      started.forEach(Workers::join);
      throw e;
    }
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static <R> R await(FutureTask<R> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
