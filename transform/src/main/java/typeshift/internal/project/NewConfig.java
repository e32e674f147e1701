package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.ProjectFile.Loader;
import typeshift.internal.project.ProjectFile.Use;

/** A strict tsconfig.json that follows from how the project runs. */
final class NewConfig {
  private static final Pattern JSX = Pattern.compile("(?:return|=>|[=(,?:&])\\s*<[A-Za-z>]");
  private static final Pattern BROWSER_GLOBAL =
      Pattern.compile("\\b(?:document|window|localStorage|navigator)\\.\\w");

  /** Packages that declare globals, which tsc loads only if {@code types} lists them. */
  private static final List<String> GLOBAL_TYPES =
      List.of("node", "jest", "mocha", "jasmine", "jquery");

  private final Path root;
  private final List<ProjectFile> files;
  private final List<ProjectFile> migrated;
  private final Toolchain toolchain;
  private final Intent intent;
  private final Packages packages;
  private final Map<String, Object> options = new LinkedHashMap<>();

  NewConfig(
      Path root, List<ProjectFile> files, Toolchain toolchain, Intent intent, Packages packages) {
    this.root = root;
    this.files = files;
    this.migrated = files.stream().filter(file -> file.use() == Use.MIGRATE).toList();
    this.toolchain = toolchain;
    this.intent = intent;
    this.packages = packages;
  }

  /** The project's own configuration with what the toolchain needs; null if it has all that. */
  @Nullable String amended(Path config, CompilerOptions own) {
    RunMode mode = toolchain.mode();
    boolean strips = mode == RunMode.NODE && !own.isOn("erasableSyntaxOnly");
    String text = SourceText.readOrNull(config);
    if (text == null || (mode.emits() == own.effective().emitsJavaScript() && !strips)) {
      return null;
    }
    addOutput();
    Stream.of("noEmit", "emitDeclarationOnly")
        .filter(name -> mode.emits() && own.isOn(name))
        .forEach(name -> options.put(name, false));
    if (own.isOn("emitDeclarationOnly") && own.values().get("outDir") instanceof String folder) {
      // The declarations stay where package.json says that they are.
      options.put("declarationDir", FileNames.relative(root, Path.of(folder)));
      options.remove("rootDir");
    }
    own.values().keySet().stream()
        .filter(Set.of("rootDir", "declarationDir", "declaration")::contains)
        .forEach(options::remove);
    for (Map.Entry<String, Object> option : options.entrySet()) {
      text = JsonText.with(text, List.of("compilerOptions", option.getKey()), option.getValue());
    }
    return text;
  }

  /** The options, for the compiler that a framework binds the project to. */
  CompilerOptions withCompiler(CompilerOptions read) {
    return (dependsOn("react-scripts") || dependsOn("next")) && !dependsOn("typescript")
        ? new CompilerOptions(read.values(), 5, read.scope(), read.installed())
        : read;
  }

