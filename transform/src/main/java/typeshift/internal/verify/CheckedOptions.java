package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.Json;

/**
 * The configuration that tsc runs under: the project's own, made strict, with its output set aside.
 */
final class CheckedOptions {
  /** The options that {@code strict} stands for, each of which a project can switch off alone. */
  private static final List<String> STRICT_FAMILY =
      List.of(
          "noImplicitAny",
          "noImplicitThis",
          "strictBindCallApply",
          "strictBuiltinIteratorReturn",
          "strictFunctionTypes",
          "strictNullChecks",
          "strictPropertyInitialization",
          "useUnknownInCatchVariables");

  /** Options that write files, or that depend on others that do. */
  private static final List<String> UNSET =
      List.of(
          "composite",
          "incremental",
          "tsBuildInfoFile",
          "emitDeclarationOnly",
          "declarationDir",
          "declarationMap",
          "outFile",
          "generateTrace",
          "generateCpuProfile",
          "noCheck");

  private static final Pattern OPTION = Pattern.compile("[Oo]ption '(\\w+)");
  private static final Pattern MISSING_TYPES = Pattern.compile("definition file for '([^']+)'");

  private final CompilerOptions own;
  private final Mirror mirror;
  private final Map<String, Object> overrides = new TreeMap<>();

  CheckedOptions(CompilerOptions own, Mirror mirror) {
    this.own = own;
    this.mirror = mirror;
    overrides.put("rootDir", mirror.top().toString());
    UNSET.forEach(name -> overrides.put(name, Json.Null.VALUE));
    overrides.put("declaration", emitsDeclarations());
    // `noEmit` hides errors such as TS2441, which a suppression for another would then cover.
    overrides.put("noEmit", !own.effective().emitsJavaScript());
    overrides.put("noEmitOnError", true);
    overrides.put("outDir", mirror.log().resolveSibling("checked").toString());
    overrides.put("noErrorTruncation", true);
  }

  void set(String name, Object value) {
    overrides.put(name, value);
  }

  /** Errors in emitting declarations show only once there are no others. */
  boolean emitsDeclarations() {
    return own.hasDeclarations();
  }

  /** The options that the project must switch on to be checked as strictly as here. */
  List<String> missingStrictness() {
    List<String> missing = new ArrayList<>();
    if (!own.effective().strict()) {
      missing.add("strict");
    }
    STRICT_FAMILY.stream()
        .filter(name -> own.values().containsKey(name) && !own.isOn(name))
        .forEach(missing::add);
    return missing;
  }

  /**
   * Gets around an error in the options, which would keep tsc from checking any code: one that this
   * version has removed, or a package of types that is not installed. False if nothing helps.
   */
  boolean avoid(TscError error) {
    Map<String, Object> before = new TreeMap<>(overrides);
    Matcher types = MISSING_TYPES.matcher(error.text());
    Matcher option = OPTION.matcher(error.text());
    if (types.find()) {
      List<String> listed = Objects.requireNonNullElse(own.list("types"), List.of());
      List<Object> kept =
          new ArrayList<>(overrides.get("types") instanceof List<?> now ? now : listed);
      kept.remove(types.group(1));
      overrides.put("types", kept);
    } else if (option.find()) {
      replace(option.group(1));
    }
    return !before.equals(overrides);
  }

  private void replace(String option) {
    switch (option) {
      case "target" -> overrides.put("target", "es2015");
      case "module", "moduleResolution" -> {
        overrides.put("module", "preserve");
        overrides.put("moduleResolution", "bundler");
      }
      case "baseUrl" -> {
        overrides.put("baseUrl", Json.Null.VALUE);
        putPaths(Map.of("*", own.values().get("baseUrl") + "/*"));
      }
      default -> overrides.put(option, Json.Null.VALUE);
    }
  }

  /** Leads each of the specifiers to its file. */
  void addPaths(Map<String, Path> targets) {
    Map<String, String> texts = new TreeMap<>();
    targets.forEach((specifier, file) -> texts.put(specifier, file.toString()));
    if (!texts.isEmpty()) {
      putPaths(texts);
    }
  }

  /** The project's own come last. All are absolute by now, and must point into the mirror. */
  private void putPaths(Map<String, String> more) {
    Map<String, Object> paths = new TreeMap<>(Json.members(overrides.get("paths")));
    more.forEach((pattern, target) -> paths.put(pattern, List.of(mirror.inside(target))));
    Json.members(own.values().get("paths"))
        .forEach(
            (pattern, targets) ->
                paths.put(pattern, Json.strings(targets).stream().map(mirror::inside).toList()));
    overrides.put("paths", paths);
  }

  /** The text of a configuration that extends the project's. */
  String toJson(Path base, Collection<Path> files) {
    Map<String, Object> options = new TreeMap<>(overrides);
    options.put("strict", true);
    STRICT_FAMILY.forEach(name -> options.put(name, true));
    List<String> roots =
        files.stream()
            .sorted(CheckedOptions::asIncluded)
            .map(file -> mirror.inside(file).toString())
            .toList();
    return Json.print(
        Json.object(
            "extends",
            mirror.inside(base).toString(),
            "files",
            roots,
            "include",
            List.of(),
            "compilerOptions",
            options));
  }

  /** The order in which {@code include} finds files: those of a folder before those below it. */
  private static int asIncluded(Path a, Path b) {
    int last = Math.min(a.getNameCount(), b.getNameCount()) - 1;
    int at = 0;
    while (at < last && a.getName(at).equals(b.getName(at))) {
      at++;
    }
    int byKind = Boolean.compare(at < a.getNameCount() - 1, at < b.getNameCount() - 1);
    return byKind != 0 ? byKind : a.getName(at).compareTo(b.getName(at));
  }
}
