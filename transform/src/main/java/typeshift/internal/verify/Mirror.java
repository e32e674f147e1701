package typeshift.internal.verify;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.LocalPackage;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;

/**
 * A temporary picture of the workspace with the result in it. A folder is real only if a file below
 * it differs; all else is a link to the original, through which nothing is ever written.
 */
final class Mirror implements AutoCloseable {
  private static final List<String> WORKSPACE_MARKS =
      List.of("package.json", "tsconfig.json", "tsconfig.base.json", "node_modules");

  private static final Pattern OUTPUT = Pattern.compile("\\.([cm]?jsx?|d\\.[cm]?ts|map|json)$");
  private static final long LARGEST_COPY = 1 << 18;

  private final Path workspace;
  private final TemporaryFolder temporary;
  private final Path top;
  private final boolean isDetached;
  private final Set<Path> realFolders = new LinkedHashSet<>();
  private final Map<Path, String> written = new HashMap<>();
  private final Set<Path> edited = new LinkedHashSet<>();
  private boolean isRearranged;

  /** Mirrors the workspace that holds the root and the files. */
  Mirror(Path root, Collection<Path> files) throws IOException {
    this(root, files, false);
  }

  private Mirror(Path root, Collection<Path> files, boolean isDetached) throws IOException {
    this.isDetached = isDetached;
    workspace = workspaceOf(root, files);
    temporary = TemporaryFolder.create();
    top = temporary.path().resolve("workspace");
  }

  /** The project as its compiler sees it, with the packages that were migrated before it. */
  static Mirror of(Project project, Overlay earlier) throws IOException {
    List<Path> paths = new ArrayList<>(project.options().scope().places());
    project.files().forEach(file -> paths.add(file.path()));
    paths.addAll(earlier.texts().keySet());
    Mirror mirror = new Mirror(project.root(), paths);
    try {
      mirror.prepare(project, earlier);
      return mirror;
    } catch (IOException | RuntimeException e) {
      mirror.close();
      throw e;
    }
  }

  private void prepare(Project project, Overlay earlier) throws IOException {
    lay(earlier);
    for (LocalPackage local : LocalPackage.usedBy(project)) {
      if (holds(local.folder()) && !local.folder().equals(project.root())) {
        makeReal(local.folder());
        boolean isMigrated =
            earlier.texts().keySet().stream().anyMatch(it -> it.startsWith(local.sources()));
        if (local.isBuilt() && (isMigrated || local.isTypeScript())) {
          showSourcesOf(local);
        }
      }
    }
    if (project.newConfig() != null) {
      put(project.config(), project.newConfig());
    }
  }

  /**
   * A mirror for a program that writes. It has copies of the small files in its real folders, among
   * which is any configuration, and no link but to installed packages.
   */
  static Mirror detached(Path root, Collection<Path> files) throws IOException {
    Mirror mirror = new Mirror(root, files, true);
    mirror.makeReal(root);
    return mirror;
  }

  /** Configuration and packages are looked up in every folder above, so the highest one counts. */
  private static Path workspaceOf(Path root, Collection<Path> files) {
    Path highest = root;
    for (Path folder = root; folder != null; folder = folder.getParent()) {
      Path candidate = folder;
      if (WORKSPACE_MARKS.stream().anyMatch(mark -> Files.exists(candidate.resolve(mark)))) {
        highest = folder;
      }
    }
    for (Path file : files) {
      while (!file.startsWith(highest) && highest.getParent() != null) {
        highest = highest.getParent();
      }
    }
    return highest;
  }

  /** The folder that stands for the workspace. */
  Path top() {
    return top;
  }

  /** A place for tsc's output, outside the picture. */
  Path log() {
    return temporary.path().resolve("tsc.log");
  }

  /** Whether the path lies in the workspace. */
  boolean holds(Path path) {
    return path.startsWith(workspace);
  }

  /** Where a path of the workspace lies in the mirror. */
  Path inside(Path path) {
    return top.resolve(workspace.relativize(path));
  }

  /** As {@link #inside(Path)}, for an absolute pattern that may hold a star. */
  String inside(String pattern) {
    String prefix = workspace.toString();
    return pattern.startsWith(prefix)
        ? top + "/" + pattern.substring(prefix.length()).replaceFirst("^[/\\\\]", "")
        : pattern;
  }

  /** The path that a place in the mirror stands for. */
  Path outside(Path path) {
    return path.startsWith(top) ? workspace.resolve(top.relativize(path)) : path;
  }

  /** The text of a configuration, with the absolute paths in it leading into the mirror. */
  String withPathsInside(String config) {
    return config.replace('"' + slashed(workspace), '"' + slashed(top));
  }

  /** Messages end up in comments and reports, which must be the same on every run. */
  TscError withoutFolders(TscError error, Path root) {
    String folder = slashed(inside(root));
    return error
        .replace(folder, "")
        .replace(folder.substring(0, folder.length() - 1) + "'", ".'")
        .replace(slashed(top), "");
  }

