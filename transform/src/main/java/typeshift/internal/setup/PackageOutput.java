package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the files of a migrated package lie, for the packages around it.
 *
 * @param renames the TypeScript file for each JavaScript name
 * @param top the folder whose layout the output has
 * @param out null if no tsc builds the package into a folder of its own
 * @param build the script that runs tsc
 */
public record PackageOutput(
    Path root,
    Map<Path, Path> renames,
    Path top,
    @Nullable Path out,
    String build,
    boolean hasCommonJs) {
  /** Where a file or folder lies once tsc has run. */
  Path built(Path source) {
    return out == null || !source.startsWith(top) ? source : out.resolve(top.relativize(source));
  }
}
