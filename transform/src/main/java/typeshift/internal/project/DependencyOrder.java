package typeshift.internal.project;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which projects of a run use which others: by name, by an alias or by a relative path. */
public final class DependencyOrder {
  private final Map<Path, Project> projects = new TreeMap<>();
  private final Map<String, Path> byName = new HashMap<>();
  private final Map<Path, Set<Path>> uses = new HashMap<>();
  private final Map<Path, Path> cycles = new HashMap<>();
  private final Packages packages = new Packages();

  public DependencyOrder(Collection<Project> all) {
    for (Project project : all) {
      projects.put(project.root(), project);
      uses.put(project.root(), new TreeSet<>());
      PackageJson manifest = packages.in(project.root());
      if (manifest != null) {
        byName.putIfAbsent(manifest.text("name"), project.root());
      }
    }
    if (all.size() > 1) {
      // Imports come first, so that a dependency that is only declared gives way in a cycle.
      projects.values().forEach(this::addImports);
      projects.keySet().forEach(this::addDeclared);
    }
  }

  private void addImports(Project project) {
    for (ProjectFile file : project.files()) {
      boolean byRequire = file.loader() == ProjectFile.Loader.NODE_COMMONJS;
      for (String specifier : Specifiers.in(file.text())) {
        Resolution found = project.resolver().resolve(specifier, file.path(), byRequire);
        Path used =
            found instanceof Resolution.Untyped code
                ? ownerOf(code.path())
                : found instanceof Resolution.Declarations types ? ownerOf(types.path()) : null;
        if (used != null && !add(project.root(), used)) {
          cycles.putIfAbsent(project.root(), used);
        }
      }
    }
  }

  private @Nullable Path ownerOf(Path file) {
    Path folder = Packages.isInstalled(file) ? null : file;
    while (folder != null && !projects.containsKey(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  private void addDeclared(Path root) {
    PackageJson manifest = packages.in(root);
    for (String name : manifest == null ? Set.<String>of() : manifest.dependencies().keySet()) {
      Optional.ofNullable(byName.get(name)).ifPresent(used -> add(root, used));
    }
  }

  /** False if the use would close a cycle, and is left out. */
  private boolean add(Path user, Path used) {
    Set<Path> direct = Objects.requireNonNull(uses.get(user));
    if (user.equals(used) || direct.contains(used)) {
      return true;
    }
    return !usedBy(used).contains(user) && direct.add(used);
  }

  /** The roots of the projects that one uses, however indirectly, each after its own. */
  public Set<Path> usedBy(Path root) {
    Set<Path> ordered = new LinkedHashSet<>();
    uses.getOrDefault(root, Set.of()).forEach(used -> visit(used, ordered));
    return ordered;
  }

  private void visit(Path root, Set<Path> ordered) {
    if (!ordered.contains(root)) {
      uses.getOrDefault(root, Set.of()).forEach(used -> visit(used, ordered));
      ordered.add(root);
    }
  }

  /** The projects, each after those that it uses. */
  List<Project> projects() {
    Set<Path> ordered = new LinkedHashSet<>();
    // The scripts of a package may name the files of those within it, so those come first.
    Set<Path> outer = new HashSet<>();
    for (Path root : projects.keySet()) {
      Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent).forEach(outer::add);
    }
    projects.keySet().stream()
        .filter(root -> !outer.contains(root))
        .forEach(root -> visit(root, ordered));
    new TreeSet<>(projects.keySet()).descendingSet().forEach(root -> visit(root, ordered));
    return ordered.stream().map(projects::get).toList();
  }

  /** A project that this one imports and that must come after it all the same. */
  public @Nullable Path skippedBy(Path root) {
    return cycles.get(root);
  }
}
