package typeshift.internal.project;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the JavaScript that {@code require} loads, where a resolver would give its types. */
public final class RequiredCode {
  private final FileSearch search =
      new FileSearch(FileSearch.Goal.CODE, Set.of("require", "node"), new Packages());

  /** The file that the specifier names in a file, if it is there. */
  public @Nullable Path find(String specifier, Path from) {
    Path folder = FileNames.folder(from);
    return Specifiers.isRelative(specifier)
        ? search.fileOrFolder(folder, specifier)
        : search.installed(specifier, folder);
  }
}
