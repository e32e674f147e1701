package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Glob;
import typeshift.internal.project.Json;

/** Makes a package ship what it shipped, plus types. */
final class Shipping {
  /** npm packs these whatever {@code files} says, or never. */
  private static final Pattern NEEDS_NO_ENTRY =
      Pattern.compile(
          "(?i)\\..*|package(-lock)?\\.json|readme.*|licen[cs]e.*|yarn\\.lock|pnpm-lock\\.yaml");

  private final Application application;
  private final Advice advice;
  private final Path manifest;
  private final ToolPaths paths;

  Shipping(Application application, Advice advice) {
    this.application = application;
    this.advice = advice;
    this.manifest = application.manifestPath();
    this.paths = new ToolPaths(application);
  }

  void advise(boolean hasMoved) {
    Path out = application.outDir();
    if (out != null && hasMoved) {
      listFiles(out);
      keepDeepImports();
    }
    if (!application.ships()) {
      return;
    }
    if (out != null) {
      keepSecretsOut();
    }
    if (application.emits() && (hasMoved || out == null)) {
      nameTypes(field("main").replaceFirst("(\\.([cm]?)js)?$", ".d.$2ts"));
      buildBeforePacking(TscSetup.scriptName(application));
    } else if (!application.emits()) {
      emitTypesApart();
    }
  }

  /** The build copies `.env` to where the code seeks it, and no package may carry it off. */
  private void keepSecretsOut() {
    for (Path file : TscSetup.copied(application)) {
      if (TscSetup.isEnvironment(file)) {
        String copy = application.relative(application.built(file));
        Path ignored = application.root().resolve(".npmignore");
        if (advice.rewrites().valueAt(manifest, List.of("files")) != null) {
          advice.append(manifest, List.of("files"), List.of(), "!" + copy);
        } else if (advice.rewrites().original(ignored) != null
            && !advice.rewrites().text(ignored).contains(copy)) {
          advice.addLine(ignored, copy);
        }
      }
    }
  }

  private String field(String name) {
    return advice.rewrites().valueAt(manifest, List.of(name)) instanceof String text ? text : "";
  }

  private boolean hasTypes() {
    return Stream.of("types", "typings").anyMatch(application.fields()::containsKey)
        || Json.print(application.fields().getOrDefault("exports", "")).contains("\"types\"");
  }

  private void nameTypes(String declarations) {
    if (!hasTypes() && application.options().hasDeclarations() && !field("main").isEmpty()) {
      String file =
          paths.isFolder(application.manifest().text("main"))
                  && !application.manifest().text("main").isEmpty()
              ? field("main").replaceFirst("/?$", "") + "/index.d.ts"
              : declarations;
      advice.set(manifest, List.of("types"), file);
    }
  }

  private void buildBeforePacking(String script) {
    boolean builds =
        Stream.of("prepare", "prepack")
            .anyMatch(
                it -> advice.scriptNamed(it, "").matches(".*\\b(tsc|run " + script + ")( .*)?"));
    if (!builds) {
      NodeScripts.runFirst(application, advice, script, "prepack");
    }
  }

  /**
   * {@code files} with the output of what it listed. Without the list, git's rules would decide.
   */
  private void listFiles(Path out) {
    List<String> listed = Json.strings(application.fields().get("files"));
    if (!application.fields().containsKey("files")) {
      if (!application.ships() || application.configuration("\\.npmignore") != null) {
        return;
      }
      listed =
          application.topLevelNames().stream()
              .filter(it -> !NEEDS_NO_ENTRY.matcher(it).matches())
              .toList();
    }
    Set<String> entries = new LinkedHashSet<>();
    for (String entry : listed) {
      String not = entry.startsWith("!") ? "!" : "";
      String path = entry.substring(not.length()).replaceFirst("^\\.?/", "");
      boolean isRenamed = !paths.filesOf(path).isEmpty();
      if (!isRenamed || !not.isEmpty() || holdsMore(path)) {
        entries.add(entry);
      }
      if (isRenamed) {
        String built = paths.built(path);
        entries.add(not + (paths.isFolder(path) ? built : built.replaceFirst("\\.[cm]?js$", ".*")));
      }
    }
    // What the code there loads, and what an entry point names that npm packed unasked.
    Stream.concat(TscSetup.copied(application).stream(), application.loadedData().stream())
        .filter(path -> !TscSetup.isEnvironment(path))
        .map(path -> application.relative(application.built(path)))
        .filter(
            path ->
                entries.stream()
                    .noneMatch(it -> (path + "/").startsWith(it.replaceFirst("/$", "") + "/")))
        .sorted()
        .toList()
        .forEach(entries::add);
    String main = field("main").replaceFirst("^\\./", "");
    String stem = main.replaceFirst("\\.[cm]?js$", ".*");
    if (main.startsWith(application.relative(out))
        && !entries.contains(stem)
        && entries.stream().noneMatch(it -> main.startsWith(it.replaceFirst("/$", "") + "/"))) {
      entries.add(stem);
    }
    advice.set(manifest, List.of("files"), List.copyOf(entries));
  }

