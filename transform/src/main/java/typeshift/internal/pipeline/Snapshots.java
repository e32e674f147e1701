package typeshift.internal.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;

/**
 * Jest and Vitest find a test's snapshots by the name of its file. Under a new name they would find
 * none, record whatever the code does, and pass.
 */
final class Snapshots {
  private Snapshots() {}

  /** The rename of the snapshots that belong to a renamed test. */
  static Optional<FileChange> following(FileChange test) throws RefusalException {
    Path source = test.source();
    if (source == null || !test.isRename()) {
      return Optional.empty();
    }
    Path from = of(source);
    if (!from.toFile().isFile()
        || Files.isSymbolicLink(from)
        || Files.isSymbolicLink(FileNames.folder(from))
        || Files.exists(of(test.target()), LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try {
      byte[] bytes = Files.readAllBytes(from);
      return Optional.of(new FileChange(from, of(test.target()), bytes, bytes));
    } catch (IOException e) {
      throw new RefusalException("unreadable", from, "cannot read it: " + Failures.cause(e));
    }
  }

  private static Path of(Path test) {
    return test.resolveSibling("__snapshots__").resolve(FileNames.name(test) + ".snap");
  }
}