  /** The text of a new file. What a jsconfig.json says about aliases and JSX carries over. */
  String text(CompilerOptions jsconfig, List<Root> inner) {
    boolean hasScripts = migrated.stream().anyMatch(file -> file.loader() == Loader.SCRIPT_TAG);
    boolean isBundled = migrated.stream().anyMatch(file -> file.loader() == Loader.BUNDLER);
    boolean isPage = toolchain.mode() == RunMode.PAGE;
    List<String> types = globalTypes();
    options.put("strict", true);
    // The code already runs where it is meant to, so nothing should be rewritten for older engines.
    options.put("target", "esnext");
    // These overwrite or refuse any other value.
    boolean isStrictTool = dependsOn("react-scripts") || dependsOn("next") || dependsOn("rollup");
    // `preserve` came with TypeScript 5.4.
    boolean lacksPreserve = CompilerPackage.seenFrom(root, packages).version() < 504;
    String bundled =
        lacksPreserve || (isStrictTool && !toolchain.mode().emits()) ? "esnext" : "preserve";
    options.put("module", isBundled || isPage ? bundled : "nodenext");
    if (isBundled) {
      boolean isOld = isBefore("react-scripts", 5) || isBefore("next", 13);
      options.put("moduleResolution", isOld && intent.installs() ? "node" : "bundler");
    }
    if (isBundled || (hasScripts && !isPage)) {
      // A script must share the global scope, and a module must not.
      options.put("moduleDetection", hasScripts ? "legacy" : "force");
    }
    // Without Node's types, only the DOM's declare `console` and `setTimeout`.
    boolean needsDom =
        hasScripts || isBundled || isPage || !types.contains("node") || mentions(BROWSER_GLOBAL);
    options.put("lib", needsDom ? List.of("esnext", "dom", "dom.iterable") : List.of("esnext"));
    options.put("types", types);
    addJsx(isBundled, jsconfig);
    addAliases(jsconfig);
    boolean allowJs =
        !isPage && (dependsOn("next") || files.stream().anyMatch(NewConfig::isRemainingJavaScript));
    if (allowJs) {
      options.put("allowJs", true);
    }
    if (!isPage) {
      options.put("resolveJsonModule", true);
      options.put("esModuleInterop", true);
      options.put("isolatedModules", true);
    }
    options.put("skipLibCheck", true);
    addOutput();
    List<String> include = include(allowJs);
    if (dependsOn("next")) {
      // Next.js would add these at its first start, and print the whole file anew.
      options.put("incremental", true);
      options.put("plugins", List.of(Map.of("name", "next")));
      include.add(".next/types/**/*.ts");
    }
    // A project within has options of its own.
    List<String> exclude =
        Stream.concat(inner.stream().map(Root::folder), FlowFiles.installedLibraries(root).stream())
            .map(folder -> FileNames.relative(root, folder))
            .filter(name -> include.contains(name.replaceFirst("/.*", "")))
            .toList();
    return Json.print(
        Json.object(
            "compilerOptions",
            options,
            "include",
            include,
            "exclude",
            exclude.isEmpty() ? (dependsOn("next") ? List.of("node_modules") : null) : exclude));
  }

  private boolean isBefore(String name, int major) {
    PackageJson owner = packages.in(root);
    int used = owner == null ? -1 : packages.majorOf(name, owner);
    return used >= 0 && used < major;
  }

  private void addAliases(CompilerOptions jsconfig) {
    Map<String, Object> paths = Aliases.of(root, migrated, jsconfig, packages);
    boolean readsBase = dependsOn("react-scripts") || dependsOn("next");
    if (readsBase && jsconfig.values().get("baseUrl") instanceof String base) {
      // These two resolve imports by it, and `paths` then start there.
      Path folder = Path.of(base);
      options.put("baseUrl", folder.equals(root) ? "." : FileNames.relative(root, folder));
      paths = Aliases.declared(folder, jsconfig);
    }
    HiddenTypes.paths(root, packages).forEach(paths::putIfAbsent);
    if (!paths.isEmpty()) {
      options.put("paths", paths);
    }
  }

  private boolean isWorkspaceLibrary() {
    PackageJson owner = packages.in(root);
    return owner != null
        && (!owner.targets("main", "module", "exports").isEmpty()
            || migrated.stream().anyMatch(file -> file.target().equals(root.resolve("index.ts"))))
        && Monorepo.around(root, packages) != null;
  }

  private static boolean isRemainingJavaScript(ProjectFile file) {
    return (file.use() == Use.READ || file.use() == Use.EVIDENCE)
        && FileNames.isJavaScript(file.path())
        && !file.reason().equals(Stays.CONFIGURATION);
  }

  private boolean mentions(Pattern pattern) {
    return migrated.stream().anyMatch(file -> pattern.matcher(file.text()).find());
  }

  /** Only what is installed: tsc refuses a name that it cannot find. */
  private List<String> globalTypes() {
    List<String> types = new ArrayList<>();
    GLOBAL_TYPES.stream().filter(name -> isInstalled(Packages.typesName(name))).forEach(types::add);
    if (dependsOn("vite") && isInstalled("vite")) {
      types.add("vite/client");
    }
    if (dependsOn("react-scripts") && isInstalled("react-scripts") && types.contains("node")) {
      types.add("react-scripts");
    }
    if (dependsOn("vitest") && isInstalled("vitest") && !dependsOn("@types/jest")) {
      // Jest's types are there for some other package.
      types.remove("jest");
      types.add("vitest/globals");
      if (isInstalled("@types/testing-library__jest-dom")) {
        types.add("testing-library__jest-dom");
      }
    }
    return types;
  }

