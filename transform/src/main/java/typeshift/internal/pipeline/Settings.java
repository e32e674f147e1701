package typeshift.internal.pipeline;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import typeshift.internal.modernise.Modernisation;
import typeshift.internal.verify.Finish;

/**
 * The choices that change what a migration writes.
 *
 * @param tsc the folder of the pinned {@code typescript} package, if it is installed
 */
public record Settings(
    boolean verify, @Nullable Path tsc, Finish finish, Modernisation modernisation) {
  public Settings(boolean verify, @Nullable Path tsc) {
    this(verify, tsc, Finish.NONE, Modernisation.NONE);
  }
}
