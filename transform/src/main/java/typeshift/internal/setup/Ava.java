package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import typeshift.internal.project.Json;
import typeshift.internal.project.RunMode;

/** AVA, whose command can only choose among the files that its configuration takes. */
final class Ava {
  private static final Pattern FOUND_BY_DEFAULT =
      Pattern.compile(
          "(?!(.*/)?(_[^_]|(helpers?|fixtures?|__helpers?__|__fixtures?__)/))"
              + "((src/|source/)?test|(.*/)?(test-[^/]+|[^/]+\\.(spec|test))|(.*/)?(tests?|__tests__)/.+)"
              + "\\.[cm]?js");

  private Ava() {}

  private static Configuration configuration(Application application, Advice advice) {
    return Configuration.of(application, advice, "ava\\.config\\..*", "ava");
  }

  private static List<String> patterns(Application application, Advice advice) {
    return advice.remembered(
        "ava.files", () -> configuration(application, advice).stringsOf("files"));
  }

  static List<Path> files(Application application, Advice advice) {
    ToolPaths paths = new ToolPaths(application);
    List<String> patterns = patterns(application, advice);
    return patterns.isEmpty()
        ? paths.matching(FOUND_BY_DEFAULT)
        : patterns.stream().flatMap(it -> paths.filesOf(it).stream()).toList();
  }

  static void adapt(Application application, Advice advice, boolean isBuilt) {
    Configuration settings = configuration(application, advice);
    ToolPaths paths = new ToolPaths(application);
    boolean hasPatterns = !patterns(application, advice).isEmpty();
    settings.mapStrings(
        (key, text) -> {
          String not = text.startsWith("!") ? "!" : "";
          String path = text.substring(not.length());
          return !key.matches("files|require")
              ? text
              : not + (isBuilt ? paths.built(path) : paths.source(path));
        });
    if (isBuilt) {
      if (!hasPatterns && application.outDir() != null && !settings.sets("files")) {
        settings.set(List.of("files"), paths.globsFor(files(application, advice), true));
      }
      return;
    }
    if (!settings.sets("extensions")) {
      String format = application.manifest().isModule() ? "module" : "commonjs";
      settings.set(
          List.of("extensions"),
          application.majorOf("ava") > 7
              ? List.of("js", "ts")
              : Json.object("js", true, "ts", format));
    }
    if (application.mode() != RunMode.NODE) {
      advice.installLoader(false);
      settings.append("nodeArguments", List.of(), "--import=tsx");
      // A worker does not take over the loader.
      settings.set(List.of("workerThreads"), false);
    }
  }
}
