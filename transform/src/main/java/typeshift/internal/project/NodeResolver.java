package typeshift.internal.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileSearch.Goal;

/**
 * Resolves imports on the disk: to types where tsc finds some, and otherwise to what Node loads.
 */
final class NodeResolver implements ModuleResolver {
  private static final List<String> SOURCE_EXTENSIONS = List.of(".js", ".jsx", ".mjs", ".cjs");

  private record Import(String specifier, Path folder, boolean byRequire) {}

  private final Path root;
  private final CompilerOptions options;
  private final Packages packages;
  private final Map<Path, ProjectFile> files = new HashMap<>();
  private final Map<Import, Resolution> resolved = new ConcurrentHashMap<>();

  NodeResolver(Path root, CompilerOptions options, List<ProjectFile> files, Packages packages) {
    this.root = root;
    this.options = options;
    this.packages = packages;
    for (ProjectFile file : files) {
      if (file.use() != ProjectFile.Use.SKIP) {
        this.files.put(file.path(), file);
      }
    }
  }

  @Override
  public Resolution resolve(String specifier, Path from, boolean byRequire) {
    Path folder = FileNames.folder(from.toAbsolutePath());
    return resolved.computeIfAbsent(new Import(specifier, folder, byRequire), this::resolve);
  }

  private Resolution resolve(Import request) {
    String specifier = request.specifier();
    if (specifier.isEmpty() || Specifiers.isBuiltIn(specifier)) {
      return new Resolution.Unresolved();
    }
    int query = specifier.indexOf('?');
    if (query > 0) {
      // The query tells a bundler to load the file in another way, as text or as an address.
      Path file = find(new Import(specifier.substring(0, query), request.folder(), false));
      return file == null ? new Resolution.Unresolved() : new Resolution.Asset(file);
    }
    Path file = find(request);
    return file == null ? new Resolution.Unresolved() : classify(file);
  }

  /** Code of the project comes first, since its own types are about to be written. */
  private @Nullable Path find(Import request) {
    Path code = find(request, search(Goal.CODE, request.byRequire()));
    if (code != null && files.containsKey(code)) {
      return code;
    }
    Path types = find(request, search(Goal.TYPES, request.byRequire()));
    boolean isNearer = code != null && Specifiers.isRelative(request.specifier()) && isJson(code);
    return types == null || isNearer ? code : types;
  }

  private @Nullable Path find(Import request, FileSearch search) {
    String specifier = request.specifier();
    Path folder = request.folder();
    if (Specifiers.isRelative(specifier) || specifier.startsWith("/")) {
      return real(beside(specifier, folder, search.withAnyExtension()));
    }
    Path found = folder.startsWith(root) ? aliased(specifier, search.withAnyExtension()) : null;
    if (found == null && search.rules().followsExports()) {
      found = inOwnPackage(specifier, folder, search);
    }
    return real(found != null ? found : search.installed(specifier, folder));
  }

  /** The folders in {@code rootDirs} count as one. */
  private @Nullable Path beside(String specifier, Path folder, FileSearch search) {
    Path found = search.fileOrFolder(folder, specifier);
    Path named = FileNames.resolve(folder, specifier);
    if (found != null || named == null) {
      return found;
    }
    List<Path> merged =
        Json.strings(options.values().get("rootDirs")).stream().map(Path::of).toList();
    Path own =
        merged.stream()
            .filter(named::startsWith)
            .max(Comparator.comparingInt(Path::getNameCount))
            .orElse(null);
    return own == null
        ? null
        : FileSearch.first(
            merged, other -> search.fileOrFolder(other, "./" + FileNames.relative(own, named)));
  }

  private @Nullable Path aliased(String specifier, FileSearch search) {
    Map<String, Object> paths = Json.members(options.values().get("paths"));
    Path found = search.firstIn(root, Subpaths.lookUp(paths, specifier));
    return found == null && options.values().get("baseUrl") instanceof String base
        ? search.fileOrFolder(Path.of(base), specifier)
        : found;
  }

  /** Follows {@code imports}, and a package's use of its own name. */
  private @Nullable Path inOwnPackage(String specifier, Path folder, FileSearch search) {
    PackageJson owner = packages.around(folder);
    if (owner == null
        || !(specifier.startsWith("#") || Packages.nameIn(specifier).equals(owner.text("name")))) {
      return null;
    }
    // As for tsc, an entry that names its output leads back to the source.
    UnaryOperator<Path> toSource = LocalPackage.of(root, options)::sourceOf;
    Path source = throughManifest(specifier, owner, search.redirected(toSource));
    return source != null ? source : throughManifest(specifier, owner, search);
  }

