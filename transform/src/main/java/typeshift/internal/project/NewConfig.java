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
import typeshift.internal.project.ProjectFile.Loader;
import typeshift.internal.project.ProjectFile.Use;

/** A strict tsconfig.json that fits how a project without one is loaded. */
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
  private final Packages packages;
  private final Map<String, Object> options = new LinkedHashMap<>();

  private NewConfig(Path root, List<ProjectFile> files, Packages packages) {
    this.root = root;
    this.files = files;
    this.migrated = files.stream().filter(file -> file.use() == Use.MIGRATE).toList();
    this.packages = packages;
  }

  /** The text of the file. What a jsconfig.json says about aliases and JSX carries over. */
  static String text(
      Path root,
      List<ProjectFile> files,
      List<Root> inner,
      CompilerOptions jsconfig,
      Packages packages) {
    return new NewConfig(root, files, packages).print(jsconfig, inner);
  }

  private String print(CompilerOptions jsconfig, List<Root> inner) {
    boolean hasScripts = migrated.stream().anyMatch(file -> file.loader() == Loader.SCRIPT_TAG);
    boolean isBundled = migrated.stream().anyMatch(file -> file.loader() == Loader.BUNDLER);
    boolean isPage = hasScripts && !isBundled && migrated.stream().noneMatch(NewConfig::isModule);
    List<String> types = globalTypes();
    options.put("strict", true);
    // The code already runs where it is meant to, so nothing should be rewritten for older engines.
    options.put("target", "esnext");
    // react-scripts overwrites any other value.
    String bundled = dependsOn("react-scripts") ? "esnext" : "preserve";
    options.put("module", isBundled || isPage ? bundled : "nodenext");
    if (isBundled) {
      options.put("moduleResolution", "bundler");
    }
    if (isBundled || (hasScripts && !isPage)) {
      // A script must share the global scope, and a module must not.
      options.put("moduleDetection", hasScripts ? "legacy" : "force");
    }
    // Without Node's types, only the DOM's declare `console` and `setTimeout`.
    boolean needsDom =
        hasScripts || isBundled || !types.contains("node") || mentions(BROWSER_GLOBAL);
    options.put("lib", needsDom ? List.of("esnext", "dom", "dom.iterable") : List.of("esnext"));
    options.put("types", types);
    addJsx(isBundled, jsconfig);
    Map<String, Object> paths = Aliases.of(root, migrated, jsconfig, packages);
    if (!paths.isEmpty()) {
      options.put("paths", paths);
    }
    boolean allowJs = !isPage && files.stream().anyMatch(NewConfig::isRemainingJavaScript);
    if (allowJs) {
      options.put("allowJs", true);
    }
    if (!isPage) {
      options.put("resolveJsonModule", true);
      options.put("esModuleInterop", true);
      options.put("isolatedModules", true);
    }
    options.put("skipLibCheck", true);
    addOutput(isBundled, isPage);
    if (!isPage && isWorkspaceLibrary()) {
      options.put("declaration", true);
    }
    List<String> include = include(allowJs);
    // A project within has options of its own.
    List<String> exclude =
        inner.stream()
            .map(it -> FileNames.relative(root, it.folder()))
            .filter(name -> include.contains(name.replaceFirst("/.*", "")))
            .toList();
    return Json.print(
        Json.object(
            "compilerOptions",
            options,
            "include",
            include,
            "exclude",
            exclude.isEmpty() ? null : exclude));
  }

  private boolean isWorkspaceLibrary() {
    PackageJson owner = packages.in(root);
    return owner != null
        && (!owner.targets("main", "module", "exports").isEmpty()
            || migrated.stream().anyMatch(file -> file.target().equals(root.resolve("index.ts"))))
        && Monorepo.around(root, packages) != null;
  }

  private static boolean isModule(ProjectFile file) {
    return file.loader() != Loader.SCRIPT_TAG
        && (Specifiers.hasModuleSyntax(file.text())
            || file.text().contains("require(")
            || file.text().contains("exports"));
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
    if (dependsOn("vitest") && isInstalled("vitest") && !types.contains("jest")) {
      types.add("vitest/globals");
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
    for (String library : List.of("preact", "solid-js")) {
      if (react == null && dependsOn(library) && isInstalled(library)) {
        options.put("jsx", library.equals("preact") ? "react-jsx" : "preserve");
        options.put("jsxImportSource", library);
      }
    }
    for (String name : List.of("jsx", "jsxImportSource", "jsxFactory", "jsxFragmentFactory")) {
      if (jsconfig.values().get(name) instanceof String value) {
        options.put(name, value);
      }
    }
  }

  /** A page's scripts compile in place, where its tags look for them. */
  private void addOutput(boolean isBundled, boolean isPage) {
    if (isBundled) {
      options.put("noEmit", true);
    } else if (!isPage) {
      options.put("rootDir", ".");
      options.put(
          "outDir",
          Stream.of("dist", "build", "out")
              .filter(name -> !Files.exists(root.resolve(name)))
              .findFirst()
              .orElse("dist/tsc"));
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
                  || (allowJs && isRemainingJavaScript(file)));
      if (isCompiled && relative.getNameCount() > 1 && !Stays.isForeign(file.reason())) {
        String top = relative.getName(0).toString();
        // tsc takes a last segment with a dot for the name of a file.
        include.add(top.contains(".") ? top + "/**/*" : top);
      }
    }
    return List.copyOf(include);
  }
}
