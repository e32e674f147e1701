package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One pass of module resolution: from a path or a package's subpath to a file that exists.
 *
 * @param redirect gives the file to try in the place of one that is named
 */
record FileSearch(Goal goal, SearchRules rules, Packages packages, UnaryOperator<Path> redirect) {

  /** The files that a pass accepts. */
  enum Goal {
    /** TypeScript and declarations, exactly as tsc's first pass over node_modules. */
    TYPES,
    /** What runs, or the TypeScript that stands in for it. */
    CODE
  }

  private static final List<String> TYPED = List.of(".ts", ".tsx", ".d.ts");
  private static final List<String> UNTYPED =
      List.of(
          ".js", ".jsx", ".json", ".mjs", ".cjs", ".mts", ".cts", ".vue", ".js" + FlowFiles.SUFFIX);
  private static final Pattern EXTENSION = Pattern.compile("(\\.d(?=\\.[cm]?ts$))?\\.[^.]*$");

  FileSearch(Goal goal, Set<String> conditions, Packages packages) {
    this(goal, SearchRules.plain(conditions), packages, UnaryOperator.identity());
  }

  FileSearch redirected(UnaryOperator<Path> other) {
    return new FileSearch(goal, rules, packages, other);
  }

  FileSearch withAnyExtension() {
    return new FileSearch(goal, rules.withAnyExtension(), packages, redirect);
  }

  @Nullable Path fileOrFolder(Path folder, String relative) {
    Path path = FileNames.resolve(folder, relative);
    if (path == null) {
      return null;
    }
    boolean namesFolder = relative.endsWith("/") || relative.endsWith(".");
    Path file = namesFolder ? null : file(path, true);
    return file != null || !path.toFile().isDirectory() ? file : folder(path, true);
  }

  private @Nullable Path file(Path named, boolean addsExtension) {
    Path path = redirect.apply(named);
    String name = FileNames.name(path);
    Matcher last = EXTENSION.matcher(name);
    String extension = last.find() ? last.group() : "";
    String stem = name.substring(0, name.length() - extension.length());
    // An installed package runs as JavaScript, whatever lies beside that.
    boolean takesTypes = goal == Goal.TYPES || !Packages.isInstalled(path);
    Path found =
        takesTypes ? first(standIns(extension), other -> existing(path, stem, other)) : null;
    if (found == null && goal == Goal.CODE && !FileNames.isTypeScript(path)) {
      found = existing(path, stem, extension);
    }
    if (found == null && addsExtension && takesTypes) {
      found = first(TYPED, other -> existing(path, name, other));
    }
    return found == null && addsExtension && goal == Goal.CODE
        ? first(UNTYPED, other -> existing(path, name, other))
        : found;
  }

  /** The extensions that tsc tries in the place of one that is written. */
  private static List<String> standIns(String extension) {
    return switch (extension) {
      case ".js", ".ts", ".d.ts" -> TYPED;
      case ".jsx", ".tsx" -> List.of(".tsx", ".ts", ".d.ts");
      case ".mjs", ".mts", ".d.mts" -> List.of(".mts", ".d.mts");
      case ".cjs", ".cts", ".d.cts" -> List.of(".cts", ".d.cts");
      default -> List.of();
    };
  }

  private @Nullable Path existing(Path sibling, String stem, String extension) {
    return first(
        rules.suffixes(),
        suffix -> {
          Path file = FileNames.resolve(FileNames.folder(sibling), stem + suffix + extension);
          return file != null && file.toFile().isFile() ? file : null;
        });
  }

  /** A manifest that names declarations gets these, even if their source lies beside them. */
  private @Nullable Path named(Path path) {
    Path file = redirect.apply(path);
    Matcher last = EXTENSION.matcher(FileNames.name(file));
    return goal == Goal.TYPES && FileNames.isTypeScript(file) && last.find()
        ? existing(file, FileNames.name(file).substring(0, last.start()), last.group())
        : null;
  }

  private @Nullable Path folder(Path folder, boolean hasIndex) {
    PackageJson owner = packages.in(folder);
    List<String> fields =
        goal == Goal.TYPES ? List.of("typings", "types", "main") : List.of("main", "module");
    List<String> entries =
        fields.stream()
            .map(field -> owner == null ? "" : owner.text(field))
            .filter(entry -> !entry.isEmpty())
            .limit(goal == Goal.TYPES ? 1 : fields.size())
            .toList();
    boolean isExact = rules.needsExtensions() && owner != null && owner.isModule();
    String main = entries.isEmpty() ? "index" : entries.get(0).replaceFirst("^\\./", "");
    List<String> versioned = versioned(owner, main);
    Path found = first(versioned, entry -> entry(folder, entry, isExact));
    if (found != null || isFinal(versioned)) {
      return found;
    }
    found = first(entries, entry -> entry(folder, entry, isExact));
    return found != null || !hasIndex ? found : file(folder.resolve("index"), true);
  }

