package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that Flow gives a meaning by their names and places. */
public final class FlowFiles {
  static final String SUFFIX = ".flow";

  private static final String LIBRARIES = "flow-typed";
  private static final Pattern DECLARATIONS = Pattern.compile("(.+)(\\.(?:[cm]?js|jsx))\\.flow");

  private static final Pattern PLATFORM =
      Pattern.compile(
          "(?m)^declare (class (Object|Array|Promise|Document)|var (process|console|window))\\b");

  private FlowFiles() {}

  /** Whether Flow checks the folder, by a .flowconfig in it or above it. */
  public static boolean isConfigured(Path folder) {
    return configuredFolder(folder).isPresent();
  }

  /** The nearest folder that has a .flowconfig. */
  public static Optional<Path> configuredFolder(Path folder) {
    Path at = folder;
    while (at != null && !Files.exists(at.resolve(".flowconfig"))) {
      at = at.getParent();
    }
    return Optional.ofNullable(at);
  }

  /** Whether it is a file such as {@code a.js.flow}. */
  public static boolean isDeclarations(Path path) {
    return path.toString().endsWith(SUFFIX) && DECLARATIONS.matcher(FileNames.name(path)).matches();
  }

  /** The name of the code's .flow file, which stays as it was under {@code --renames-only}. */
  public static Path declarationsOf(Path code) {
    String name = FileNames.name(code);
    Path plain = code.resolveSibling(name.replaceFirst("\\.([cm]?)tsx?$", ".$1js") + SUFFIX);
    return name.endsWith(".tsx") && !Files.exists(plain)
        ? code.resolveSibling(name.replaceFirst("tsx$", "jsx") + SUFFIX)
        : plain;
  }

  /** Whether Flow reads the file for its globals and {@code declare module}s. */
  public static boolean isLibrary(Path path, Path root) {
    return path.startsWith(root.resolve(LIBRARIES)) && FileNames.isJavaScript(path);
  }

  /** Whether it is a project's own copy of Flow's built-in definitions. */
  static boolean definesPlatform(Path path, String text, Path root) {
    return isLibrary(path, root) && PLATFORM.matcher(text).find();
  }

  /** Whether it holds the definitions of dependencies, whose own types tsc finds. */
  static boolean isInstalledLibraries(Path folder) {
    return folder.endsWith(Path.of(LIBRARIES, "npm"));
  }

  /** That folder, if the project has it: tsc could not parse what is in it. */
  static Optional<Path> installedLibraries(Path root) {
    return Optional.of(root.resolve(LIBRARIES).resolve("npm")).filter(Files::isDirectory);
  }

  /** The name of a source file after the migration. */
  static Path renamed(Path path, Path root) {
    Matcher name = DECLARATIONS.matcher(FileNames.name(path));
    if (!name.matches()) {
      return isLibrary(path, root) ? FileNames.declarationsOf(path) : FileNames.renamed(path);
    }
    // The code takes the plain name, and tsc would not read declarations beside it.
    boolean hasCode =
        Stream.of(name.group(2), name.group(2).replace('j', 't'), ".tsx")
            .anyMatch(extension -> Files.exists(path.resolveSibling(name.group(1) + extension)));
    return path.resolveSibling(name.group(1) + (hasCode ? ".types.ts" : ".ts"));
  }
}
