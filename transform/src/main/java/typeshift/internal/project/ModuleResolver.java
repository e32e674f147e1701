package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and reads what imports name, as Node and tsc do. Safe for several threads. */
public interface ModuleResolver {
  /** Resolves a specifier under the {@code require} conditions, or else the {@code import} ones. */
  Resolution resolve(String specifier, Path from, boolean byRequire);

  /** The entry of a {@code /// <reference types>} name, if it is installed. */
  @Nullable Path typesPackage(String name, Path from);

  /** The entries of the packages whose globals every file sees, such as {@code @types/node}. */
  List<Path> globalTypes();

  /** The text of a file that a resolution named, or null if it cannot be read. */
  @Nullable String read(Path path);
}
