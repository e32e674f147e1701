package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One pass of module resolution: from a path or a package's subpath to a file that exists.
 *
 * @param redirect gives the file to try in the place of one that is named
 */
record FileSearch(
    Goal goal, Set<String> conditions, Packages packages, UnaryOperator<Path> redirect) {

  /** The files that a pass accepts. */
  enum Goal {
    /** TypeScript and declarations, as tsc's first pass over node_modules. */
    TYPES,
    /** What runs, or the TypeScript that stands in for it. */
    CODE
  }

  private static final List<String> TYPED = List.of(".ts", ".tsx", ".d.ts");
  private static final List<String> UNTYPED =
      List.of(".js", ".jsx", ".json", ".mjs", ".cjs", ".mts", ".cts");

  FileSearch(Goal goal, Set<String> conditions, Packages packages) {
    this(goal, conditions, packages, UnaryOperator.identity());
  }

  @Nullable Path fileOrFolder(Path folder, String relative) {
    Path path = FileNames.resolve(folder, relative);
    if (path == null) {
      return null;
    }
    boolean namesFolder = relative.endsWith("/") || relative.endsWith(".");
    Path file = namesFolder ? null : file(path);
    return file != null || !path.toFile().isDirectory() ? file : folder(path);
  }

  private @Nullable Path file(Path named) {
    Path path = redirect.apply(named);
    List<Path> candidates = new ArrayList<>();
    if (FileNames.isJavaScript(path)) {
      candidates.add(FileNames.renamed(path));
      if (FileNames.extension(path).equals(".js")) {
        candidates.add(FileNames.withExtension(path, ".tsx"));
      }
      candidates.add(FileNames.declarationsOf(path));
    }
    if (goal == Goal.CODE || FileNames.isTypeScript(path)) {
      candidates.add(path);
    }
    TYPED.forEach(extension -> candidates.add(path.resolveSibling(path + extension)));
    if (goal == Goal.CODE) {
      UNTYPED.forEach(extension -> candidates.add(path.resolveSibling(path + extension)));
    }
    return candidates.stream().filter(file -> file.toFile().isFile()).findFirst().orElse(null);
  }

  private @Nullable Path folder(Path folder) {
    PackageJson owner = packages.in(folder);
    List<String> entries = new ArrayList<>();
    if (owner != null) {
      List<String> fields =
          goal == Goal.TYPES ? List.of("types", "typings", "main") : List.of("main", "module");
      fields.stream().map(owner::text).filter(entry -> !entry.isEmpty()).forEach(entries::add);
      if (goal == Goal.TYPES) {
        String first = entries.isEmpty() ? "index" : entries.get(0).replaceFirst("^\\./", "");
        entries.addAll(0, Subpaths.versioned(owner, first));
      }
    }
    entries.add("index");
    return first(entries, entry -> entry(folder, entry));
  }

  /** An entry that is a folder has an index, but its package.json is not read in turn. */
  private @Nullable Path entry(Path folder, String entry) {
    Path path = FileNames.resolve(folder, entry);
    Path file = path == null ? null : file(path);
    return file != null || path == null ? file : file(path.resolve("index"));
  }

  /** Finds a subpath, which is empty or starts with a slash, of the package in a folder. */
  @Nullable Path inPackage(Path folder, String subpath) {
    PackageJson owner = packages.in(folder);
    Object exports = owner == null ? null : owner.fields().get("exports");
    if (exports != null && exports != Json.Null.VALUE) {
      return firstIn(folder, Subpaths.exported(exports, "." + subpath, conditions));
    }
    List<String> targets = new ArrayList<>();
    if (owner != null && goal == Goal.TYPES && !subpath.isEmpty()) {
      Subpaths.versioned(owner, subpath.substring(1))
          .forEach(target -> targets.add(FileNames.name(folder) + "/" + target));
    }
    targets.add(FileNames.name(folder) + subpath);
    return firstIn(FileNames.folder(folder), targets);
  }

  /** Finds a bare specifier in the node_modules folders that a folder sees. */
  @Nullable Path installed(String specifier, Path from) {
    String name = Packages.nameIn(specifier);
    String subpath = specifier.substring(name.length());
    List<String> names =
        goal == Goal.TYPES ? List.of(name, Packages.typesName(name)) : List.of(name);
    return first(
        Packages.moduleFolders(from),
        modules ->
            first(
                names,
                each -> {
                  Path folder = FileNames.resolve(modules, each);
                  return folder == null ? null : inInstalled(folder, subpath);
                }));
  }

  private @Nullable Path inInstalled(Path folder, String subpath) {
    LocalPackage local = packages.local(folder);
    Path source =
        local == null || !local.isBuilt()
            ? null
            : new FileSearch(goal, conditions, packages, local::sourceOf)
                .inPackage(local.folder(), subpath);
    return source != null ? source : inPackage(folder, subpath);
  }

  @Nullable Path firstIn(Path folder, List<String> targets) {
    return first(targets, target -> fileOrFolder(folder, target));
  }

  static <T> @Nullable Path first(List<T> choices, Function<T, @Nullable Path> search) {
    for (T choice : choices) {
      Path found = search.apply(choice);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
