package typeshift.internal.output;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;

/**
 * Writes the migrated projects into another folder, and leaves the originals alone. The copy is
 * made under a hidden name, so that one that is cut off cannot pass for whole.
 */
public final class ProjectCopy {
  private static final Pattern DRAFT = Pattern.compile("\\.(\\d{1,18})\\.out\\.typeshift-new");

  private final List<Project> projects;
  private final Relocation relocation;
  private final StopGuard stop;

  private ProjectCopy(List<Project> projects, Relocation relocation, StopGuard stop) {
    this.projects = projects;
    this.relocation = relocation;
    this.stop = stop;
  }

  /** Refuses a destination that holds anything, so that a copy never overwrites a file. */
  public static void requireEmpty(Path out) throws RefusalException {
    String[] children = out.toFile().list((folder, name) -> !isAbandoned(name));
    if (Files.exists(out, LinkOption.NOFOLLOW_LINKS) && (children == null || children.length > 0)) {
      throw new RefusalException(
          Message.error("target-exists", Place.of(out), "it exists, and is not an empty folder")
              .withHelp("remove it, or name another folder"));
    }
  }

  /** Whether it is the draft of a run that was killed. */
  private static boolean isAbandoned(String name) {
    Matcher draft = DRAFT.matcher(name);
    return draft.matches()
        && ProcessHandle.of(Long.parseLong(draft.group(1)))
            .filter(owner -> !owner.equals(ProcessHandle.current()))
            .isEmpty();
  }

  /** Copies every file of the projects, which lie below the root, with the changes made. */
  public static void write(Path root, List<Project> projects, List<FileChange> changes, Path out)
      throws RefusalException {
    requireEmpty(out);
    // A folder that is there may be a mount or someone's working folder, and cannot be replaced.
    Path holder = Files.exists(out) ? out : FileNames.folder(out);
    Path draft = holder.resolve("." + ProcessHandle.current().pid() + ".out.typeshift-new");
    try (StopGuard stop = new StopGuard()) {
      try {
        stop.check();
        Files.createDirectories(holder);
        entries(holder).stream()
            .filter(it -> isAbandoned(FileNames.name(it)))
            .forEach(ProjectCopy::clear);
        Files.createDirectory(draft);
        new ProjectCopy(projects, new Relocation(root, draft), stop).fill(changes);
        publish(draft, out);
      } catch (IOException e) {
        throw new RefusalException("write-failed", out, "cannot write: " + Failures.cause(e));
      } finally {
        clear(draft);
      }
    }
  }

  private static void publish(Path draft, Path out) throws IOException {
    if (!draft.startsWith(out)) {
      Files.move(draft, out);
      return;
    }
    for (Path entry : entries(draft)) {
      Files.move(entry, out.resolve(FileNames.name(entry)));
    }
  }

  private void fill(List<FileChange> changes) throws IOException {
    Set<Path> unchanged = new TreeSet<>();
    for (Project project : projects) {
      project.files().forEach(file -> unchanged.add(file.path()));
      unchanged.addAll(project.otherFiles());
    }
    Set<Path> copied = new HashSet<>();
    for (Path file : unchanged) {
      for (Path at = file; at.startsWith(relocation.from()) && copied.add(at); ) {
        at = FileNames.folder(at);
      }
    }
    for (FileChange change : changes) {
      stop.check();
      relocation.write(change);
      unchanged.remove(Objects.requireNonNullElse(change.source(), change.target()));
    }
    for (Path file : unchanged) {
      stop.check();
      relocation.copy(file, copied::contains);
    }
    Set<Path> folders = new TreeSet<>(Set.of(relocation.from()));
    projects.forEach(project -> folders.add(project.root()));
    try {
      for (Path folder : folders) {
        if (Files.isDirectory(folder.resolve("node_modules"))) {
          linkDependencies(folder.resolve("node_modules"), copied);
        }
      }
    } catch (FileSystemException e) {
      // Windows lets few users make links. The copy is whole without them, and needs an install.
    }
  }

  /** One link does, unless a package of the workspace is installed, which must be the copy's. */
  private void linkDependencies(Path installed, Set<Path> copied) throws IOException {
    if (!leadsInto(installed, copied)) {
      relocation.link(installed);
    } else if (Files.isSymbolicLink(installed)) {
      relocation.copy(installed, copied::contains);
    } else {
      for (Path entry : entries(installed)) {
        linkDependencies(entry, copied);
      }
    }
  }

  private static boolean leadsInto(Path installed, Set<Path> copied) throws IOException {
    if (Files.isSymbolicLink(installed)) {
      return Files.exists(installed) && copied.contains(installed.toRealPath());
    }
    if (Files.isDirectory(installed)
        && FileNames.name(installed).matches("node_modules|\\.bin|@.*")) {
      for (Path entry : entries(installed)) {
        if (leadsInto(entry, copied)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  private static void clear(Path draft) {
    try (Stream<Path> paths = Files.walk(draft)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      // It has been published, or the failure that led here is the one to report.
    }
  }
}
