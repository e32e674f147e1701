package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.verify.Overlay;
import typeshift.internal.verify.OwnBuild;

/** The whole result of a run, before anything is written. */
public record Migration(List<Change> changes, List<Message> messages, Summary summary) {
  Migration with(List<Change> otherChanges, List<Message> otherMessages) {
    return new Migration(List.copyOf(otherChanges), List.copyOf(otherMessages), summary);
  }

  Migration and(List<Message> more) {
    return with(changes, Stream.concat(messages.stream(), more.stream()).toList());
  }

  /** The renames and the new texts, for tsc to see before they are written. */
  Overlay overlay(Predicate<Path> isWanted) {
    Map<Path, Path> renamed = new TreeMap<>();
    Map<Path, String> texts = new TreeMap<>();
    for (Change change : changes) {
      if (isWanted.test(change.target())) {
        texts.put(change.target(), change.text());
      }
      ProjectFile original = change.original();
      if (original != null && !original.path().equals(change.target())) {
        renamed.put(original.path(), change.target());
      }
    }
    return new Overlay(renamed, texts, Set.of());
  }

  /** This result with what the project's own build says of it. */
  Migration judgedBy(OwnBuild.Review review) {
    Summary judged =
        new Summary(
            summary.slots(),
            summary.typedSlots(),
            summary.anys(),
            summary.casts(),
            summary.suppressions(),
            summary.commonJsForms(),
            review.hasRun(),
            summary.errorsBeforeRepair(),
            summary.errorsLeft() + review.errors());
    return new Migration(changes, messages, judged).and(review.messages());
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
      int commonJsForms,
      boolean verified,
      int errorsBeforeRepair,
      int errorsLeft) {}
}
