package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typeshift.internal.project.Json;
import typeshift.internal.project.ProjectFile;

/** Babel, where the project configures it, and as what Jest compiles with. */
final class Babel implements Tool {
  private static final String PRESET = "@babel/preset-typescript";
  private static final String COMMONJS = "@babel/plugin-transform-modules-commonjs";
  private static final String CONFIGURATION = "\\.babelrc(\\.\\w+)?|babel\\.config\\.\\w+";

  @Override
  public String title(Application application) {
    return isConfigured(application)
        ? "Babel needs its preset for TypeScript"
        : "Jest loads TypeScript through Babel";
  }

  @Override
  public boolean isUsedBy(Application application) {
    boolean bringsPreset =
        Stream.of("react-scripts", "next", "expo", "react-native").anyMatch(application::dependsOn);
    return !bringsPreset && (isConfigured(application) || Jest.usesBabel(application));
  }

  private static boolean isConfigured(Application application) {
    return application.fields().containsKey("babel")
        || application.configuration(CONFIGURATION) != null;
  }

  @Override
  public void advise(Application application, Advice advice) {
    Path own = application.configuration(CONFIGURATION);
    boolean isInManifest = own == null && application.fields().containsKey("babel");
    Path file =
        own != null
            ? own
            : isInManifest
                ? application.manifestPath()
                : application.root().resolve("babel.config.json");
    String text =
        isInManifest
            ? Json.print(application.fields().getOrDefault("babel", ""))
            : advice.rewrites().text(file);
    if (text.contains("preset-typescript")) {
      if (!text.contains("allowDeclareFields")) {
        advice.byHand("give " + PRESET + " the option `allowDeclareFields: true`");
      }
      return;
    }
    advice.install(PRESET, "^7.24.0");
    // Only this plugin knows `import x = require()` and `export =`; preset-env includes it.
    boolean needsPlugin =
        application.loadsWith(ProjectFile.Loader.NODE_COMMONJS)
            && !text.contains("env")
            && !text.contains("modules-commonjs");
    if (needsPlugin) {
      advice.install(COMMONJS, "^7.24.0");
    }
    if (advice.rewrites().isJson(file)) {
      List<String> at = isInManifest ? List.of("babel") : List.of();
      advice.append(
          file,
          path(at, "presets"),
          List.of(),
          List.of(PRESET, Map.of("allowDeclareFields", true)));
      if (needsPlugin) {
        advice.append(file, path(at, "plugins"), List.of(), COMMONJS);
      }
    } else {
      String name = application.relative(file);
      advice.byHand(
          "in %s, add [\"%s\", { allowDeclareFields: true }] to `presets`".formatted(name, PRESET));
      if (needsPlugin) {
        advice.byHand("in %s, add \"%s\" to `plugins`".formatted(name, COMMONJS));
      }
    }
    for (String command : List.of("babel", "babel-node")) {
      if (application.runs(command)) {
        advice.byHand("give `" + command + "` the option `--extensions .js,.jsx,.ts,.tsx`");
      }
    }
    if (application.dependsOn("@babel/register")) {
      advice.byHand(
          "call @babel/register with `{ extensions: [\".js\", \".jsx\", \".ts\", \".tsx\"] }`");
    }
  }

  static List<String> path(List<String> start, String... rest) {
    return Stream.concat(start.stream(), Stream.of(rest)).toList();
  }
}
