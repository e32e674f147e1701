package typeshift.internal.project;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The {@code paths} of a new tsconfig.json. */
final class Aliases {
  private Aliases() {}

  /** The aliases that jsconfig.json declares, and those that the imports show. */
  static Map<String, Object> of(
      Path root, List<ProjectFile> files, CompilerOptions jsconfig, Packages packages) {
    Map<String, Object> paths = declared(root, jsconfig);
    if (jsconfig.values().get("baseUrl") instanceof String base) {
      // TypeScript 7 has no baseUrl.
      paths.putIfAbsent("*", List.of(from(root, base + "/*")));
    }
    if (paths.isEmpty()) {
      FileSearch search = new FileSearch(FileSearch.Goal.CODE, Set.of(), packages);
      files.stream()
          .flatMap(file -> Specifiers.in(file.text()).stream())
          .distinct()
          .filter(specifier -> specifier.matches("[@~$]\\w*/.+|src/.+"))
          .filter(specifier -> search.installed(specifier, root) == null)
          .forEach(specifier -> guess(specifier, root, search, paths));
    }
    return paths;
  }

  /** Those that jsconfig.json declares, as seen from a folder. */
  static Map<String, Object> declared(Path base, CompilerOptions jsconfig) {
    Map<String, Object> paths = new LinkedHashMap<>();
    Json.members(jsconfig.values().get("paths"))
        .forEach(
            (pattern, targets) ->
                paths.put(
                    pattern,
                    Json.strings(targets).stream().map(target -> from(base, target)).toList()));
    return paths;
  }

  /** A bundler's configuration is code, so an alias is known only by where it leads to a file. */
  private static void guess(
      String specifier, Path root, FileSearch search, Map<String, Object> paths) {
    String prefix = specifier.substring(0, specifier.indexOf('/'));
    String name = prefix.replaceFirst("^[@~$]", "");
    List<String> folders =
        name.isEmpty() ? List.of("./src", ".") : List.of("./src/" + name, "./" + name);
    for (String folder : folders) {
      if (search.fileOrFolder(root, folder + specifier.substring(prefix.length())) != null) {
        paths.putIfAbsent(prefix + "/*", List.of(folder + "/*"));
      }
    }
  }

  private static String from(Path root, String target) {
    int star = target.indexOf('*');
    int end = star < 0 ? target.length() : target.lastIndexOf('/', star);
    String relative = FileNames.relative(root, Path.of(target.substring(0, end)));
    String start = relative.startsWith("..") ? "" : relative.isEmpty() ? "." : "./";
    return start + relative + target.substring(end);
  }
}
