package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Glob;
import typeshift.internal.project.Json;
import typeshift.internal.project.Monorepo;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.ScriptCommand;
import typeshift.internal.project.SourceText;
import typeshift.internal.project.Specifiers;
import typeshift.internal.project.Stays;
import typeshift.internal.project.StubFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SyntaxException;

/** A project as its tools see it: what it depends on, and where its files go. */
final class Application {
  private static final List<String> SERVED_FOLDERS = List.of("public", "static", "www");

  private static final Pattern COPIES =
      Pattern.compile("\\b(cp[xy]?|cpSync|ncp|copyfiles|rsync)\\b");

  private final Program program;
  private final Project project;
  private final Map<Path, String> written;
  private final PackageJson manifest;
  private final @Nullable Path monorepo;

  private static final Pattern DECLARED_FIELD =
      Pattern.compile("(?m)^[ \\t]+declare (static )?[\\w$]+\\??:");

  /** The TypeScript file for each JavaScript name. */
  private final NavigableMap<Path, Path> renames = new TreeMap<>();

  private final Neighbours neighbours;
  private final Packages packages = new Packages();
  private final boolean hasCode;
  private @Nullable List<Map.Entry<String, String>> extensionChanges;

  private final Map<Path, Boolean> validJson = new HashMap<>();
  private @Nullable BuildContents contents;
  private @Nullable List<LoadedFile> missingLoads;

  /** With earlier renames, a TypeScript file counts as renamed from its JavaScript name. */
  Application(
      Program program,
      Map<Path, String> written,
      Neighbours neighbours,
      boolean withEarlierRenames) {
    this.neighbours = neighbours;
    this.written = written;
    this.program = program;
    this.project = program.project();
    this.monorepo = Monorepo.around(project.root(), new Packages());
    PackageJson found = PackageJson.in(project.root());
    this.manifest = found != null ? found : new PackageJson(project.root(), Map.of());
    for (Unit unit : program.units()) {
      Path target = unit.file().target();
      if (!target.equals(unit.path()) && written.containsKey(target)) {
        renames.put(unit.path(), target);
      } else if (unit.isMigrated()
          && target.equals(unit.path())
          && !FileNames.isVue(target)
          && (withEarlierRenames || isOnlyRenamed(unit))) {
        String extension = FileNames.extension(target).replace('t', 'j');
        renames.put(FileNames.withExtension(target, extension), target);
        renames.put(FileNames.withExtension(target, extension.replace("x", "")), target);
      }
    }
    this.hasCode = !renames.isEmpty() || written.keySet().stream().anyMatch(FileNames::isVue);
    neighbours.inner().forEach(inner -> renames.putAll(inner.renames()));
  }

  private static boolean isOnlyRenamed(Unit unit) {
    return FileNames.isTypeScript(unit.path()) && !unit.syntax().dialect().isTypeScript();
  }

  Program program() {
    return program;
  }

  Path root() {
    return project.root();
  }

  CompilerOptions options() {
    return project.options();
  }

  Map<Path, Path> renames() {
    return renames;
  }

  boolean isRenamed(Path file) {
    return renames.containsKey(file);
  }

  /** The renamed files at or below a path, by their old names. */
  List<Path> renamedBelow(Path path) {
    String start = path.toString();
    return renames.tailMap(path, true).keySet().stream()
        .takeWhile(it -> it.toString().startsWith(start))
        .filter(it -> it.startsWith(path))
        .toList();
  }

  String newExtension(Path renamed) {
    return FileNames.extension(renames.getOrDefault(renamed, renamed));
  }

  /** Each old extension with a new one that it has become, without their dots. */
  List<Map.Entry<String, String>> extensionChanges() {
    if (extensionChanges == null) {
      extensionChanges =
          renames.keySet().stream()
              .filter(FileNames::isJavaScript)
              .map(
                  it ->
                      Map.entry(
                          FileNames.extension(it).substring(1), newExtension(it).substring(1)))
              .distinct()
              .sorted(Map.Entry.comparingByValue())
              .toList();
    }
    return extensionChanges;
  }

  List<String> newExtensions() {
    return extensionChanges().stream().map(it -> "." + it.getValue()).distinct().toList();
  }

  /** False at the top of a workspace that has only its packages' code. */
  boolean hasCode() {
    return hasCode;
  }

