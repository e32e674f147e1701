package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The top folder of a project.
 *
 * @param isMarked whether a package.json or a configuration says so; if not, only what the user
 *     named belongs to the project
 * @param ignored what is ignored within it, if the walk of a workspace around it has found out
 */
record Root(Path folder, boolean isMarked, @Nullable GitIgnore ignored) {

  /** The nearest marked folder at or above this one, within its repository and below the home. */
  static @Nullable Root above(Path start, Packages packages) {
    Root formatOnly = null;
    for (Path folder : Repository.foldersAbove(start)) {
      Root root = new Root(folder, true, null);
      PackageJson manifest = packages.in(folder);
      if (hasConfig(folder)) {
        return manifest == null ? root.orExtended(packages) : root;
      }
      if (manifest != null && manifest.isPackage()) {
        return formatOnly == null ? root : formatOnly;
      }
      // A bare {"type": "module"} gives way to a configuration above it.
      formatOnly = formatOnly == null && manifest != null ? root : formatOnly;
    }
    return formatOnly;
  }

  /**
   * A configuration that only extends the one above, for files that this has too, is part of it.
   */
  private Root orExtended(Packages packages) {
    CompilerOptions own = TsConfig.readOrNull(folder.resolve(TsConfig.FILE));
    Root outer =
        own == null || Repository.foldersAbove(folder).size() < 2
            ? null
            : above(FileNames.folder(folder), packages);
    if (own == null || outer == null || outer.yieldsTo(folder, packages)) {
      return this;
    }
    Path config = outer.folder().resolve(TsConfig.FILE);
    CompilerOptions theirs =
        own.scope().configs().contains(config) ? TsConfig.readOrNull(config) : null;
    return theirs != null && theirs.scope().names(folder.resolve("index.ts")) ? outer : this;
  }

  private static boolean hasConfig(Path folder) {
    return Files.isRegularFile(folder.resolve(TsConfig.FILE))
        || Files.isRegularFile(folder.resolve(TsConfig.JAVASCRIPT_FILE));
  }

  /**
   * Whether a folder below this root is a project that this root's tsconfig.json does not govern.
   */
  boolean yieldsTo(Path inner, Packages packages) {
    PackageJson manifest = packages.in(inner);
    if (manifest != null && manifest.isPackage()) {
      return hasConfig(inner)
          || Monorepo.isAt(folder, packages)
          || !Files.exists(folder.resolve(TsConfig.FILE));
    }
    if (!Files.isRegularFile(inner.resolve(TsConfig.FILE))) {
      return false;
    }
    Path own = folder.resolve(TsConfig.FILE);
    CompilerOptions theirs = TsConfig.readOrNull(inner.resolve(TsConfig.FILE));
    if (theirs == null || TsConfig.hasReferences(own)) {
      return !hasConfig(folder) || TsConfig.hasReferences(own);
    }
    CompilerOptions ours = TsConfig.readOrNull(own);
    boolean isApart =
        ours == null
            ? !hasConfig(folder)
            : !ours.scope().names(inner.resolve("index.ts"))
                && !theirs.scope().configs().contains(own);
    return isApart && !leavesOutScripts(inner, theirs.scope());
  }

  /** A configuration for a few files does not make a project of the JavaScript beside them. */
  private static boolean leavesOutScripts(Path inner, BuildScope scope) {
    String[] names = scope.namesSingleFiles() ? inner.toFile().list() : null;
    return names != null
        && Stream.of(names)
            .map(inner::resolve)
            .filter(
                path -> FileNames.isJavaScript(path) && Stays.byName(path, inner, inner) == null)
            .anyMatch(path -> !scope.names(path) && !scope.names(FileNames.renamed(path)));
  }
}
