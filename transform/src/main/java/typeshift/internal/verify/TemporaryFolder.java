package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A new folder in {@code TMPDIR}, which is deleted when it is closed or the run is stopped. */
public final class TemporaryFolder implements AutoCloseable, Leftovers.Item {
  /** After a signal, another thread may still be adding files. */
  private static final int ATTEMPTS = 20;

  private final Path path;
  private volatile boolean isKept;

  private TemporaryFolder(Path path) {
    this.path = path;
  }

  public static TemporaryFolder create() throws IOException {
    String named = System.getenv("TMPDIR");
    Path parent =
        Path.of(named == null || named.isEmpty() ? System.getProperty("java.io.tmpdir") : named);
    if (!Files.isDirectory(parent) || !Files.isWritable(parent)) {
      throw new IOException(parent + " is no folder that can be written to; set TMPDIR to one");
    }
    return Leftovers.open(
        () -> new TemporaryFolder(Files.createTempDirectory(parent, "typeshift").toRealPath()));
  }

  /** Absolute, and without links. */
  public Path path() {
    return path;
  }

  /** Leaves the folder on the disk, for the user to look at. */
  public void keep() {
    isKept = true;
  }

  @Override
  public void close() {
    Leftovers.close(this);
  }

  @Override
  public void remove() {
    for (int i = 0; i < ATTEMPTS && !isKept && Files.exists(path, LinkOption.NOFOLLOW_LINKS); i++) {
      try {
        // The walk does not follow links, so it stays inside the folder.
        Files.walkFileTree(path, new Deleter());
      } catch (IOException e) {
        Debug.trace(e);
      }
    }
  }

  private static final class Deleter extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      boolean unused = folder.toFile().setWritable(true);
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
      Files.deleteIfExists(file);
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure)
        throws IOException {
      Files.deleteIfExists(folder);
      return FileVisitResult.CONTINUE;
    }
  }
}
