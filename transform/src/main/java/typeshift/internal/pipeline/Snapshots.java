package typeshift.internal.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;

/**
 * Jest, Vitest and AVA find a test's snapshots by the name of its file. Under a new name they would
 * find none, record whatever the code does, and pass.
 */
final class Snapshots {
  /** AVA has three folders for them, and a report beside each. */
  private static final List<String> PLACES =
      List.of(
          "__snapshots__/%s.snap",
          "__snapshots__/%s.md", "snapshots/%s.snap", "snapshots/%s.md", "%s.snap");

  private Snapshots() {}

  /** The renames of the snapshots that belong to a renamed test. */
  static List<FileChange> following(FileChange test) throws RefusalException {
    Path source = test.source();
    List<FileChange> moves = new ArrayList<>();
    for (String place : source == null || !test.isRename() ? List.<String>of() : PLACES) {
      moved(of(Objects.requireNonNull(source), place), of(test.target(), place))
          .ifPresent(moves::add);
    }
    return moves;
  }

  private static Optional<FileChange> moved(Path from, Path to) throws RefusalException {
    if (!from.toFile().isFile()
        || Files.isSymbolicLink(from)
        || Files.isSymbolicLink(FileNames.folder(from))
        || Files.exists(to, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try {
      byte[] bytes = Files.readAllBytes(from);
      return Optional.of(new FileChange(from, to, bytes, bytes));
    } catch (IOException e) {
      throw new RefusalException("unreadable", from, "cannot read it: " + Failures.cause(e));
    }
  }

  private static Path of(Path test, String place) {
    return test.resolveSibling(place.formatted(FileNames.name(test)));
  }
}
