package typeshift.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.RefusalException;

/**
 * A package that node_modules only links to, as in a workspace. Its entry points may name tsc's
 * output, which is stale or absent, so they are followed back to the sources.
 *
 * @param output where its tsc writes; the same as {@code sources} if that is no folder of its own
 */
public record LocalPackage(Path folder, Path sources, Path output) {
  /** The package behind an entry of node_modules; null if it is an installed one. */
  static @Nullable LocalPackage behind(Path installed, Packages packages) {
    try {
      Path folder = installed.toRealPath();
      return Packages.isInstalled(folder) ? null : at(folder, packages);
    } catch (IOException e) {
      return null;
    }
  }

  private static LocalPackage at(Path folder, Packages packages) {
    try {
      List<Path> usual = List.of(folder.resolve("src/index.ts"), folder.resolve("index.ts"));
      Path config = TsConfig.effective(folder.resolve(TsConfig.FILE), usual, packages);
      return of(folder, TsConfig.read(config, packages));
    } catch (RefusalException e) {
      return new LocalPackage(folder, folder, folder);
    }
  }

  public static LocalPackage of(Path folder, CompilerOptions options) {
    if (options.isOn("noEmit")
        || !(options.values().get("outDir") instanceof String out)
        || !FileNames.folder(Path.of(out)).startsWith(folder)) {
      return new LocalPackage(folder, folder, folder);
    }
    Path output = Path.of(out);
    if (options.values().get("rootDir") instanceof String sources) {
      return new LocalPackage(folder, Path.of(sources), output);
    }
    // Before version 6, tsc took the folder that holds all of the sources.
    boolean dropsSrc =
        Files.isDirectory(folder.resolve("src"))
            && targets(folder).stream().noneMatch(it -> it.startsWith(output.resolve("src")));
    return new LocalPackage(folder, dropsSrc ? folder.resolve("src") : folder, output);
  }

  /** Those that the project imports, and those that they depend on in turn. */
  public static List<LocalPackage> usedBy(Project project) {
    Set<String> names = new TreeSet<>();
    for (ProjectFile file : project.files()) {
      Specifiers.in(file.text()).stream()
          .filter(specifier -> !Specifiers.isRelative(specifier))
          .forEach(specifier -> names.add(Packages.nameIn(specifier)));
    }
    Set<LocalPackage> found = new LinkedHashSet<>();
    collect(names, project.root(), new Packages(), found);
    return List.copyOf(found);
  }

  private static void collect(
      Set<String> names, Path from, Packages packages, Set<LocalPackage> found) {
    for (String name : names) {
      PackageJson manifest = packages.installed(name, from);
      LocalPackage local = manifest == null ? null : packages.local(manifest.folder());
      if (manifest != null && local != null && found.add(local)) {
        collect(manifest.dependencies().keySet(), local.folder(), packages, found);
      }
    }
  }

  public boolean isBuilt() {
    return !output.equals(sources);
  }

  /** The source of a file in the output, by its JavaScript name. Any other file is its own. */
  public Path sourceOf(Path file) {
    if (!isBuilt() || !file.startsWith(output)) {
      return file;
    }
    Path source = sources.resolve(output.relativize(file));
    return source.resolveSibling(FileNames.name(source).replaceFirst("\\.d\\.([cm]?)ts$", ".$1js"));
  }

  /** Whether the source behind one of its entry points is TypeScript. */
  public boolean isTypeScript() {
    FileSearch search = new FileSearch(FileSearch.Goal.TYPES, Set.of(), new Packages());
    return targets(folder).stream()
        .map(target -> search.fileOrFolder(folder, sourceOf(target).toString()))
        .anyMatch(file -> file != null && !FileNames.isDeclarations(file));
  }

  private static List<Path> targets(Path folder) {
    PackageJson manifest = PackageJson.in(folder);
    return (manifest == null ? List.<String>of() : manifest.targets("main", "types", "exports"))
        .stream().map(it -> FileNames.resolve(folder, it)).filter(Objects::nonNull).toList();
  }
}
