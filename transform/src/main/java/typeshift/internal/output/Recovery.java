package typeshift.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.Journal.Entry;
import typeshift.internal.output.Journal.Stage;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;

/** Finishes or undoes a write. It may itself be stopped at any point, and run again. */
public final class Recovery {
  private Recovery() {}

  /** Settles each write that was interrupted in one of the folders or above it, and says how. */
  public static List<Message> around(List<Path> folders) throws RefusalException {
    return around(folders, new Disk());
  }

  static List<Message> around(List<Path> folders, Disk disk) throws RefusalException {
    List<Message> messages = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path start : folders) {
      for (Path folder = start; folder != null && seen.add(folder); folder = folder.getParent()) {
        if (Files.exists(folder.resolve(Journal.FILE))) {
          messages.add(recover(folder, disk));
        }
      }
    }
    return messages;
  }

  private static Message recover(Path folder, Disk disk) throws RefusalException {
    try (Journal journal = Journal.reopen(folder, disk)) {
      journal.read();
      if (journal.stage() == Stage.FINISHED && isRestored(journal)) {
        journal.reopenSwap();
      }
      String outcome = journal.stage() == Stage.FINISHED ? "finished" : "undone";
      String text = "an earlier write was interrupted, and is now " + outcome;
      Message message = Message.warning("interrupted-write", Place.of(folder), text);
      for (Path kept : settle(journal, disk)) {
        message =
            message.withNote("a file was edited since, so both versions stay; see", Place.of(kept));
      }
      return message;
    } catch (IOException e) {
      String text = "cannot settle an interrupted write: " + Failures.cause(e);
      throw new RefusalException("interrupted-write", folder, text);
    }
  }

  /**
   * Whether every old name is back, as after `git checkout`, so that the user wants the write
   * undone. tsc's output may have the same names, but not the same bytes.
   */
  private static boolean isRestored(Journal journal) throws IOException {
    boolean isOriginal = false;
    for (Entry entry : journal.entries()) {
      Path source = entry.source();
      if (source != null && entry.isRename()) {
        if (!exists(source)) {
          return false;
        }
        isOriginal = isOriginal || areAlike(entry.saved(), source);
      }
    }
    return isOriginal;
  }

  /**
   * Leaves all of the new files or all of the old ones. Returns the extra versions that it kept.
   */
  static List<Path> settle(Journal journal, Disk disk) throws IOException {
    List<Path> kept = new ArrayList<>();
    for (Entry entry : journal.entries()) {
      if (journal.stage() == Stage.FINISHED) {
        disk.delete(entry.saved());
        continue;
      }
      if (journal.stage() == Stage.SWAPPING) {
        swapBack(entry, disk, kept);
      }
      disk.delete(entry.staged());
    }
    journal.remove();
    return kept;
  }

  private static void swapBack(Entry entry, Disk disk, List<Path> kept) throws IOException {
    Path source = entry.source();
    boolean isSaved = exists(entry.saved());
    boolean wasPlaced =
        !exists(entry.staged())
            && (source == null || isSaved || (entry.isRename() && exists(source)));
    if (wasPlaced && exists(entry.target())) {
      if (Fingerprint.of(Files.readAllBytes(entry.target())).equals(entry.digest())) {
        disk.delete(entry.target());
      } else if (!entry.target().equals(source)) {
        kept.add(entry.target());
      }
    }
    if (source == null || !isSaved) {
      return;
    }
    if (!exists(source)) {
      disk.move(entry.saved(), source);
    } else if (areAlike(entry.saved(), source)) {
      disk.delete(entry.saved());
    } else {
      // Under its hidden name it would be overlooked, and in the way of the next write.
      Path spare = source.resolveSibling(FileNames.name(source) + ".orig");
      for (int i = 2; exists(spare); i++) {
        spare = source.resolveSibling(FileNames.name(source) + ".orig" + i);
      }
      disk.move(entry.saved(), spare);
      kept.add(spare);
    }
  }

  /** Whether both are plain files with the same bytes. */
  static boolean areAlike(Path one, Path other) throws IOException {
    return Files.isRegularFile(one, LinkOption.NOFOLLOW_LINKS)
        && Files.isRegularFile(other, LinkOption.NOFOLLOW_LINKS)
        && Files.mismatch(one, other) < 0;
  }

  private static boolean exists(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }
}