  private boolean isInstalled(String name) {
    return packages.installed(name, root) != null;
  }

  private boolean dependsOn(String name) {
    PackageJson owner = packages.in(root);
    return owner != null && owner.dependencies().containsKey(name);
  }

  private void addJsx(boolean isBundled, CompilerOptions jsconfig) {
    boolean hasJsx =
        migrated.stream()
            .filter(file -> file.text().contains("/>") || file.text().contains("</"))
            .anyMatch(file -> JSX.matcher(file.text()).find());
    if (!hasJsx && !dependsOn("react")) {
      return;
    }
    PackageJson react = packages.installed("react", root);
    boolean hasRuntime =
        react != null && react.majorVersion() >= 17 && isInstalled(Packages.typesName("react"));
    options.put("jsx", hasRuntime ? "react-jsx" : isBundled ? "preserve" : "react");
    if (isBefore("next", 16)) {
      options.put("jsx", "preserve");
    }
    for (String library : List.of("preact", "solid-js")) {
      if (react == null && dependsOn(library) && isInstalled(library)) {
        options.put("jsx", library.equals("preact") ? "react-jsx" : "preserve");
        options.put("jsxImportSource", library);
      }
    }
    PackageJson vue = react == null && dependsOn("vue") ? packages.installed("vue", root) : null;
    if (vue != null && Files.isDirectory(vue.folder().resolve("jsx-runtime"))) {
      options.put("jsx", "preserve");
      options.put("jsxImportSource", "vue");
    }
    for (String name : List.of("jsx", "jsxImportSource", "jsxFactory", "jsxFragmentFactory")) {
      if (jsconfig.values().get(name) instanceof String value) {
        options.put(name, value);
      }
    }
  }

  /** A page's scripts compile in place, where its tags look for them. */
  private void addOutput() {
    RunMode mode = toolchain.mode();
    if (!mode.emits()) {
      options.put("noEmit", true);
    }
    if (mode == RunMode.NODE) {
      Stream.of("erasableSyntaxOnly", "verbatimModuleSyntax", "rewriteRelativeImportExtensions")
          .forEach(name -> options.put(name, true));
    }
    if (mode == RunMode.TSC) {
      options.put("rootDir", ".");
      options.put(
          "outDir",
          Stream.of("dist", "build", "out")
              .filter(name -> !Files.exists(root.resolve(name)))
              .findFirst()
              .orElse("dist/tsc"));
    }
    if (mode == RunMode.TSC
        && Stream.of("ava", "c8", "nyc").anyMatch(this::dependsOn)
        && intent.setsUp()) {
      // By these they find the sources, and AVA a test's snapshots.
      options.put("sourceMap", true);
    }
    if (mode != RunMode.PAGE && (isWorkspaceLibrary() || (toolchain.ships() && intent.setsUp()))) {
      options.put("declaration", true);
    }
  }

  /**
   * The files at the root, and the folders with code, which leaves out what is ignored or built.
   */
  private List<String> include(boolean allowJs) {
    Set<String> include = new TreeSet<>(Set.of("*"));
    for (ProjectFile file : files) {
      Path relative = root.relativize(file.path());
      boolean isCompiled =
          file.use() != Use.SKIP
              && (FileNames.isTypeScript(file.target())
                  || FileNames.isVue(file.path())
                  || (allowJs && isRemainingJavaScript(file)));
      if (isCompiled && relative.getNameCount() > 1 && !Stays.isForeign(file.reason())) {
        String top = relative.getName(0).toString();
        // tsc takes a last segment with a dot for the name of a file.
        include.add(top.contains(".") ? top + "/**/*" : top);
      }
    }
    return new ArrayList<>(include);
  }
}