  /** Before version 7, tsc gives up where {@code typesVersions} leads to no file. */
  private boolean isFinal(List<String> versioned) {
    return !versioned.isEmpty() && rules.version() < 700;
  }

  private List<String> versioned(@Nullable PackageJson owner, String path) {
    return owner != null && goal == Goal.TYPES
        ? Subpaths.versioned(owner, path, rules.version())
        : List.of();
  }

  /** An entry that is a folder has an index, but its package.json is not read in turn. */
  private @Nullable Path entry(Path folder, String entry, boolean isExact) {
    Path path = FileNames.resolve(folder, entry);
    if (path == null) {
      return null;
    }
    Path found = named(path);
    found = found != null ? found : file(path, !isExact);
    return found != null || isExact ? found : file(path.resolve("index"), true);
  }

  /** Finds a subpath, which is empty or starts with a slash, of the package in a folder. */
  @Nullable Path inPackage(Path folder, String subpath) {
    PackageJson owner = packages.in(folder);
    Object exports = exportsIn(folder);
    if (exports != null) {
      return first(Subpaths.exported(exports, "." + subpath, rules), it -> target(folder, it));
    }
    if (subpath.isEmpty()) {
      Path file = rules.needsExtensions() ? null : file(folder, true);
      return file != null ? file : folder(folder, true);
    }
    String path = subpath.substring(1);
    Path inner = FileNames.resolve(folder, path);
    if (inner != null && packages.in(inner) != null) {
      Path file = file(inner, !rules.needsExtensions());
      return file != null ? file : folder(inner, !rules.needsExtensions());
    }
    List<String> versioned = versioned(owner, path);
    Path found = first(versioned, entry -> entry(folder, entry, rules.needsExtensions()));
    return found != null || isFinal(versioned)
        ? found
        : entry(folder, path, rules.needsExtensions());
  }

  /** A target in {@code exports} or {@code imports} names one file within its package. */
  @Nullable Path target(Path folder, String target) {
    Path path = target.startsWith("./") ? FileNames.resolve(folder, target) : null;
    if (path == null || !path.startsWith(folder)) {
      return null;
    } else if (goal == Goal.CODE) {
      return fileOrFolder(folder, target);
    }
    return FileNames.isTypeScript(redirect.apply(path)) ? named(path) : file(path, false);
  }

  /** Finds a bare specifier in the node_modules folders that a folder sees. */
  @Nullable Path installed(String specifier, Path from) {
    String name = Packages.nameIn(specifier);
    String subpath = specifier.substring(name.length());
    List<String> names =
        goal == Goal.TYPES ? List.of(name, Packages.typesName(name)) : List.of(name);
    for (Path modules : Packages.moduleFolders(from)) {
      for (String each : names) {
        Path folder = FileNames.resolve(modules, each);
        Path found = folder == null ? null : inInstalled(folder, subpath);
        if (found != null || (folder != null && isClosed(folder, subpath))) {
          return found;
        }
      }
    }
    return null;
  }

  private boolean isClosed(Path folder, String subpath) {
    Object exports = exportsIn(folder);
    return exports != null
        && Subpaths.exported(exports, "." + subpath, rules).contains(Subpaths.CLOSED);
  }

  private @Nullable Object exportsIn(Path folder) {
    PackageJson owner = rules.followsExports() ? packages.in(folder) : null;
    Object exports = owner == null ? null : owner.fields().get("exports");
    return exports == Json.Null.VALUE ? null : exports;
  }

  private @Nullable Path inInstalled(Path folder, String subpath) {
    LocalPackage local = packages.local(folder);
    Path source =
        local == null || !local.isBuilt()
            ? null
            : redirected(local::sourceOf).inPackage(local.folder(), subpath);
    return source != null ? source : inPackage(folder, subpath);
  }

  /** The first of the targets that {@code paths} gives. */
  @Nullable Path firstIn(Path folder, List<String> targets) {
    return first(
        targets,
        target -> {
          Path path = FileNames.resolve(folder, target);
          Path file = path == null ? null : named(path);
          return file != null ? file : fileOrFolder(folder, target);
        });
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