  RunMode mode() {
    return project.toolchain().mode();
  }

  boolean ships() {
    return project.toolchain().ships();
  }

  PackageOutput output() {
    Path top = outDir() == null ? root() : contents().top();
    return new PackageOutput(
        root(), Map.copyOf(renames), top, outDir(), TscSetup.scriptName(this), hasCommonJs());
  }

  /** The packages that tsc must have built before this one's scripts can run. */
  List<PackageOutput> builtNeighbours() {
    return (hasCode ? neighbours.used() : neighbours.inner())
        .stream().filter(it -> it.out() != null).toList();
  }

  /** Where tsc writes, here and in the packages within. */
  List<Path> outputFolders() {
    return Stream.concat(
            Stream.ofNullable(outDir()), neighbours.inner().stream().map(PackageOutput::out))
        .filter(Objects::nonNull)
        .toList();
  }

  /** The files at the top of the workspace, unless this run comes to them there. */
  List<Path> sharedFiles() {
    return neighbours.hasOuter() ? List.of() : Monorepo.sharedFiles(root());
  }

  boolean isInWorkspace() {
    return monorepo != null;
  }

  /** Whether a tool of the workspace orders the packages' builds. */
  boolean hasTaskRunner() {
    Path top = Objects.requireNonNullElse(monorepo, root());
    return Stream.of("turbo.json", "nx.json").anyMatch(name -> top.resolve(name).toFile().exists());
  }

  PackageManager manager() {
    return PackageManager.of(root());
  }

  /** The command that runs a script. npm comes with Node, and only Plug'n'Play rules it out. */
  String run(String script) {
    return (manager() == PackageManager.YARN_BERRY ? "yarn run " : "npm run ") + script;
  }

  /** The command that runs another package's script, without the one that comes before it. */
  String runIn(Path folder, String script) {
    String way = relative(folder);
    String word =
        way.matches("[\\w@./-]+") ? way : Json.printCompactly(way.replaceAll("[$`]", "?"));
    return manager() == PackageManager.YARN_BERRY
        ? "yarn --cwd " + word + " run " + script
        : "npm run " + script + " --prefix " + word + " --ignore-scripts";
  }

  PackageJson manifest() {
    return manifest;
  }

  Path manifestPath() {
    return root().resolve("package.json");
  }

  boolean hasManifest() {
    return project.otherFiles().contains(manifestPath());
  }

  Map<String, Object> fields() {
    return manifest.fields();
  }

  Map<String, String> scripts() {
    return manifest.scripts();
  }

  List<String> scriptsThatRun(String tool) {
    return scripts().entrySet().stream()
        .filter(
            script -> ScriptCommand.split(script.getValue()).stream().anyMatch(it -> it.runs(tool)))
        .map(Map.Entry::getKey)
        .toList();
  }

  @Nullable PackageJson installed(String name) {
    return packages.installed(name, root());
  }

  /** The major version of a package as installed, or else as asked for; -1 if it is unknown. */
  int majorOf(String name) {
    PackageJson found = installed(name);
    return found != null ? found.majorVersion() : packages.majorOf(name, manifest);
  }

  boolean isAtLeast(String name, int major, int minor) {
    PackageJson found = installed(name);
    Matcher version =
        Pattern.compile("(\\d{1,9})\\.(\\d{1,9})")
            .matcher(
                found != null
                    ? found.text("version")
                    : String.valueOf(manifest.dependencies().get(name)));
    return majorOf(name) > major
        || (majorOf(name) == major
            && version.find()
            && Integer.parseInt(version.group(2)) >= minor);
  }

  /** The script behind a package's command, which a loader can be given on every system. */
  String programOf(String name) {
    PackageJson found = installed(name);
    Object commands = found == null ? null : found.fields().get("bin");
    Object own = commands instanceof String ? commands : Json.members(commands).get(name);
    return found != null && own instanceof String script && script.matches("[\\w./-]+")
        ? relative(found.folder().resolve(script).normalize())
        : "node_modules/.bin/" + name;
  }

  /** Whether a package is there, or can be added in this run. */
  boolean canCountOn(String name) {
    return dependsOn(name) || project.toolchain().installs();
  }

