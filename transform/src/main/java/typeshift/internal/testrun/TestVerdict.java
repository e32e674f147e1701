package typeshift.internal.testrun;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;

/**
 * What the project's tests say of a result.
 *
 * @param before how many passed on the original, if the runner prints that
 * @param after how many passed on the result
 * @param copy the folder in which the command failed, which is kept; null if it passed
 */
public record TestVerdict(
    @Nullable Long before, @Nullable Long after, @Nullable Path copy, List<Message> messages) {
  public boolean hasPassed() {
    return copy == null;
  }
}
