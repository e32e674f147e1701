package typeshift.internal.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the project's tools say about its files, where their names alone do not. */
final class ToolFiles {
  private static final Pattern STRING = Pattern.compile("['\"]([^'\"\\n]*)['\"]");
  private static final Pattern SEQUELIZE_PATH =
      Pattern.compile("['\"]?(config|migrations-path|seeders-path)['\"]?\\s*:([^\\n}]+)");
  private static final Pattern KNEX_FOLDER = Pattern.compile("\\bdirectory\\s*:([^\\n}]+)");

  /** The files that a tool looks for, and takes only as JavaScript. */
  private static final Map<String, List<String>> LOADED_BY_NAME =
      Map.of(
          "react-scripts",
          List.of("src/setupProxy"),
          "react-app-rewired",
          List.of("config-overrides"),
          "migrate-mongo",
          List.of("migrate-mongo-config"),
          "config",
          Stream.of(
                  "default",
                  "local",
                  "development",
                  "test",
                  "staging",
                  "production",
                  "custom-environment-variables")
              .map(it -> "config/" + it)
              .toList());

  private final Path root;
  private final PackageJson manifest;

  /** The files and folders that stay, each with its reason. */
  private final Map<Path, String> staying = new HashMap<>();

  ToolFiles(Path root, Packages packages) {
    this.root = root;
    this.manifest = Objects.requireNonNullElse(packages.in(root), new PackageJson(root, Map.of()));
    if (Stream.of("vite", "react-scripts", "next").anyMatch(manifest::dependsOn)) {
      staying.put(root.resolve("public"), Stays.SERVED);
    }

    LOADED_BY_NAME.forEach(
        (tool, names) -> {
          if (manifest.dependsOn(tool)) {
            names.forEach(name -> staying.put(root.resolve(name + ".js"), Stays.FOR_TOOL));
          }
        });
    if (manifest.dependsOn("sequelize-cli") || root.resolve(".sequelizerc").toFile().exists()) {
      keepForSequelize();
    }
    if (manifest.dependsOn("knex")) {
      Stream.of("knexfile.js", "knexfile.cjs", "knexfile.mjs")
          .flatMap(name -> matches(KNEX_FOLDER, name))
          .forEach(found -> keep(found.group(1), Stays.MIGRATION));
    }
  }

  private void keepForSequelize() {
    List<MatchResult> paths = matches(SEQUELIZE_PATH, ".sequelizerc").toList();
    paths.forEach(
        it -> keep(it.group(2), it.group(1).equals("config") ? Stays.FOR_TOOL : Stays.MIGRATION));
    if (paths.stream().noneMatch(it -> it.group(1).equals("config"))) {
      staying.put(root.resolve("config/config.js"), Stays.FOR_TOOL);
    }
  }

  private Stream<MatchResult> matches(Pattern pattern, String file) {
    String text = SourceText.readOrNull(root.resolve(file));
    return pattern.matcher(text == null ? "" : text).results();
  }

  /** Keeps the path whose parts are the strings of an expression, as in a call of `resolve`. */
  private void keep(String expression, String reason) {
    String parts =
        STRING
            .matcher(expression)
            .results()
            .map(it -> it.group(1))
            .collect(Collectors.joining("/"));
    Path path = FileNames.resolve(root, "./" + parts);
    if (path != null && !root.startsWith(path)) {
      staying.put(path, reason);
    }
  }

  /** Why a file below the folder that the user named stays JavaScript; null if nothing says so. */
  @Nullable String reasonFor(Path file, Path named) {
    for (Path at = file; at != null && !at.equals(named); at = at.getParent()) {
      if (staying.containsKey(at) && FileNames.isJavaScript(file)) {
        return staying.get(at);
      }
    }
    return null;
  }

  /** The Node programs without an extension that package.json names, such as {@code bin/www}. */
  Set<Path> commands() {
    Stream<String> words =
        manifest.commands().stream()
            .flatMap(command -> command.words().stream())
            .map(ScriptCommand.Word::text);
    return Stream.concat(manifest.targets("bin", "main").stream(), words)
        .distinct()
        .map(word -> FileNames.resolve(root, word))
        .filter(path -> path != null && FileNames.extension(path).isEmpty())
        .filter(path -> path.toFile().isFile() && isNodeProgram(path))
        .collect(Collectors.toSet());
  }

  private static boolean isNodeProgram(Path path) {
    String text = Objects.requireNonNullElse(SourceText.readOrNull(path), "");
    return text.lines().findFirst().orElse("").matches("#!.*\\bnode\\b.*");
  }
}
