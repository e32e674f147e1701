package typeshift.internal.output;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;

/** Writes the migrated projects into another folder, and leaves the originals alone. */
public final class ProjectCopy {
  private final Path root;
  private final Path folder;

  private ProjectCopy(Path root, Path folder) {
    this.root = root;
    this.folder = folder;
  }

  /** Refuses a destination that holds anything, so that a copy never overwrites a file. */
  public static void requireEmpty(Path out) throws RefusalException {
    String[] children = out.toFile().list();
    if (Files.exists(out, LinkOption.NOFOLLOW_LINKS) && (children == null || children.length > 0)) {
      throw new RefusalException(
          Message.error("target-exists", Place.of(out), "it exists, and is not an empty folder")
              .withHelp("remove it, or name another folder"));
    }
  }

  /** Copies every file of the projects, which lie below the root, with the changes made. */
  public static void write(Path root, List<Project> projects, List<FileChange> changes, Path out)
      throws RefusalException {
    requireEmpty(out);
    boolean existed = Files.exists(out);
    try {
      Files.createDirectories(out);
      new ProjectCopy(root, out).fill(projects, changes);
    } catch (IOException e) {
      clear(out, existed);
      throw new RefusalException("write-failed", out, "cannot write: " + Failures.cause(e));
    }
  }

  private void fill(List<Project> projects, List<FileChange> changes) throws IOException {
    Set<Path> unchanged = new TreeSet<>();
    for (Project project : projects) {
      project.files().forEach(file -> unchanged.add(file.path()));
      unchanged.addAll(project.otherFiles());
    }
    for (FileChange change : changes) {
      new Disk().create(copyOf(change.target()), change.after(), change.source());
      unchanged.remove(Objects.requireNonNullElse(change.source(), change.target()));
    }
    for (Path file : unchanged) {
      Files.copy(file, copyOf(file), LinkOption.NOFOLLOW_LINKS);
    }
    for (Project project : projects) {
      linkDependencies(project.root().resolve("node_modules"));
    }
  }

  private Path copyOf(Path file) throws IOException {
    Path copy = folder.resolve(root.relativize(file));
    Files.createDirectories(FileNames.folder(copy));
    return copy;
  }

  private void linkDependencies(Path modules) throws IOException {
    try {
      if (Files.isDirectory(modules)) {
        Files.createSymbolicLink(copyOf(modules), modules);
      }
    } catch (FileSystemException e) {
      // Windows lets few users make links. The copy is whole without it, and needs an install.
    }
  }

  private static void clear(Path out, boolean keepFolder) {
    try (Stream<Path> paths = Files.walk(out)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        if (!keepFolder || !path.equals(out)) {
          Files.delete(path);
        }
      }
    } catch (IOException e) {
      // The failure that led here is the one to report.
    }
  }
}
