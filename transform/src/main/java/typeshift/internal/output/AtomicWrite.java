package typeshift.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.Journal.Entry;
import typeshift.internal.output.Journal.Stage;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Workers;

/**
 * Changes all of the files or none. Each new text is first written beside its file; then each
 * original is moved aside and the new text moved in; only then are the originals removed.
 */
public final class AtomicWrite {
  private final Disk disk;
  private final StopGuard stop;
  private Path current;
  private volatile boolean hasFailed;

  private AtomicWrite(Path folder, Disk disk, StopGuard stop) {
    this.stop = stop;
    this.disk = disk;
    this.current = folder;
  }

  /** Applies changes that all lie below the folder, where the journal is kept. */
  public static void apply(Path folder, List<FileChange> changes) throws RefusalException {
    apply(folder, changes, new Disk());
  }

  static void apply(Path folder, List<FileChange> changes, Disk disk) throws RefusalException {
    if (changes.isEmpty()) {
      return;
    }
    try (StopGuard stop = new StopGuard()) {
      new AtomicWrite(folder, disk, stop).lockAndWrite(folder, changes);
    }
  }

  private void lockAndWrite(Path folder, List<FileChange> changes) throws RefusalException {
    try {
      stop.check();
      try (Journal journal = Journal.create(folder, disk)) {
        underLock(folder, changes, journal);
      }
    } catch (IOException e) {
      throw new RefusalException(failure(e).withNote("no file was changed", null));
    }
  }

  private void underLock(Path folder, List<FileChange> changes, Journal journal)
      throws RefusalException {
    Message failure = null;
    try {
      for (FileChange change : changes) {
        check(change, folder);
      }
      current = folder;
      journal.begin(changes.stream().map(AtomicWrite::entry).toList());
      stageAndSwap(changes, journal);
    } catch (IOException e) {
      failure = failure(e);
    } catch (RefusalException e) {
      failure = e.reason();
    } catch (RuntimeException | OutOfMemoryError e) {
      settle(journal, null);
      throw e;
    }
    settle(journal, failure);
  }

  private void settle(Journal journal, @Nullable Message failure) throws RefusalException {
    try {
      Recovery.settle(journal, disk);
    } catch (IOException e) {
      String next = journal.stage() == Stage.FINISHED ? "finishes" : "undoes";
      throw new RefusalException(
          Objects.requireNonNullElse(failure, failure(e))
              .withNote("nothing is lost, and the next run " + next + " the write", null));
    }
    if (failure != null) {
      throw new RefusalException(failure.withNote("no file was changed", null));
    }
  }

  private static Entry entry(FileChange change) {
    return new Entry(change.source(), change.target(), Fingerprint.of(change.after()));
  }

  private void check(FileChange change, Path folder) throws IOException, RefusalException {
    current = change.target();
    if (!FileNames.folder(current).toRealPath().startsWith(folder)) {
      throw new RefusalException("write-failed", current, "it lies outside the project");
    }
    if (change.source() != null) {
      requireUnchanged(change.source(), change.source(), change);
    }
    Entry entry = new Entry(change.source(), current, "");
    // Left by a write whose journal was cleaned away. Neither holds anything of the user's.
    if (Files.isRegularFile(entry.staged(), LinkOption.NOFOLLOW_LINKS)) {
      disk.delete(entry.staged());
    }
    if (change.source() != null && Recovery.areAlike(entry.saved(), change.source())) {
      disk.delete(entry.saved());
    }
    for (Path path : List.of(current, entry.staged(), entry.saved())) {
      if (!path.equals(change.source()) && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new RefusalException("target-exists", path, "a file of this name is in the way");
      }
    }
  }

  /** Waits for every file, even after a failure, so that none appears once the write is undone. */
  private void stage(List<FileChange> changes, List<Entry> entries) throws IOException {
    List<Optional<IOException>> failures =
        Workers.map(
            IntStream.range(0, entries.size()).boxed().toList(),
            disk.writers(),
            i -> stage(changes.get(i), entries.get(i)));
    for (int i = 0; i < entries.size(); i++) {
      if (failures.get(i).isPresent()) {
        current = entries.get(i).target();
        throw failures.get(i).get();
      }
    }
  }

  private Optional<IOException> stage(FileChange change, Entry entry) {
    boolean isDone = false;
    try {
      stop.check();
      if (!hasFailed) {
        disk.create(entry.staged(), change.after(), entry.source());
      }
      isDone = true;
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    } finally {
      if (!isDone) {
        hasFailed = true;
      }
    }
  }

  private void stageAndSwap(List<FileChange> changes, Journal journal)
      throws IOException, RefusalException {
    stage(changes, journal.entries());
    journal.reach(Stage.SWAPPING);
    for (int i = 0; i < changes.size(); i++) {
      Entry entry = journal.entries().get(i);
      current = entry.target();
      stop.check();
      if (entry.source() != null) {
        disk.move(entry.source(), entry.saved());
        // Only once it has been moved can no editor save over it unseen.
        requireUnchanged(entry.saved(), entry.source(), changes.get(i));
      }
      disk.move(entry.staged(), entry.target());
    }
    journal.reach(Stage.FINISHED);
  }

  private static void requireUnchanged(Path path, Path shown, FileChange change)
      throws IOException, RefusalException {
    if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
        || !Arrays.equals(Files.readAllBytes(path), change.before())) {
      throw new RefusalException(
          Message.error("changed-on-disk", Place.of(shown), "it changed while typeshift ran")
              .withHelp("run again"));
    }
  }

  private Message failure(IOException cause) {
    return Message.error(
        "write-failed", Place.of(current), "cannot write: " + Failures.cause(cause));
  }
}
