package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The aid that {@code -Dtypeshift.debug=DIR} switches on: the time of each stage and the stack of
 * each failure go to standard error, and each round's files, errors and repairs into the folder.
 */
public final class Debug {
  private static final @Nullable String FOLDER = System.getProperty("typeshift.debug");

  private Debug() {}

  static boolean isOn() {
    return FOLDER != null;
  }

  /** Runs a stage, and prints how long it took. */
  public static <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    took(stage, start);
    return result;
  }

  static void took(String stage, long startNanos) {
    if (isOn()) {
      System.err.printf("debug: %6d ms  %s%n", (System.nanoTime() - startNanos) / 1_000_000, stage);
    }
  }

  public static void trace(Throwable failure) {
    if (isOn()) {
      failure.printStackTrace(System.err);
    }
  }

  /** Keeps a text under the folder, by a relative name. */
  static void keep(String name, Supplier<String> text) {
    if (FOLDER == null) {
      return;
    }
    try {
      Path file = Path.of(FOLDER).toAbsolutePath().resolve(name);
      Files.createDirectories(file.getParent());
      Files.writeString(file, text.get());
    } catch (IOException e) {
      System.err.println("debug: cannot keep " + name + ": " + e);
    }
  }
}
