package typeshift.internal.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.ScriptCommand;

/** tsc itself, as the build for Node and for a page's scripts, or as the check beside a bundler. */
final class TscSetup implements Tool {
  /** These call TypeScript's JavaScript interface, which version 7 does not have. */
  private static final List<String> NEED_INTERFACE =
      List.of(
          "next",
          "react-scripts",
          "gatsby",
          "ts-jest",
          "ts-node",
          "ts-loader",
          "vue",
          "typescript-eslint",
          "@typescript-eslint/parser");

  /** What is safe within a command, on every system. */
  private static final Pattern PLAIN = Pattern.compile("[\\w@.][\\w./@-]*");

  @Override
  public String title(Application application) {
    return application.program().project().toolchain().summary();
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.hasCode() || Eslint.needsParser(application);
  }

  /** The command that builds the project. */
  static String command(Application application) {
    return application.run(scriptName(application));
  }

  /** The script that runs tsc, as it is or as this tool adds it. */
  static String scriptName(Application application) {
    String own = ownScript(application);
    if (own != null) {
      return own;
    }
    String usual = application.emits() ? "build" : "typecheck";
    return application.scripts().containsKey(usual) ? usual + ":ts" : usual;
  }

  @Override
  public void advise(Application application, Advice advice) {
    if (!application.hasManifest()) {
      advice.set(application.manifestPath(), List.of("private"), true);
    }
    addCompiler(application, advice);
    if (!application.hasCode() || ownScript(application) != null) {
      return;
    }
    if (application.emits() && isAmended(application)) {
      advice.note("in tsconfig.json, let tsc write JavaScript");
      advice.editCommands(
          (command, edits) -> {
            if (command.runs("tsc")
                && !command.has("--noEmit")
                && !application.options().values().containsKey("declarationDir")) {
              edits.insertAfter(command.words().get(command.indexOf(Set.of("tsc"))), "--noEmit");
            }
          });
    }
    advice.script(
        scriptName(application),
        Vue.checker(application) + copyCommand(application) + returnCommand(application));
    for (Path script : returned(application)) {
      // Beside its source, such a file would otherwise stand in the way of the next migration.
      advice.addLine(application.root().resolve(".gitignore"), "/" + application.relative(script));
    }
    Path out = application.outDir();
    if (out != null && out.startsWith(application.root())) {
      advice.ignore(application.relative(out));
    }
  }

  private static boolean isAmended(Application application) {
    Project project = application.program().project();
    return project.newConfig() != null && !project.createsConfig();
  }

  private static void addCompiler(Application application, Advice advice) {
    boolean needsInterface =
        NEED_INTERFACE.stream().anyMatch(application::dependsOn)
            // Shared configurations bring typescript-eslint with them.
            || application.uses("eslint")
            || Vue.hasComponents(application)
            || Rollup.needsPlugin(application)
            // Yarn teaches only the older compilers to read Plug'n'Play.
            || application.manager() == PackageManager.YARN_BERRY
            || application.manifest().dependencies().keySet().stream()
                .map(application::installed)
                .anyMatch(
                    it ->
                        it != null
                            && Json.members(it.fields().get("peerDependencies"))
                                .containsKey("typescript"))
            || (application.majorOf("typescript") > 0 && application.majorOf("typescript") < 7);
    advice.install("typescript", needsInterface ? "^5.9.0" : "^7.1.0");
    if (needsInterface
        && !application.has("typescript")
        && !application.isAtLeast("typescript", 5, 9)) {
      advice.note("the result is not checked with this TypeScript, unless --install adds it first");
    }
  }

