package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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
import typeshift.internal.project.Packages;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.SourceText;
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
  private final Map<Path, Path> renames = new TreeMap<>();

  private final Map<Path, Boolean> validJson = new HashMap<>();
  private @Nullable BuildContents contents;
  private @Nullable List<LoadedFile> missingLoads;

  /** With earlier renames, a TypeScript file counts as renamed from its JavaScript name. */
  Application(Program program, Map<Path, String> written, boolean withEarlierRenames) {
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
          && (withEarlierRenames || isOnlyRenamed(unit))) {
        String extension = FileNames.extension(target).replace('t', 'j');
        renames.put(FileNames.withExtension(target, extension), target);
        renames.put(FileNames.withExtension(target, extension.replace("x", "")), target);
      }
    }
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
    Map<String, String> scripts = new LinkedHashMap<>();
    Json.members(fields().get("scripts"))
        .forEach((name, command) -> scripts.put(name, String.valueOf(command)));
    return scripts;
  }

  boolean dependsOn(String name) {
    return manifest.dependencies().containsKey(name);
  }

  /** Whether the project depends on the tool, or one of its scripts runs it. */
  boolean uses(String tool) {
    return dependsOn(tool) || runs(tool);
  }

  boolean runs(String tool) {
    return scripts().values().stream()
        .flatMap(script -> Command.split(script).stream())
        .anyMatch(command -> command.indexOf(Set.of(tool)) >= 0);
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

  boolean emits() {
    return !options().isOn("noEmit") && !options().isOn("emitDeclarationOnly");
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

  /** Where a file or folder lies once tsc has run. */
  Path built(Path source) {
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
    for (Map.Entry<Path, Path> rename : renames.entrySet()) {
      if (rename.getKey().startsWith(start)
          && glob.matches(FileNames.relative(start, rename.getKey()))
          && !glob.matches(FileNames.relative(start, rename.getValue()))) {
        return rename.getKey();
      }
    }
    return null;
  }

  /** A path or glob that names the file, with the extension that the file now has. */
  String asSource(String text, Path renamed) {
    String extension = FileNames.extension(renames.getOrDefault(renamed, renamed));
    if (Glob.firstWildcard(text) < 0) {
      return text.replaceFirst("\\.[cm]?jsx?$", extension);
    }
    // A glob may go on to match files that stay.
    Matcher old = Pattern.compile("\\.\\{?([\\w,]+)}?$").matcher(text);
    if (!old.find()) {
      return text;
    }
    Set<String> all = new LinkedHashSet<>(List.of(old.group(1).split(",", -1)));
    List.copyOf(all)
        .forEach(each -> all.add(each.matches("[cm]?jsx?") ? each.replace('j', 't') : each));
    all.add(extension.substring(1));
    return text.substring(0, old.start()) + ".{" + String.join(",", all) + "}";
  }

  String rangeOf(String dependency) {
    return String.valueOf(manifest.dependencies().get(dependency));
  }

  List<Path> filesWithDeclaredFields() {
    return written.keySet().stream()
        .filter(file -> DECLARED_FIELD.matcher(written.get(file)).find())
        .toList();
  }
}
