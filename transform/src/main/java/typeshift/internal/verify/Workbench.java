package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.Project;
import typeshift.internal.project.Workers;

/**
 * The mirror of a project and the compiler that checks it. Both are made ready on another thread,
 * so that tsc reads its libraries while typeshift infers.
 */
public final class Workbench implements AutoCloseable {
  private final FutureTask<Compiler> preparation;

  /**
   * Starts the preparation.
   *
   * @param pinned the folder of the {@code typescript} package to use if the project has none
   * @param earlier the result of the packages of the workspace that were migrated before
   */
  public Workbench(Project project, @Nullable Path pinned, Overlay earlier) {
    preparation =
        new FutureTask<>(() -> new Compiler(project, Tsc.find(project.root(), pinned), earlier));
    Workers.begin(preparation);
  }

  /** Waits until the compiler is ready. */
  Compiler compiler() throws IOException, TscFailure {
    try {
      return preparation.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TscFailure("the wait for tsc was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TscFailure failure) {
        throw failure;
      } else if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  @Override
  public void close() {
    try {
      compiler().close();
    } catch (IOException | TscFailure e) {
      // Nothing was left open, and whoever needed the compiler has reported it.
      Debug.trace(e);
    }
  }
}