  /** The files and folders that the build copies beside tsc's output, where the code seeks them. */
  static Set<Path> copied(Application application) {
    Set<Path> paths = new TreeSet<>();
    MovedPaths.find(application).forEach(moved -> paths.add(moved.path()));
    new MissingFiles(application).toCopy().forEach(paths::add);
    Project project = application.program().project();
    List<Path> others = project.otherFiles();
    // What is ignored may be absent from a checkout, and would fail the build. An addon is built.
    NavigableSet<String> known = new TreeSet<>();
    Stream.concat(
            others.stream(),
            project.files().stream().map(ProjectFile::target).filter(FileNames::isJavaScript))
        .forEach(path -> known.add(application.relative(path) + "/"));
    paths.stream()
        .filter(path -> FileNames.extension(path).equals(".node") && Files.exists(path))
        .forEach(path -> known.add(application.relative(path) + "/"));
    paths.stream()
        .filter(TscSetup::isEnvironment)
        .forEach(path -> known.add(application.relative(path) + "/"));
    // Such a file sets the module format of its folder.
    others.stream()
        .filter(
            it ->
                FileNames.name(it).equals("package.json") && !it.equals(application.manifestPath()))
        .filter(
            it ->
                application.renames().keySet().stream()
                    .anyMatch(js -> js.startsWith(FileNames.folder(it))))
        .forEach(paths::add);
    paths.removeIf(
        path ->
            !PLAIN.matcher(application.relative(path)).matches()
                || !application.built(path).endsWith(application.root().relativize(path))
                || path.equals(application.manifestPath())
                || application.built(path).equals(path)
                || !Objects.requireNonNullElse(known.ceiling(application.relative(path) + "/"), "")
                    .startsWith(application.relative(path) + "/"));
    Set<Path> all = Set.copyOf(paths);
    paths.removeIf(
        path ->
            Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(all::contains));
    return paths;
  }

  static boolean isEnvironment(Path path) {
    return FileNames.name(path).startsWith(".env");
  }

  private static String copyCommand(Application application) {
    Path out = application.outDir();
    Set<Path> paths = copied(application);
    if (out == null || paths.isEmpty() || !PLAIN.matcher(application.relative(out)).matches()) {
      return "";
    }
    String check =
        paths.stream().anyMatch(TscSetup::isEnvironment) ? "if (fs.existsSync(from)) " : "";
    return (" && node -e \"for (const from of [%s]) "
            + check
            + "fs.cpSync(from, '%s/' + from,"
            + " { recursive: true, filter: (file) => !file.endsWith('.ts') })\"")
        .formatted(quoted(application, paths), application.relative(out));
  }

  /** The script that already runs tsc on the whole project, if there is one. */
  static @Nullable String ownScript(Application application) {
    if (application.emits() && isAmended(application)) {
      return null;
    }
    for (Map.Entry<String, String> script : application.scripts().entrySet()) {
      for (ScriptCommand command : ScriptCommand.split(script.getValue())) {
        boolean isOther =
            command.words().stream()
                .map(ScriptCommand.Word::text)
                .anyMatch(
                    word ->
                        word.matches(
                                "-w|--watch|--emitDeclarationOnly|.+/tsconfig.*|.*tsconfig\\..+\\.json|.*\\.ts")
                            && !word.equals("./tsconfig.json"));
        if (command.indexOf(Set.of("tsc", "vue-tsc")) >= 0
            && !isOther
            && !(application.emits() && command.has("--noEmit"))) {
          return script.getKey();
        }
      }
    }
    return null;
  }

  /**
   * The scripts of pages that are served from among the sources, where the build puts them back.
   */
  static List<Path> returned(Application application) {
    Set<Path> copied = copied(application);
    Path out = application.outDir();
    return PageScripts.of(application).stream()
        .map(unit -> FileNames.withExtension(unit.path(), ".js"))
        .filter(
            path ->
                out != null
                    && application.built(path).equals(out.resolve(application.relative(path))))
        .filter(path -> PLAIN.matcher(application.relative(application.built(path))).matches())
        .filter(path -> copied.stream().noneMatch(path::startsWith))
        .toList();
  }

  private static String returnCommand(Application application) {
    List<Path> scripts = returned(application);
    return scripts.isEmpty()
        ? ""
        : " && node -e \"for (const to of [%s]) fs.copyFileSync('%s/' + to, to)\""
            .formatted(
                quoted(application, scripts),
                application.relative(Objects.requireNonNull(application.outDir())));
  }

  private static String quoted(Application application, Collection<Path> paths) {
    return paths.stream()
        .map(it -> "'" + application.relative(it) + "'")
        .collect(Collectors.joining(", "));
  }
}
