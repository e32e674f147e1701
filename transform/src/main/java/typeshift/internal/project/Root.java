package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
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
        return root;
      }
      if (manifest != null && manifest.isPackage()) {
        return formatOnly == null ? root : formatOnly;
      }
      // A bare {"type": "module"} gives way to a configuration above it.
      formatOnly = formatOnly == null && manifest != null ? root : formatOnly;
    }
    return formatOnly;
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
    return Files.isRegularFile(inner.resolve(TsConfig.FILE))
        && (!hasConfig(folder) || TsConfig.hasReferences(folder.resolve(TsConfig.FILE)));
  }
}
