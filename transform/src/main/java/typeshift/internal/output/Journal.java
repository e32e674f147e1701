package typeshift.internal.output;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.PathPattern;
import typeshift.internal.syntax.SyntaxException;

/**
 * The record of a write in progress, which is also its lock. Its first line lists the files, and
 * each later one is a {@link Stage} that was reached. The system frees the lock of a run that dies.
 */
final class Journal implements AutoCloseable {
  static final String FILE = ".typeshift-journal";

  private static final String HEADING = "typeshift journal ";
  private static final int VERSION = 1;

  /** How far a write has come. */
  enum Stage {
    /** New texts are being written beside the files, which are untouched. */
    STAGING,
    /** Every new text is on the disk, and files are being swapped. */
    SWAPPING,
    /** Every file is in place, and the old ones are being removed. */
    FINISHED
  }

  /** One file of the write, with the digest of its new bytes. */
  record Entry(@Nullable Path source, Path target, String digest) {
    boolean isRename() {
      return source != null && !source.equals(target);
    }

    Path staged() {
      return aside(target, "new");
    }

    /** Where the source waits until the write is finished. */
    Path saved() {
      return aside(target, "old");
    }

    private static Path aside(Path path, String suffix) {
      // A hash keeps the name within the length that the file's own name was allowed.
      String name = FileNames.name(path);
      String stem =
          name.length() < 60 ? name : Fingerprint.of(name.getBytes(StandardCharsets.UTF_8));
      return path.resolveSibling("." + stem + ".typeshift-" + suffix);
    }
  }

  private final Path path;
  private final FileChannel channel;
  private final Disk disk;
  private List<Entry> entries = List.of();
  private Stage stage = Stage.STAGING;

  private Journal(Path path, FileChannel channel, Disk disk) {
    this.path = path;
    this.channel = channel;
    this.disk = disk;
  }

  /** Takes the lock for a new write. */
  static Journal create(Path folder, Disk disk) throws IOException, RefusalException {
    try {
      return lock(folder.resolve(FILE), StandardOpenOption.CREATE_NEW, disk);
    } catch (FileAlreadyExistsException e) {
      throw busy(folder);
    }
  }

  /** Takes the lock of a write that did not end. */
  static Journal reopen(Path folder, Disk disk) throws IOException, RefusalException {
    return lock(folder.resolve(FILE), StandardOpenOption.READ, disk);
  }

  private static Journal lock(Path path, StandardOpenOption how, Disk disk)
      throws IOException, RefusalException {
    FileChannel channel =
        FileChannel.open(path, how, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    boolean isOurs;
    try {
      isOurs = channel.tryLock() != null && Files.exists(path);
    } catch (OverlappingFileLockException e) {
      isOurs = false;
    }
    if (!isOurs) {
      channel.close();
      throw busy(FileNames.folder(path));
    }
    return new Journal(path, channel, disk);
  }

  private static RefusalException busy(Path folder) {
    return new RefusalException(
        Message.error("busy", Place.of(folder), "another run of typeshift is writing here")
            .withHelp("run again when it has ended"));
  }

  List<Entry> entries() {
    return entries;
  }

  Stage stage() {
    return stage;
  }

  void begin(List<Entry> all) throws IOException {
    Path folder = FileNames.folder(path);
    List<List<String>> rows = new ArrayList<>();
    for (Entry entry : all) {
      String source = entry.source() == null ? "" : FileNames.relative(folder, entry.source());
      rows.add(List.of(source, FileNames.relative(folder, entry.target()), entry.digest()));
    }
    append(HEADING + VERSION + " " + Json.print(rows));
    entries = all;
  }

  void reach(Stage next) throws IOException {
    long size = channel.size();
    try {
      append(next + "\n");
    } catch (IOException e) {
      // The line may be there although it was not confirmed, and the next run would believe it.
      channel.truncate(size);
      throw e;
    }
    stage = next;
  }

  /** Has a finished write settled as one that was cut off, and so undone. */
  void reopenSwap() {
    stage = Stage.SWAPPING;
  }

  private void append(String line) throws IOException {
    disk.append(channel, line.getBytes(StandardCharsets.UTF_8));
  }

  /** Reads what an earlier run wrote. A line without its end was never confirmed. */
  void read() throws IOException, RefusalException {
    String text =
        new String(Channels.newInputStream(channel).readAllBytes(), StandardCharsets.UTF_8);
    int firstEnd = text.indexOf('\n');
    if (firstEnd < 0) {
      return;
    }
    String start = HEADING + VERSION + " ";
    if (!text.startsWith(start)) {
      throw unusable("another version of typeshift wrote it");
    }
    try {
      if (!(Json.parse(text.substring(start.length(), firstEnd)) instanceof List<?> rows)) {
        throw unusable("it is damaged");
      }
      List<Entry> all = new ArrayList<>();
      for (Object row : rows) {
        all.add(entry(Json.strings(row)));
      }
      entries = all;
    } catch (SyntaxException | InvalidPathException e) {
      throw unusable("it is damaged");
    }
    for (Stage each : Stage.values()) {
      stage = text.contains("\n" + each + "\n") ? each : stage;
    }
  }

  private Entry entry(List<String> row) throws RefusalException {
    if (row.size() != 3) {
      throw unusable("it is damaged");
    }
    return new Entry(
        row.get(0).isEmpty() ? null : inside(row.get(0)), inside(row.get(1)), row.get(2));
  }

  /** A journal can arrive with a checkout, so it is trusted with nothing outside its folder. */
  private Path inside(String relative) throws RefusalException {
    Path folder = FileNames.folder(path);
    Path file = folder.resolve(relative).normalize();
    if (file.equals(folder) || !PathPattern.of(file).base().startsWith(folder)) {
      throw unusable("it names a file outside its folder");
    }
    return file;
  }

  private RefusalException unusable(String cause) {
    return new RefusalException(
        Message.error("interrupted-write", Place.of(path), "cannot use this journal: " + cause)
            .withHelp(
                "originals may lie in files named .*.typeshift-old; restore them, and delete it"));
  }

  void remove() throws IOException {
    disk.delete(path);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