  /** Whether the package has the dependency, or shares that of its workspace. */
  boolean has(String name) {
    PackageJson top = monorepo == null ? null : packages.in(monorepo);
    return dependsOn(name)
        || (top != null && top.dependsOn(name) && manager() != PackageManager.YARN_BERRY);
  }

  boolean dependsOn(String name) {
    return manifest.dependsOn(name);
  }

  /** Whether the project depends on the tool, or one of its scripts runs it. */
  boolean uses(String tool) {
    return dependsOn(tool) || runs(tool);
  }

  boolean runs(String tool) {
    return manifest.runs(tool);
  }

  boolean hasCommonJs() {
    return loadsWith(ProjectFile.Loader.NODE_COMMONJS)
        || neighbours.inner().stream().anyMatch(PackageOutput::hasCommonJs);
  }

  boolean loadsWith(ProjectFile.Loader loader) {
    return program.units().stream().anyMatch(it -> it.isMigrated() && it.file().loader() == loader);
  }

  /** The first file at the root whose name matches, whether or not it is code. */
  @Nullable Path configuration(String pattern) {
    return configurations(pattern).stream().findFirst().orElse(null);
  }

  List<Path> configurations(String pattern) {
    return Stream.concat(
            project.files().stream()
                .filter(it -> it.use() != ProjectFile.Use.MIGRATE)
                .map(ProjectFile::path),
            project.otherFiles().stream())
        .filter(
            path -> FileNames.folder(path).equals(root()) && FileNames.name(path).matches(pattern))
        .toList();
  }

  /** A tool's configurations that are code, in whatever folder. */
  List<Path> configurationsOf(String tool) {
    return project.files().stream()
        .filter(it -> Stays.isConfiguration(it) && FileNames.name(it.path()).startsWith(tool))
        .map(ProjectFile::path)
        .toList();
  }

  /** The files that are not ignored, and that keep their names. */
  List<Path> unchangedFiles() {
    return Stream.concat(
            project.otherFiles().stream(), project.files().stream().map(ProjectFile::path))
        .filter(
            path ->
                !isRenamed(path)
                    && !(FileNames.isTypeScript(path) && !FileNames.isDeclarations(path)))
        .toList();
  }

