package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides how a project runs and ships, in the way that changes least. */
final class Toolchains {
  /** These build applications, whatever else the project has. */
  private static final List<String> FRAMEWORKS =
      List.of("vite", "react-scripts", "next", "parcel", "gatsby", "expo", "react-native");

  /** A library may use one of these for a bundle, and still run on Node. */
  private static final List<String> BUNDLERS = List.of("webpack", "rollup");

  /** These start Node in ways that leave no place for a loader. */
  private static final List<String> NEED_JAVASCRIPT =
      List.of(
          "pm2",
          "pm2-runtime",
          "forever",
          "supervisor",
          "node-dev",
          "electron",
          "serverless",
          "firebase");

  private static final List<String> STARTS_NODE = List.of("node", "nodemon", "mocha", "pm2");

  private final Path root;
  private final List<ProjectFile> files;
  private final Loaders loaders;
  private final Packages packages;
  private final PackageJson manifest;
  private final Intent intent;

  Toolchains(
      Path root, List<ProjectFile> files, Loaders loaders, Packages packages, Intent intent) {
    this.root = root;
    this.files = files;
    this.loaders = loaders;
    this.packages = packages;
    this.manifest = Objects.requireNonNullElse(packages.in(root), new PackageJson(root, Map.of()));
    this.intent = intent;
  }

  /** The decision, given the options of the project's own tsconfig.json if it has one. */
  Toolchain decide(@Nullable CompilerOptions own) {
    if (intent.mode() != null) {
      return because(intent.mode(), "--runtime says so");
    }
    return own == null || (intent.setsUp() && onlyChecksJavaScript(own)) ? byTools() : by(own);
  }

  /** Whether Node could not load the sources by their package.json, so that tsc must not try. */
  boolean isBundled(Toolchain toolchain) {
    return toolchain.mode() == RunMode.BUNDLER
        || toolchain.mode() == RunMode.BABEL
        || loaders.beyondNode(files) != Loaders.Beyond.NOTHING;
  }

  private Toolchain because(RunMode mode, String reason) {
    return new Toolchain(mode, reason, ships(), intent.installs());
  }

  private boolean onlyChecksJavaScript(CompilerOptions own) {
    return !own.effective().emitsJavaScript()
        && own.effective().allowJs()
        && !stripsTypes(own)
        && files.stream()
            .map(ProjectFile::path)
            .noneMatch(it -> FileNames.isTypeScript(it) && !FileNames.isDeclarations(it));
  }

  private static boolean stripsTypes(CompilerOptions own) {
    return own.isOn("erasableSyntaxOnly") && !own.isForBundler();
  }

  private Toolchain by(CompilerOptions own) {
    if (own.effective().emitsJavaScript()) {
      boolean isPage = !own.values().containsKey("outDir") && loaders.isAllForPages(files);
      return because(isPage ? RunMode.PAGE : RunMode.TSC, "tsconfig.json emits JavaScript");
    }
    Toolchain byTools = byTools();
    if (byTools.mode() == RunMode.BUNDLER || byTools.mode() == RunMode.BABEL) {
      return byTools;
    }
    return stripsTypes(own) && !manifest.dependsOn("tsx")
        ? because(RunMode.NODE, "tsconfig.json has `erasableSyntaxOnly`")
        : because(RunMode.TSX, "tsconfig.json emits nothing");
  }

  private Toolchain byTools() {
    String framework = FRAMEWORKS.stream().filter(manifest::dependsOn).findFirst().orElse(null);
    if (framework != null) {
      return because(RunMode.BUNDLER, "the project depends on " + framework);
    }
    Loaders.Beyond beyond = loaders.beyondNode(files);
    if (beyond != Loaders.Beyond.NOTHING || !offersSources()) {
      String bundler = BUNDLERS.stream().filter(this::buildsWith).findFirst().orElse(null);
      if (bundler != null) {
        return because(RunMode.BUNDLER, "a script runs " + bundler);
      } else if (compilesWithBabel()) {
        return because(RunMode.BABEL, "the scripts run it through Babel");
      }
    }
    if (loaders.isAllForPages(files)) {
      return because(RunMode.PAGE, "pages load them all");
    }
    boolean isStarted = STARTS_NODE.stream().anyMatch(manifest::runs);
    if (beyond == Loaders.Beyond.SPECIFIERS || (beyond == Loaders.Beyond.SYNTAX && !isStarted)) {
      return because(RunMode.BUNDLER, "Node could not load its imports");
    }
    return forNode();
  }

  private Toolchain forNode() {
    String launcher = NEED_JAVASCRIPT.stream().filter(manifest::runs).findFirst().orElse(null);
    if (ships() || isWorkspaceLibrary()) {
      return because(RunMode.TSC, "other packages load this one");
    } else if (launcher != null) {
      return because(RunMode.TSC, launcher + " needs JavaScript");
    } else if (intent.setsUp() && intent.installs()) {
      return because(RunMode.TSX, "an application needs no build that way");
    }
    return manifest.dependsOn("tsx")
        ? because(RunMode.TSX, "the project depends on tsx")
        : because(RunMode.TSC, "that needs no loader");
  }

  private static boolean isMigrated(ProjectFile file) {
    return file.use() == ProjectFile.Use.MIGRATE;
  }

  private boolean buildsWith(String bundler) {
    return (manifest.runs(bundler) || manifest.runs(bundler + "-dev-server"))
        && (packages.installed(bundler, root) != null || hasConfiguration(bundler));
  }

  private boolean compilesWithBabel() {
    boolean registers =
        manifest.commands().stream().anyMatch(command -> command.has("@babel/register"));
    return (manifest.runs("babel") || manifest.runs("babel-node") || registers)
        && (manifest.fields().containsKey("babel")
            || root.resolve(".babelrc").toFile().exists()
            || root.resolve("babel.config.json").toFile().exists()
            || hasConfiguration("babel"));
  }

  private boolean hasConfiguration(String tool) {
    return files.stream()
        .anyMatch(it -> Stays.isLoadedByTool(it) && FileNames.name(it.path()).contains(tool));
  }

  /** Whether other packages get the sources themselves, and not what a tool builds from them. */
  private boolean offersSources() {
    FileSearch search = new FileSearch(FileSearch.Goal.CODE, Set.of(), packages);
    List<Path> entries =
        manifest.targets("main", "exports", "bin").stream()
            .map(target -> search.fileOrFolder(root, target))
            .toList();
    return ships() && files.stream().anyMatch(it -> isMigrated(it) && entries.contains(it.path()));
  }

  /** {@code npm init} writes a {@code main} for every application, so that alone says little. */
  private boolean ships() {
    Map<String, Object> fields = manifest.fields();
    if (Objects.equals(fields.get("private"), true) || !fields.containsKey("name")) {
      return false;
    }
    boolean isStarted =
        Stream.of("start", "dev", "serve").anyMatch(manifest.scripts()::containsKey)
            || root.resolve("server.js").toFile().exists();
    return Stream.of("exports", "files", "bin", "module", "types", "publishConfig")
            .anyMatch(fields::containsKey)
        || (hasEntry() && !isStarted);
  }

  private boolean hasEntry() {
    return !manifest.targets("main", "module", "exports").isEmpty()
        || files.stream().anyMatch(file -> file.target().equals(root.resolve("index.ts")));
  }

  private boolean isWorkspaceLibrary() {
    return hasEntry()
        && !manifest.scripts().containsKey("start")
        && !manifest.scripts().containsKey("dev")
        && Monorepo.around(root, packages) != null;
  }
}
