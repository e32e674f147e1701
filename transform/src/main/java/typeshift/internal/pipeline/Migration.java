package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.project.ProjectFile;

/** The whole result of a run, before anything is written. */
public record Migration(List<Change> changes, List<Message> messages, Summary summary) {
  Migration with(List<Change> otherChanges, List<Message> otherMessages) {
    return new Migration(List.copyOf(otherChanges), List.copyOf(otherMessages), summary);
  }

  Migration and(List<Message> more) {
    return with(changes, Stream.concat(messages.stream(), more.stream()).toList());
  }

  /** A file's new text and name. A file that is created has no original. */
  public record Change(@Nullable ProjectFile original, Path target, String text) {}

  /** What was written, and what tsc said. The error counts mean nothing unless it was verified. */
  public record Summary(
      int slots,
      int typedSlots,
      int anys,
      int casts,
      int suppressions,
      boolean verified,
      int errorsBeforeRepair,
      int errorsLeft) {}
}
