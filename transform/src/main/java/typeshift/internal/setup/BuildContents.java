package typeshift.internal.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Project;

/** Which files tsc puts into its output folder, and what the code there loads and does not find. */
final class BuildContents {
  /** In TypeScript, tsc follows these forms, and no plain call of {@code require}. */
  private static final Pattern FOLLOWED =
      Pattern.compile(
          "\\b(?:import\\s+[\\w$]+\\s*=\\s*require\\s*\\(|import\\s*\\(?|from)\\s*['\"]([^'\"\\n"
              + "]+)['\"]");

  private final Program program;
  private final Project project;
  private final Map<Path, String> written;
  private final Set<Path> emitted = new HashSet<>();
  private final Map<Unit, List<LoadedFile>> loads = new LinkedHashMap<>();
  private final Path top;

  BuildContents(Program program, Map<Path, String> written) {
    this.program = program;
    this.project = program.project();
    this.written = written;
    Deque<Path> pending = new ArrayDeque<>();
    program.units().stream()
        .filter(unit -> project.options().scope().names(unit.file().target()))
        .forEach(unit -> pending.add(unit.path()));
    while (!pending.isEmpty()) {
      Path path = pending.remove();
      Unit unit = program.unitAt(path);
      if (isCompilable(path) && emitted.add(path) && unit != null) {
        pending.addAll(followedFrom(unit));
      }
    }
    top = sourceFolder();
  }

  private boolean isCompilable(Path path) {
    Unit unit = program.unitAt(path);
    Path target = unit == null ? path : unit.file().target();
    EffectiveOptions options = project.options().effective();
    if (FileNames.isTypeScript(target)) {
      return !FileNames.isDeclarations(target);
    }
    // tsc reads the declarations in the place of the JavaScript that they describe.
    return FileNames.isJavaScript(target)
        ? options.allowJs() && !Files.exists(FileNames.declarationsOf(target))
        : FileNames.extension(target).equals(".json") && options.resolveJsonModule();
  }

  private List<Path> followedFrom(Unit unit) {
    boolean isJavaScript = FileNames.isJavaScript(unit.file().target());
    Set<Path> typed = new HashSet<>();
    Path folder = FileNames.folder(unit.path());
    FOLLOWED.matcher(textOf(unit)).results().forEach(it -> typed.add(stem(folder, it.group(1))));
    return loadsOf(unit).stream()
        .filter(load -> !load.isComputed())
        .filter(load -> isJavaScript || typed.contains(stem(folder, load.at().text())))
        .filter(load -> !isJson(load.path()) || load.at().text().endsWith(".json"))
        .map(LoadedFile::path)
        .toList();
  }

  /** What two spellings of one specifier have in common, since the result may add an extension. */
  private static Path stem(Path folder, String specifier) {
    String bare = specifier.replaceFirst("(/index)?(\\.[cm]?[jt]sx?)?$", "");
    return Objects.requireNonNullElse(FileNames.resolve(folder, bare), folder);
  }

  static boolean isJson(Path path) {
    return FileNames.extension(path).equals(".json");
  }

  private String textOf(Unit unit) {
    return written.getOrDefault(unit.file().target(), unit.syntax().text());
  }

  private List<LoadedFile> loadsOf(Unit unit) {
    return loads.computeIfAbsent(unit, key -> LoadedFile.in(key, project));
  }

  private Path sourceFolder() {
    CompilerOptions options = project.options();
    if (options.values().get("rootDir") instanceof String folder) {
      return Path.of(folder);
    }
    return options.compiler() >= 6 || options.isOn("composite") || emitted.isEmpty()
        ? project.root()
        : FileNames.commonFolder(emitted.stream().map(FileNames::folder).toList());
  }

  /** The folder whose layout the output has. */
  Path top() {
    return top;
  }

  /** Whether tsc writes the file, given by its path before any rename, into its output. */
  boolean emits(Path path) {
    return emitted.contains(path);
  }

  /** The loads that lead nowhere from the output folder, also of what would be copied there. */
  List<LoadedFile> missingFrom(Path out) {
    List<LoadedFile> missing = new ArrayList<>();
    Packages packages = new Packages();
    Set<Path> formats = new HashSet<>();
    Set<Unit> seen = new HashSet<>();
    Deque<Unit> pending = new ArrayDeque<>();
    program.units().stream().filter(unit -> emits(unit.path())).forEach(pending::add);
    while (!pending.isEmpty()) {
      Unit unit = pending.remove();
      if (!seen.add(unit) || !unit.path().startsWith(top)) {
        continue;
      }
      Path format = formatOf(unit, packages);
      if (format != null && !emits(format) && formats.add(format)) {
        missing.add(new LoadedFile(unit.root(), format, null));
      }
      for (LoadedFile load : loadsOf(unit)) {
        if (!isFound(load.path(), out)) {
          missing.add(new LoadedFile(load.at(), load.path(), null));
          Optional.ofNullable(program.unitAt(load.path())).ifPresent(pending::add);
        }
        Path manifest = load.manifest();
        // A specifier that the result spells otherwise names the file itself.
        if (manifest != null && textOf(unit).contains(load.at().source())) {
          if (FileNames.folder(manifest).equals(project.root())) {
            // Its `main` is about to name the output, so a copy would lead astray.
            missing.addAll(manifest.startsWith(top) ? List.of(load) : List.of());
          } else if (!isFound(manifest, out)) {
            missing.add(new LoadedFile(load.at(), manifest, null));
          }
        }
      }
    }
    return missing;
  }

  /** The package.json below the root that gives the file another module format than the root's. */
  private @Nullable Path formatOf(Unit unit, Packages packages) {
    PackageJson own = packages.around(FileNames.folder(unit.path()));
    PackageJson outer = packages.around(project.root());
    boolean differs =
        own != null
            && own.folder().startsWith(top)
            && !FileNames.extension(unit.path()).matches("\\.[cm].s")
            && own.text("type").equals("module")
                != (outer != null && outer.text("type").equals("module"));
    return own != null && differs ? own.folder().resolve("package.json") : null;
  }

  private boolean isFound(Path path, Path out) {
    Unit target = program.unitAt(path);
    return path.startsWith(top)
        ? emits(path)
        : (target == null || !FileNames.isTypeScript(target.file().target()))
            && staysInReach(path, out);
  }

  /** From `dist` as from `src`, the same way leads to `../package.json`. */
  boolean staysInReach(Path path, Path out) {
    return out.resolve(top.relativize(path)).normalize().equals(path);
  }
}