  private static String slashed(Path folder) {
    return folder.toString().replace('\\', '/').replaceFirst("/?$", "/");
  }

  void lay(Overlay overlay) throws IOException {
    for (Path gone : overlay.renamed().keySet()) {
      remove(gone);
    }
    for (Map.Entry<Path, String> file : overlay.texts().entrySet()) {
      put(file.getKey(), file.getValue());
    }
  }

  /** Gives the file this text in the mirror. */
  void put(Path path, String text) throws IOException {
    if (!text.equals(written.get(path))) {
      boolean isEdit = written.containsKey(path) && FileNames.isTypeScript(path);
      if (isEdit) {
        edited.add(inside(path));
      } else {
        remove(path);
      }
      Files.write(inside(path), text.getBytes(StandardCharsets.UTF_8));
      written.put(path, text);
    }
  }

  /** Takes the file out of the mirror. */
  void remove(Path path) throws IOException {
    makeReal(Objects.requireNonNull(path.getParent()));
    Files.deleteIfExists(inside(path));
    isRearranged = true;
    written.remove(path);
  }

  /** The sources that have a new text since the last call; null if more than that has changed. */
  @Nullable List<Path> takeEdits() {
    List<Path> taken = isRearranged ? null : List.copyOf(edited);
    edited.clear();
    isRearranged = false;
    return taken;
  }

  /** Gives the folder entries of its own, so that the links in it can be changed. */
  void makeReal(Path folder) throws IOException {
    if (realFolders.contains(folder)) {
      return;
    }
    if (!folder.equals(workspace)) {
      makeReal(Objects.requireNonNull(folder.getParent()));
    }
    Files.deleteIfExists(inside(folder));
    Files.createDirectory(inside(folder));
    realFolders.add(folder);
    isRearranged = true;
    for (Path entry : entries(folder)) {
      if (!isDetached || entry.endsWith("node_modules")) {
        Files.createSymbolicLink(inside(entry), entry);
      } else if (Files.isRegularFile(entry)
          && Files.isReadable(entry)
          && Files.size(entry) <= LARGEST_COPY) {
        Files.copy(entry, inside(entry));
      }
    }
  }

  /** Makes the folder safe for tsc to write into: what it may overwrite there becomes a copy. */
  void isolate(Path folder) throws IOException {
    makeReal(folder);
    for (Path entry : entries(inside(folder))) {
      if (Files.isSymbolicLink(entry) && OUTPUT.matcher(FileNames.name(entry)).find()) {
        Path original = Files.readSymbolicLink(entry);
        Files.delete(entry);
        if (Files.isRegularFile(original) && Files.isReadable(original)) {
          Files.write(entry, Files.readAllBytes(original));
        }
      }
    }
  }

  /** The same for an output folder and all below it. A link to a folder is no output, and goes. */
  void isolateAll(Path folder) throws IOException {
    isolate(folder);
    for (Path entry : entries(folder)) {
      boolean isForeign = entry.endsWith("node_modules") || entry.endsWith(".git");
      if (!Files.isDirectory(entry) || (isForeign && PackageJson.in(folder) != null)) {
        continue;
      }
      if ((isForeign || Files.isSymbolicLink(entry)) && !realFolders.contains(entry)) {
        remove(entry);
      } else {
        isolateAll(entry);
      }
    }
  }

  /** Lets the package's output folder show its sources, as tsc does for a project reference. */
  private void showSourcesOf(LocalPackage local) throws IOException {
    if (!realFolders.contains(local.output())) {
      remove(local.output());
      Files.createSymbolicLink(inside(local.output()), inside(local.sources()));
    }
  }

  /** Points each installed package that is a link to a changed folder at that folder's picture. */
  void relinkPackages() throws IOException {
    Path realWorkspace = workspace.toRealPath();
    for (Path folder : List.copyOf(realFolders)) {
      for (Path installed : packagesIn(folder.resolve("node_modules"))) {
        if (Files.isSymbolicLink(installed) && Files.exists(installed)) {
          Path source = workspace.resolve(realWorkspace.relativize(installed.toRealPath()));
          if (realFolders.contains(source)) {
            remove(installed);
            Files.createSymbolicLink(inside(installed), inside(source));
          }
        }
      }
    }
  }

  private static List<Path> packagesIn(Path modules) throws IOException {
    List<Path> packages = new ArrayList<>();
    for (Path entry : entries(modules)) {
      boolean isScope = String.valueOf(entry.getFileName()).startsWith("@");
      packages.addAll(isScope ? entries(entry) : List.of(entry));
    }
    return packages;
  }

  private static List<Path> entries(Path folder) throws IOException {
    if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  @Override
  public void close() {
    temporary.close();
  }
}