  /** The files and folders at the root that are not ignored. */
  Set<String> topLevelNames() {
    return Stream.concat(unchangedFiles().stream(), renames.keySet().stream())
        .map(path -> root().relativize(path).getName(0).toString())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The JSON that tsc takes into its output. */
  List<Path> loadedData() {
    return Stream.concat(
            project.otherFiles().stream().filter(contents()::emits),
            missingLoads().stream().map(LoadedFile::path))
        .filter(BuildContents::isJson)
        .distinct()
        .toList();
  }

  boolean emits() {
    return hasCode && !options().isOn("noEmit") && !options().isOn("emitDeclarationOnly");
  }

  /** The folder that tsc writes to; null if it writes beside the sources, or nothing. */
  @Nullable Path outDir() {
    return emits() && options().values().get("outDir") instanceof String folder
        ? Path.of(folder)
        : null;
  }

  BuildContents contents() {
    if (contents == null) {
      contents = new BuildContents(program, written);
    }
    return contents;
  }

  /** What the code loads, and would not find from the output folder. */
  List<LoadedFile> missingLoads() {
    if (missingLoads == null) {
      Path out = outDir();
      missingLoads = out == null ? List.of() : contents().missingFrom(out);
    }
    return missingLoads;
  }

  /** Whether a script of the project copies the file, or a folder that holds it. */
  boolean isCopiedByScript(Path path) {
    Set<String> words =
        scripts().values().stream()
            .filter(script -> COPIES.matcher(script).find())
            .flatMap(script -> Stream.of(script.split("[\\s'\",\\[\\]]+")))
            .map(word -> word.replaceAll("^\\./|/$", ""))
            .collect(Collectors.toSet());
    return Stream.iterate(
            path, it -> it != null && it.startsWith(root()) && !it.equals(root()), Path::getParent)
        .map(this::relative)
        .anyMatch(
            name ->
                words.stream()
                    .anyMatch(
                        word ->
                            word.equals(name)
                                || (word.contains("*") && new Glob(word, true).matches(name))));
  }

  /**
   * Whether the result spells a string otherwise, as it does a specifier that must name TypeScript.
   */
  boolean rewrites(Node string) {
    String text = written.get(program.unitOf(string).file().target());
    return text != null && !text.contains(string.source());
  }

  boolean isValidJson(Path path) {
    return validJson.computeIfAbsent(
        path,
        key -> {
          try {
            Json.parse(Objects.requireNonNullElse(SourceText.readOrNull(key), "{"));
            return true;
          } catch (SyntaxException e) {
            return false;
          }
        });
  }

  private @Nullable PackageOutput innerOf(Path path) {
    return neighbours.inner().stream()
        .filter(it -> path.startsWith(it.root()))
        .max(Comparator.comparing(PackageOutput::root))
        .orElse(null);
  }

  /** Whether Node is to run what tsc makes of a renamed file, and not the file. */
  boolean isBuilt(Path renamed) {
    PackageOutput inner = innerOf(renamed);
    return inner != null
        ? inner.out() != null
        : emits()
            && (contents().emits(renamed)
                || contents().emits(renames.getOrDefault(renamed, renamed)));
  }

  /** Where a file or folder lies once tsc has run. */
  Path built(Path source) {
    PackageOutput inner = innerOf(source);
    if (inner != null) {
      return inner.built(source);
    }
    Path out = outDir();
    return out == null || !source.startsWith(contents().top())
        ? source
        : out.resolve(contents().top().relativize(source));
  }

  String relative(Path path) {
    return FileNames.relative(root(), path);
  }

  /**
   * The first renamed file that a path or glob names from a folder, the root or a served folder.
   */
  @Nullable Path named(String written, Path folder) {
    String text = written.replaceFirst("^!?(<rootDir>|%PUBLIC_URL%|\\$\\{?\\w+}?)?/*", "");
    List<Path> bases = new ArrayList<>(List.of(folder, root()));
    SERVED_FOLDERS.forEach(name -> bases.add(root().resolve(name)));
    Optional.ofNullable(monorepo).ifPresent(bases::add);
    for (Path base : bases) {
      Path found = namedFrom(text, base);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The first renamed file that a path or glob names from exactly this folder. */
  @Nullable Path namedFrom(String text, Path base) {
    int wildcard = Glob.firstWildcard(text);
    int fixed = wildcard < 0 ? text.length() : text.lastIndexOf('/', wildcard) + 1;
    Path start = FileNames.resolve(base, text.substring(0, fixed));
    if (start == null || wildcard < 0) {
      return start != null && renames.containsKey(start) ? start : null;
    }
    Glob glob = new Glob(text.substring(fixed), true);
    for (Path old : renamedBelow(start)) {
      if (glob.matches(FileNames.relative(start, old))
          && !glob.matches(FileNames.relative(start, renames.getOrDefault(old, old)))) {
        return old;
      }
    }
    return null;
  }

  /** A path or glob that names the file, with the extension that the file now has. */
  String asSource(String text, Path renamed) {
    // A glob may go on to match files that stay.
    return Glob.firstWildcard(text) < 0
        ? text.replaceFirst("\\.[cm]?jsx?$", newExtension(renamed))
        : new ToolPaths(this).widened(text);
  }

  /** The same for any string of a configuration, which stays if it names no renamed file. */
  String asSource(String text) {
    Path named = named(text, root());
    return named == null ? text : asSource(text, named);
  }

  @Nullable String resultOf(Unit unit) {
    return written.get(unit.file().target());
  }

  boolean writesStubs() {
    return written.keySet().stream().anyMatch(StubFile::is) || !neighbours.inner().isEmpty();
  }

  /** Whether a string in the code names a renamed file with its extension, as an import may. */
  boolean namesOldExtensions() {
    for (Unit unit : program.units()) {
      for (Node node : unit.syntax().nodes(Kind.STRING)) {
        if ((unit.isMigrated() || RenamedNames.isSpecifier(node))
            && Specifiers.isRelative(node.text())
            && node.text().matches(".*\\.jsx?")
            && namedFrom(node.text(), FileNames.folder(unit.path())) != null) {
          return true;
        }
      }
    }
    return !hasCode;
  }

  List<Path> filesWithDeclaredFields() {
    return written.keySet().stream()
        .filter(file -> DECLARED_FIELD.matcher(written.get(file)).find())
        .toList();
  }
}
