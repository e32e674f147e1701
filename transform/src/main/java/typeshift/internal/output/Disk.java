package typeshift.internal.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import org.jspecify.annotations.Nullable;

/** The operations that change the user's folders. Tests make each of them fail in turn. */
class Disk {
  /** Creates a file, never over another, with the owner and mode of the model if there is one. */
  void create(Path path, byte[] bytes, @Nullable Path model) throws IOException {
    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      if (model != null) {
        copyAccess(model, path);
      }
      append(file, bytes);
    }
  }

  /** How many files to create at a time. Each waits for the disk, which serves many in one go. */
  int writers() {
    return 16;
  }

  /** Returns once the bytes are on the disk. */
  void append(FileChannel file, byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      file.write(buffer);
    }
    file.force(false);
  }

  /** Renames a file within its folder, never over another. */
  void move(Path from, Path to) throws IOException {
    Files.move(from, to);
  }

  void delete(Path path) throws IOException {
    Files.deleteIfExists(path);
  }

  private static void copyAccess(Path model, Path path) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
    PosixFileAttributes actual = view.readAttributes();
    if (!actual.permissions().equals(wanted.permissions())) {
      view.setPermissions(wanted.permissions());
    }
    try {
      if (!actual.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!actual.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
    } catch (FileSystemException e) {
      // Only root may give a file away. For anyone else it becomes theirs, as with an editor.
    }
  }
}
