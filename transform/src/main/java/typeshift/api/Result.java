package typeshift.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.AtomicWrite;
import typeshift.internal.output.FileChange;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.project.Encoding;

/** What a migration comes to. Nothing is on the disk until {@link #write} is called. */
public final class Result {
  /**
   * One file of the result. Paths are absolute.
   *
   * @param original the file that it replaces; empty if it is new
   * @param text without a byte order mark
   */
  public record Change(Optional<Path> original, Path path, String text) {}

  private final Outcome outcome;
  private final List<Diagnostic> diagnostics;

  Result(List<Message> earlier, Outcome outcome) {
    this.outcome = outcome;
    this.diagnostics =
        Stream.concat(earlier.stream(), outcome.messages().stream()).map(Diagnostic::of).toList();
  }

  /** The files that are renamed, edited or created, in the order of their paths. */
  public List<Change> changes() {
    return outcome.changes().stream().map(Result::change).toList();
  }

  private static Change change(FileChange change) {
    return new Change(
        Optional.ofNullable(change.source()), change.target(), Encoding.textOf(change.after()));
  }

  /** The errors, findings and notices. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Whether tsc checked the result. */
  public boolean isVerified() {
    return outcome.summary().verified();
  }

  /** Whether a file was refused, or tsc still finds errors. */
  public boolean hasErrors() {
    return outcome.hasErrors();
  }

  /**
   * Makes all of the changes, or none.
   *
   * @throws RefusedException if a file has changed since it was read, or the disk refuses
   */
  public void write() throws RefusedException {
    try {
      AtomicWrite.apply(outcome.root(), outcome.toWrite());
    } catch (RefusalException e) {
      throw new RefusedException(Diagnostic.of(e.reason()));
    }
  }
}
