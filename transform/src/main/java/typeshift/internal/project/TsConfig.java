package typeshift.internal.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.RefusalException;
import typeshift.internal.syntax.SyntaxException;

/** Reads tsconfig.json and jsconfig.json. Every path in the options that it gives is absolute. */
public final class TsConfig {
  public static final String FILE = "tsconfig.json";
  static final String JAVASCRIPT_FILE = "jsconfig.json";

  private static final Set<String> PATH_OPTIONS =
      Set.of("baseUrl", "rootDir", "outDir", "declarationDir", "outFile", "typeRoots", "rootDirs");
  private static final Pattern MAJOR_VERSION = Pattern.compile("(?:npm:.+@)?[~^=]?([1-9])\\b");
  private static final String OWN_FOLDER = "${configDir}";

  private final Path folder;
  private final Packages packages;
  private final Map<String, Object> options = new LinkedHashMap<>();
  private final Deque<Path> reading = new ArrayDeque<>();
  private final Map<String, List<String>> lists = new HashMap<>();
  private final List<Path> chain = new ArrayList<>();
  private final List<Path> references = new ArrayList<>();
  private Path folderOfPaths;

  private TsConfig(Path folder, Packages packages) {
    this.folder = folder;
    this.packages = packages;
    this.folderOfPaths = folder;
  }

  static CompilerOptions read(Path file, Packages packages) throws RefusalException {
    TsConfig config = new TsConfig(FileNames.folder(file), packages);
    config.apply(file);
    return config.finish();
  }

  /** Null if it cannot be read, which tsc then reports. */
  public static @Nullable CompilerOptions readOrNull(Path file) {
    try {
      return read(file, new Packages());
    } catch (RefusalException e) {
      return null;
    }
  }

  public static boolean isNamedLikeOne(Path file) {
    return FileNames.name(file).matches("tsconfig.*\\.json");
  }

  /** The options in a text that {@link NewConfig} made. */
  static CompilerOptions ofNew(Path file, String text, Packages packages) throws RefusalException {
    TsConfig config = new TsConfig(FileNames.folder(file), packages);
    try {
      config.apply(file, Json.members(Json.parse(text)));
    } catch (SyntaxException e) {
      throw new IllegalArgumentException(text, e);
    }
    return config.finish();
  }

  /**
   * The file that holds the options. One that only lists others beside it, as Vite's templates do,
   * has none itself: then it is the first of those that takes in the most JavaScript, or else the
   * most TypeScript.
   */
  static Path effective(Path file, List<Path> sources, Packages packages) throws RefusalException {
    if (!List.of().equals(Json.readObject(file, "config").get("files"))) {
      return file;
    }
    Path best = file;
    long most = -1;
    for (Path other : read(file, packages).scope().references()) {
      if (Files.isRegularFile(other) && FileNames.folder(other).equals(FileNames.folder(file))) {
        CompilerOptions options = readOrNull(other);
        long count =
            sources.stream()
                .filter(it -> options != null && options.scope().names(FileNames.renamed(it)))
                .mapToLong(it -> FileNames.isTypeScript(it) ? 1 : sources.size())
                .sum();
        best = count > most ? other : best;
        most = Math.max(most, count);
      }
    }
    return best;
  }

  /** Whether it leaves code to other projects. One that cannot be read is refused later. */
  static boolean hasReferences(Path file) {
    try {
      return Json.readObject(file, "config").get("references") instanceof List<?> all
          && !all.isEmpty();
    } catch (RefusalException e) {
      return false;
    }
  }

  private void apply(Path file) throws RefusalException {
    if (reading.contains(file)) {
      throw new RefusalException("config", file, "it extends itself");
    }
    apply(file, Json.readObject(file, "config"));
  }

  private void apply(Path file, Map<String, Object> fields) throws RefusalException {
    reading.push(file);
    chain.add(file);
    for (String parent : Json.strings(fields.get("extends"))) {
      apply(locate(slashed(parent), file));
    }
    reading.pop();
    Object own = fields.getOrDefault("compilerOptions", Map.of());
    if (!(own instanceof Map<?, ?>)) {
      throw new RefusalException("config", file, "`compilerOptions` must be an object");
    }
    take(fields, FileNames.folder(file));
  }

