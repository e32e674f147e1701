package typeshift.internal.project;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the options and the kind of import change about a search for a module.
 *
 * @param followsExports whether {@code exports} and {@code imports} count, as they do not for
 *     {@code node10}
 * @param needsExtensions whether a path within a package must name its file, as in an ES module
 * @param suffixes the {@code moduleSuffixes}
 * @param version that of the compiler, as {@link CompilerPackage} has it
 */
record SearchRules(
    Set<String> conditions,
    boolean followsExports,
    boolean needsExtensions,
    List<String> suffixes,
    int version) {

  /** Those of a search that knows no options. */
  static SearchRules plain(Set<String> conditions) {
    return new SearchRules(conditions, true, false, List.of(""), CompilerPackage.PINNED_VERSION);
  }

  /** As Node or a bundler finds the code, which no option of tsc keeps from reading exports. */
  static SearchRules ofCode(CompilerOptions options, boolean byRequire) {
    return new SearchRules(
        conditions(options, byRequire, !options.isForBundler()),
        true,
        false,
        suffixes(options),
        options.installed().version());
  }

  /** As tsc finds the types. */
  static SearchRules ofTypes(CompilerOptions options, boolean byRequire) {
    String resolution = options.effective().moduleResolution();
    boolean isNode = resolution.matches("node16|nodenext");
    // Version 7 has dropped the older ways, and reads their options as `bundler`.
    boolean isModern = isNode || resolution.equals("bundler") || options.compiler() >= 7;
    Set<String> conditions = conditions(options, byRequire, isNode);
    conditions.add("types");
    return new SearchRules(
        conditions,
        isNode
            || (isModern
                && !Boolean.FALSE.equals(options.values().get("resolvePackageJsonExports"))),
        isNode && !byRequire,
        suffixes(options),
        options.installed().version());
  }

  private static Set<String> conditions(
      CompilerOptions options, boolean byRequire, boolean isNode) {
    Set<String> conditions = new HashSet<>(Json.strings(options.values().get("customConditions")));
    conditions.add(byRequire ? "require" : "import");
    if (isNode) {
      conditions.add("node");
    }
    return conditions;
  }

  private static List<String> suffixes(CompilerOptions options) {
    List<String> given = options.list("moduleSuffixes");
    return given == null || given.isEmpty() ? List.of("") : given;
  }

  SearchRules withAnyExtension() {
    return new SearchRules(conditions, followsExports, false, suffixes, version);
  }
}