  private static @Nullable Path throughManifest(
      String specifier, PackageJson owner, FileSearch search) {
    if (specifier.startsWith("#")) {
      Map<String, Object> imports = Json.members(owner.fields().get("imports"));
      return FileSearch.first(
          Subpaths.lookUp(imports, specifier, search.rules()),
          target ->
              Specifiers.isRelative(target) || target.equals(Subpaths.CLOSED)
                  ? search.target(owner.folder(), target)
                  : search.installed(target, owner.folder()));
    }
    String name = Packages.nameIn(specifier);
    return owner.fields().containsKey("exports")
        ? search.inPackage(owner.folder(), specifier.substring(name.length()))
        : null;
  }

  private FileSearch search(Goal goal, boolean byRequire) {
    SearchRules rules =
        goal == Goal.TYPES
            ? SearchRules.ofTypes(options, byRequire)
            : SearchRules.ofCode(options, byRequire);
    return new FileSearch(goal, rules, packages, UnaryOperator.identity());
  }

  private @Nullable Path real(@Nullable Path file) {
    try {
      return file == null || files.containsKey(file) ? file : file.toRealPath();
    } catch (IOException e) {
      return null;
    }
  }

  private Resolution classify(Path file) {
    if (files.containsKey(file)) {
      return new Resolution.Source(migratedBehind(file));
    }
    if (FileNames.isTypeScript(file)) {
      return new Resolution.Declarations(file);
    }
    if (isJson(file)) {
      return new Resolution.Json(file);
    }
    return FileNames.isJavaScript(file) || FileNames.extension(file).isEmpty()
        ? new Resolution.Untyped(file)
        : new Resolution.Asset(file);
  }

  private static boolean isJson(Path file) {
    return FileNames.extension(file).equals(".json");
  }

  /** Once {@code a.js} is {@code a.ts}, it hides the {@code a.d.ts} beside it. */
  private Path migratedBehind(Path file) {
    ProjectFile source = files.get(codeBehind(file));
    return source != null && source.use() == ProjectFile.Use.MIGRATE ? source.path() : file;
  }

  @Override
  public @Nullable Path typesPackage(String name, Path from) {
    FileSearch search = search(Goal.TYPES, true);
    if (Specifiers.isRelative(name)) {
      return real(search.fileOrFolder(FileNames.folder(from.toAbsolutePath()), name));
    }
    Path found = FileSearch.first(typeRoots(), folder -> search.fileOrFolder(folder, name));
    if (found == null) {
      found = search.installed(name, FileNames.folder(from.toAbsolutePath()));
    }
    return real(found);
  }

  private List<Path> typeRoots() {
    List<String> given = options.list("typeRoots");
    return given != null
        ? given.stream().map(Path::of).toList()
        : Packages.moduleFolders(root).stream().map(folder -> folder.resolve("@types")).toList();
  }

  @Override
  public List<Path> globalTypes() {
    List<String> listed = options.list("types");
    Set<String> names = new LinkedHashSet<>(listed == null ? List.of() : listed);
    // Before TypeScript 6, no list meant every installed package.
    if (names.remove("*") || (listed == null && options.compiler() < 6)) {
      for (Path folder : typeRoots()) {
        String[] children = folder.toFile().list();
        names.addAll(new TreeSet<>(children == null ? List.of() : List.of(children)));
      }
    }
    return names.stream()
        .map(name -> typesPackage(name, root.resolve(TsConfig.FILE)))
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public @Nullable String read(Path path) {
    ProjectFile file = files.get(path);
    return file != null ? file.text() : SourceText.readOrNull(path);
  }

  /** The files of the project that its package.json offers to other packages. */
  List<Path> entries() {
    PackageJson owner = packages.in(root);
    if (owner == null) {
      return List.of();
    }
    List<String> targets = owner.targets("exports");
    if (targets.isEmpty()) {
      targets.add("./");
      targets.addAll(owner.targets("module"));
    }
    Set<Path> entries = new LinkedHashSet<>();
    for (String target : targets) {
      if (target.contains("*")) {
        Glob glob = new Glob(target.replaceFirst("^\\./", "").replace("*", "**/*"), false);
        files.keySet().stream()
            .filter(file -> glob.matches(FileNames.relative(root, file)))
            .sorted()
            .forEach(entries::add);
      } else {
        Path file = search(Goal.CODE, true).fileOrFolder(root, target);
        if (file != null && files.containsKey(file)) {
          entries.add(codeBehind(file));
        }
      }
    }
    return entries.stream().filter(file -> !FileNames.isDeclarations(file)).toList();
  }

  private Path codeBehind(Path file) {
    if (!FileNames.isDeclarations(file)) {
      return file;
    }
    return SOURCE_EXTENSIONS.stream()
        .map(extension -> FileNames.withExtension(FileNames.withExtension(file, ""), extension))
        .filter(path -> files.containsKey(path) && FileNames.declarationsOf(path).equals(file))
        .findFirst()
        .orElse(file);
  }
}