  private void take(Map<String, Object> fields, Path from) {
    Json.members(fields.get("compilerOptions")).forEach((name, value) -> set(name, value, from));
    for (String name : List.of("files", "include", "exclude")) {
      if (fields.get(name) instanceof List<?> entries) {
        lists.put(
            name, Json.strings(entries).stream().map(it -> anchored(it, from, folder)).toList());
      }
    }
    // These are not inherited.
    if (reading.isEmpty() && fields.get("references") instanceof List<?> all) {
      for (Object reference : all) {
        String name = slashed(String.valueOf(Json.members(reference).get("path")));
        Path path = FileNames.resolve(from, name);
        if (path != null) {
          references.add(name.endsWith(".json") ? path : path.resolve(FILE));
        }
      }
    }
  }

  private void set(String name, Object value, Path from) {
    if (value == Json.Null.VALUE) {
      options.remove(name);
      return;
    }
    options.put(name, PATH_OPTIONS.contains(name) ? anchored(value, from) : value);
    if (name.equals("paths")) {
      folderOfPaths = from;
    }
  }

  private CompilerOptions finish() {
    Path base = options.get("baseUrl") instanceof String url ? Path.of(url) : folderOfPaths;
    Map<String, Object> paths = new LinkedHashMap<>(Json.members(options.get("paths")));
    paths.replaceAll((pattern, targets) -> anchored(targets, base));
    options.replace("paths", paths);
    List<String> outputs =
        Stream.of("outDir", "declarationDir")
            .flatMap(it -> Json.strings(options.get(it)).stream())
            .toList();
    BuildScope scope = new BuildScope(lists, chain, references, outputs);
    return new CompilerOptions(
        Collections.unmodifiableMap(options),
        compiler(),
        scope,
        CompilerPackage.seenFrom(folder, packages));
  }

  /** The version that is installed, or else the one that package.json asks for. */
  private int compiler() {
    PackageJson installed = packages.installed("typescript", folder);
    PackageJson owner = packages.around(folder);
    String version =
        installed != null
            ? installed.text("version")
            : owner == null ? "" : String.valueOf(owner.dependencies().get("typescript"));
    Matcher major = MAJOR_VERSION.matcher(version);
    return major.lookingAt() ? Integer.parseInt(major.group(1)) : CompilerOptions.PINNED;
  }

  private Object anchored(Object value, Path from) {
    return value instanceof String text
        ? anchored(text, from, folder)
        : Json.strings(value).stream().map(text -> anchored(text, from, folder)).toList();
  }

  /** A path or pattern that is written in one folder, for the configuration in the other. */
  public static String anchored(String written, Path from, Path folder) {
    String text = slashed(written);
    Path base = text.startsWith(OWN_FOLDER) ? folder : from;
    // Windows allows no star in a path.
    int star = text.replace('?', '*').indexOf('*');
    int end = star < 0 ? text.length() : text.lastIndexOf('/', star) + 1;
    Path fixed = FileNames.resolve(base, text.substring(0, end).replace(OWN_FOLDER, "."));
    return (fixed == null ? base : fixed) + (star < 0 ? "" : "/" + text.substring(end));
  }

  /** tsc reads a backslash as a slash on every system. */
  private static String slashed(String path) {
    return path.replace('\\', '/');
  }

  private Path locate(String parent, Path child) throws RefusalException {
    Path from = FileNames.folder(child);
    List<String> names = new ArrayList<>(List.of(parent, parent + ".json", parent + "/" + FILE));
    List<Path> folders = List.of(from);
    if (!Specifiers.isRelative(parent) && !new File(parent).isAbsolute()) {
      folders = Packages.moduleFolders(from);
      names.addAll(0, offeredByPackage(parent, from));
    }
    for (Path base : folders) {
      for (String name : names) {
        Path path = FileNames.resolve(base, name);
        if (path != null && Files.isRegularFile(path)) {
          return PathPattern.of(path).base();
        }
      }
    }
    throw new RefusalException("config", child, "it extends `" + parent + "`, which is not there");
  }

  private List<String> offeredByPackage(String specifier, Path from) {
    String name = Packages.nameIn(specifier);
    PackageJson owner = packages.installed(name, from);
    if (owner == null) {
      return List.of();
    }
    String subpath = "." + specifier.substring(name.length());
    Object exports = owner.fields().getOrDefault("exports", Map.of());
    List<String> targets =
        Subpaths.exported(exports, subpath, SearchRules.plain(Set.of("require", "types", "node")));
    if (subpath.equals(".")) {
      targets.add(owner.text("tsconfig"));
    }
    return targets.stream()
        .filter(target -> target.endsWith(".json"))
        .map(target -> name + "/" + target)
        .toList();
  }
}