  /** Whether a folder or a glob also takes in files that keep their names. */
  private boolean holdsMore(String entry) {
    Glob glob =
        new Glob(paths.isFolder(entry) ? entry.replaceFirst("/?$", "") + "/**" : entry, true);
    return application.unchangedFiles().stream()
        .anyMatch(it -> glob.matches(application.relative(it)));
  }

  /** Without {@code exports}, users may import any file, and {@code pkg/lib/x} has just moved. */
  private void keepDeepImports() {
    Map<String, Object> fields = application.fields();
    Path main = FileNames.resolve(application.root(), field("main"));
    List<String> listed = Json.strings(fields.get("files"));
    List<Path> inner =
        application.renamedBelow(application.root()).stream()
            .filter(
                it ->
                    FileNames.isJavaScript(it)
                        && application.isBuilt(it)
                        && !application.built(it).equals(main))
            .filter(
                it ->
                    !FileNames.isTest(it, application.root())
                        && !application
                            .relative(it)
                            .matches("(test\\.|(bin|scripts|examples?|bench\\w*)/).*"))
            .filter(
                it ->
                    listed.isEmpty()
                        || listed.stream()
                            .anyMatch(
                                entry -> paths.filesOf(entry.replaceFirst("^/", "")).contains(it)))
            .toList();
    if (inner.isEmpty()
        || field("main").isEmpty()
        || !(application.ships()
            || (application.isInWorkspace() && !application.scripts().containsKey("start")))
        || Stream.of("exports", "module", "browser").anyMatch(fields::containsKey)) {
      return;
    }
    Map<String, Object> exports = new LinkedHashMap<>();
    String entry = "./" + field("main").replaceFirst("^\\./", "");
    exports.put(
        ".",
        entry.matches(".*\\.[cm]?js")
            ? entry
            : "./"
                + paths.built(
                    paths.entry(".").replaceFirst("^\\./", "").replaceFirst("(?<!\\.js)$", ".js")));
    boolean takesStems = !application.manifest().isModule();
    for (Path file :
        Stream.concat(
                Stream.of(paths.filesOf(paths.entry("."))).flatMap(List::stream), inner.stream())
            .toList()) {
      Path top = application.root().resolve(application.root().relativize(file).getName(0));
      String old = "./" + application.relative(top);
      String now = "./" + application.relative(application.built(top));
      String extension = FileNames.extension(file);
      boolean isAtRoot = top.equals(file);
      exports.put(isAtRoot ? old : old + "/*" + extension, isAtRoot ? now : now + "/*" + extension);
      if (takesStems && extension.equals(".js")) {
        exports.put(
            isAtRoot ? old.replaceFirst("\\.js$", "") : old + "/*", isAtRoot ? now : now + "/*.js");
        if (!isAtRoot && FileNames.name(file).equals("index.js")) {
          exports.put(
              "./" + application.relative(FileNames.folder(file)),
              "./" + application.relative(application.built(file)));
        }
        application.unchangedFiles().stream()
            .filter(
                it ->
                    !isAtRoot
                        && it.startsWith(top)
                        && FileNames.extension(it).matches("\\.(?!js$|md$)\\w+"))
            .map(it -> old + "/*" + FileNames.extension(it))
            .forEach(pattern -> exports.put(pattern, pattern));
      }
    }
    exports.put("./*", "./*");
    advice.set(manifest, List.of("exports"), exports);
  }

  /** Babel or a bundler builds the JavaScript, so tsc writes only the declarations. */
  private void emitTypesApart() {
    String name =
        FileNames.name(Path.of(field("main").replaceAll("[^\\w./-]", "_")))
            .replaceFirst("\\..*", "");
    Path source =
        Stream.of(name, "index", "main")
            .flatMap(stem -> Stream.of("src/", "lib/").map(folder -> folder + stem))
            .flatMap(
                stem ->
                    Stream.of(".js", ".jsx", ".mjs")
                        .map(it -> application.root().resolve(stem + it)))
            .filter(application::isRenamed)
            .findFirst()
            .orElse(null);
    if (source == null || hasTypes() || application.root().resolve("types").toFile().exists()) {
      return;
    }
    String file = "./types/" + application.relative(FileNames.declarationsOf(source));
    advice.script(
        "build:types",
        "tsc --noEmit false --declaration --emitDeclarationOnly --rootDir . --outDir types");
    advice.set(manifest, List.of("types"), file);
    Object exports = application.fields().get("exports");
    if (exports != null) {
      boolean hasPaths = Json.members(exports).containsKey(".");
      Object entry = hasPaths ? Json.members(exports).get(".") : exports;
      Map<String, Object> conditions =
          Json.object("types", file, "default", entry instanceof Map<?, ?> ? null : entry);
      conditions.putAll(Json.members(entry));
      advice.set(manifest, hasPaths ? List.of("exports", ".") : List.of("exports"), conditions);
    }
    if (application.fields().containsKey("files")) {
      advice.append(
          manifest,
          List.of("files"),
          List.of(),
          "types/" + application.root().relativize(source).getName(0));
      advice.ignore("types");
    }
    buildBeforePacking("build:types");
  }
}
