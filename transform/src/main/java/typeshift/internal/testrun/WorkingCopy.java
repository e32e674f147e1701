package typeshift.internal.testrun;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.Relocation;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Git;
import typeshift.internal.project.GitIgnore;
import typeshift.internal.project.Monorepo;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Workers;

/**
 * What is copied for a command to run in: each project's repository or workspace, with its
 * installed packages. Those are real copies, since tools keep caches there and find the project
 * from there.
 */
final class WorkingCopy {
  static final int LARGEST_IGNORED_MEGABYTES = 200;

  private static final String MODULES = "node_modules";
  private static final int COPIERS = 8;

  private final List<Path> workspaces = new ArrayList<>();
  private final List<Path> tops = new ArrayList<>();
  private final Set<Path> leftOut = new TreeSet<>();
  private final Path base;

  WorkingCopy(List<Path> roots) {
    Set<Path> candidates = new TreeSet<>();
    for (Path root : roots) {
      Path workspace = Objects.requireNonNullElse(Monorepo.around(root, new Packages()), root);
      if (!workspaces.contains(workspace)) {
        workspaces.add(workspace);
        Git git = Git.around(workspace);
        candidates.add(git == null || git.ignores(workspace) ? workspace : git.top());
      }
    }
    for (Path candidate : candidates) {
      if (!holds(candidate)) {
        tops.add(candidate);
      }
    }
    List<Path> folders = new ArrayList<>(tops);
    modulesAbove().forEach(modules -> folders.add(FileNames.folder(modules)));
    base = FileNames.folder(FileNames.commonFolder(folders));
  }

  /** Whether the copy has a counterpart of the path. */
  boolean holds(Path path) {
    return tops.stream().anyMatch(path::startsWith);
  }

  /** The large, ignored files and folders that the last copy lacks. */
  Set<Path> leftOut() {
    return leftOut;
  }

  /** Node looks for packages in every folder above. Those belong to no project, and are linked. */
  private Set<Path> modulesAbove() {
    Set<Path> found = new TreeSet<>();
    for (Path top : tops) {
      for (Path folder = top.getParent(); folder != null; folder = folder.getParent()) {
        if (Files.isDirectory(folder.resolve(MODULES))) {
          found.add(folder.resolve(MODULES));
        }
      }
    }
    return found;
  }

  /** Makes the copy within a temporary folder, with the changes made. */
  Relocation make(Path temporary, List<FileChange> changes) throws IOException {
    Relocation relocation = new Relocation(base, temporary.resolve("copy"));
    List<Path> files = new ArrayList<>();
    for (Path top : tops) {
      Files.createDirectories(relocation.of(top));
      Git git = Git.around(top);
      if (git != null && git.top().equals(top)) {
        git.shareWith(relocation.of(top));
      }
      gather(top, GitIgnore.within(top), relocation, files);
    }
    for (Path modules : modulesAbove()) {
      relocation.link(modules);
    }
    Set<Path> replaced = new HashSet<>();
    for (FileChange change : changes) {
      relocation.write(change);
      replaced.add(Objects.requireNonNullElse(change.source(), change.target()));
    }
    files.removeIf(replaced::contains);
    for (Optional<IOException> failure :
        Workers.map(files, COPIERS, file -> copy(file, relocation))) {
      if (failure.isPresent()) {
        throw failure.get();
      }
    }
    return relocation;
  }

  /**
   * Makes the folders, and lists their files and links.
   *
   * @param ignored null within a folder that is copied whole
   */
  private void gather(
      Path folder, @Nullable GitIgnore ignored, Relocation relocation, List<Path> files)
      throws IOException {
    Files.createDirectories(relocation.of(folder));
    for (Path entry : entries(folder)) {
      boolean isFolder = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
      // A .git that is a file leads to the original's repository. TMPDIR may lie in the project.
      if (entry.endsWith(".git") || entry.equals(FileNames.folder(relocation.to()))) {
        continue;
      }
      boolean isInstalled = entry.endsWith(MODULES) && isNeeded(folder);
      boolean isIgnored =
          ignored != null
              && ignored.ignores(entry, isFolder)
              && workspaces.stream().noneMatch(it -> it.startsWith(entry));
      if (isIgnored && !isInstalled && isLarge(entry)) {
        leftOut.add(entry);
      } else if (isFolder) {
        boolean isWhole = ignored == null || isIgnored || isInstalled;
        gather(
            entry,
            isWhole ? null : Objects.requireNonNull(ignored).enter(entry),
            relocation,
            files);
      } else if (Files.isSymbolicLink(entry) || Files.isRegularFile(entry)) {
        files.add(entry);
      }
    }
  }

  private boolean isNeeded(Path folder) {
    return workspaces.stream().anyMatch(it -> it.startsWith(folder) || folder.startsWith(it));
  }

  private static boolean isLarge(Path path) throws IOException {
    long left = (long) LARGEST_IGNORED_MEGABYTES << 20;
    Deque<Path> pending = new ArrayDeque<>(List.of(path));
    while (left >= 0 && !pending.isEmpty()) {
      Path next = pending.pop();
      if (Files.isDirectory(next, LinkOption.NOFOLLOW_LINKS)) {
        pending.addAll(entries(next));
      } else if (!Files.isSymbolicLink(next)) {
        left -= next.toFile().length();
      }
    }
    return left < 0;
  }

  /** What the user cannot read, their tests cannot either. */
  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (AccessDeniedException | NoSuchFileException e) {
      return List.of();
    }
  }

  private Optional<IOException> copy(Path file, Relocation relocation) {
    try {
      if (Files.isSymbolicLink(file) || Files.isReadable(file)) {
        relocation.copy(file, this::holds);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    }
  }
}
