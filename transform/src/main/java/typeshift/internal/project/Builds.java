package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the configurations that a project is compiled under. */
public final class Builds {
  private static final Pattern IN_SCRIPT =
      Pattern.compile("\\btsc (?:-p|--project|-b|--build) [\"']?([\\w./-]+\\.json)");

  private Builds() {}

  /**
   * The project's own, and those beside it that a tsconfig.json without files lists, or that a
   * script of package.json gives to tsc.
   */
  public static Map<Path, CompilerOptions> of(Project project) {
    Path folder = FileNames.folder(project.config());
    Path top = folder.resolve(TsConfig.FILE);
    CompilerOptions solution = top.equals(project.config()) ? null : TsConfig.readOrNull(top);
    List<Path> others =
        new ArrayList<>(solution == null ? List.of() : solution.scope().references());
    PackageJson manifest = PackageJson.in(folder);
    for (Object script :
        Json.members(manifest == null ? null : manifest.fields().get("scripts")).values()) {
      IN_SCRIPT
          .matcher(String.valueOf(script))
          .results()
          .forEach(found -> others.add(folder.resolve(found.group(1)).normalize()));
    }
    Map<Path, CompilerOptions> builds = new LinkedHashMap<>();
    builds.put(project.config(), project.options());
    for (Path other : others) {
      CompilerOptions options = other.equals(top) ? null : TsConfig.readOrNull(other);
      if (options != null && FileNames.folder(other).equals(folder)) {
        builds.putIfAbsent(other, options);
      }
    }
    return builds;
  }
}
