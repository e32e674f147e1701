package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The declarations that a dependency names in {@code types} and leaves out of {@code exports}, as
 * Vuex does. tsc finds them only through {@code paths}.
 */
final class HiddenTypes {
  private HiddenTypes() {}

  /** The entries for {@code paths}. There are none unless the bundler is sure to ignore them. */
  static Map<String, Object> paths(Path root, Packages packages) {
    Map<String, Object> paths = new TreeMap<>();
    PackageJson owner = packages.in(root);
    if (owner == null
        || !(owner.dependsOn("vite") || owner.dependsOn("@vue/cli-service"))
        || owner.dependencies().keySet().stream().anyMatch(it -> it.matches("tsx|.*-paths.*"))) {
      return paths;
    }
    for (String name : owner.dependencies().keySet()) {
      PackageJson found = packages.installed(name, root);
      Path types = found == null ? null : typesOf(found);
      if (found != null && types != null && isHidden(found)) {
        String path = FileNames.relative(root, types);
        paths.put(name, List.of(path.startsWith("..") ? path : "./" + path));
      }
    }
    return paths;
  }

  private static @Nullable Path typesOf(PackageJson dependency) {
    List<String> named = dependency.targets("types", "typings");
    Path file = named.isEmpty() ? null : FileNames.resolve(dependency.folder(), named.get(0));
    return file != null && Files.isRegularFile(file) ? file : null;
  }

  private static boolean isHidden(PackageJson dependency) {
    Object exports = dependency.fields().get("exports");
    if (exports == null || Json.print(exports).contains("\"types")) {
      return false;
    }
    return Subpaths.exported(exports, ".", SearchRules.plain(Set.of("import"))).stream()
        .map(target -> target.replaceFirst("\\.([cm]?)js$", ".d.$1ts"))
        .map(target -> FileNames.resolve(dependency.folder(), target))
        .noneMatch(it -> it != null && Files.isRegularFile(it));
  }
}
