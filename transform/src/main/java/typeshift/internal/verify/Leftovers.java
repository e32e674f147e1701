package typeshift.internal.verify;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;

/** Removes the processes and folders that are still open when a signal ends the run. */
final class Leftovers {
  /** A process or folder that must not outlive the run. */
  interface Item {
    void remove();
  }

  interface Opener<T> {
    T open() throws IOException;
  }

  private static final Deque<Item> OPEN = new ArrayDeque<>();
  private static volatile boolean isEnding;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Leftovers::removeAll, "typeshift-leftovers"));
    } catch (IllegalStateException alreadyEnding) {
      isEnding = true;
    }
  }

  private Leftovers() {}

  /** Opens under the lock, so that no signal falls between the opening and the entry. */
  static <T extends Item> T open(Opener<T> opener) throws IOException {
    while (true) {
      synchronized (OPEN) {
        if (!isEnding) {
          T item = opener.open();
          OPEN.push(item);
          return item;
        }
      }
      stayIfEnding();
    }
  }

  static void close(Item item) {
    synchronized (OPEN) {
      if (OPEN.remove(item)) {
        item.remove();
      }
    }
    stayIfEnding();
  }

  /**
   * Never returns after a signal, or the run would take the loss for a failure of tsc, and go on.
   */
  static void stayIfEnding() {
    while (isEnding) {
      LockSupport.park();
    }
  }

  /** The newest goes first: a process before the folder that it writes into. */
  private static void removeAll() {
    isEnding = true;
    synchronized (OPEN) {
      while (!OPEN.isEmpty()) {
        OPEN.pop().remove();
      }
    }
  }
}
