package typeshift.internal.project;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that a tsconfig.json takes in by {@code files}, {@code include} and {@code exclude}.
 */
public final class BuildScope {
  static final BuildScope NONE = new BuildScope(Map.of(), List.of(), List.of(), List.of());

  private final Set<String> files;
  private final List<Pattern> include;
  private final List<Pattern> exclude;
  private final List<Path> configs;
  private final List<Path> references;
  private final List<Path> places;
  private final boolean isImplied;

  /**
   * Every path and pattern is absolute.
   *
   * @param lists those of the three that are written
   * @param configs the file, and then those that it extends
   * @param outputs what is excluded if no list says
   */
  BuildScope(
      Map<String, List<String>> lists,
      List<Path> configs,
      List<Path> references,
      List<String> outputs) {
    this.isImplied = !lists.containsKey("files") && !lists.containsKey("include");
    List<String> everything =
        configs.stream().limit(1).map(it -> FileNames.folder(it) + "/**/*").toList();
    List<String> files = lists.getOrDefault("files", List.of());
    List<String> include = lists.getOrDefault("include", isImplied ? everything : List.of());
    List<String> exclude = lists.getOrDefault("exclude", outputs);
    this.files = files.stream().map(BuildScope::slashed).collect(Collectors.toSet());
    this.include = include.stream().map(it -> pattern(it, true)).toList();
    this.exclude = exclude.stream().map(it -> pattern(it, false)).toList();
    this.configs = configs;
    this.references = references;
    Stream<Path> named =
        Stream.concat(files.stream(), include.stream())
            .map(it -> Path.of(it.replaceFirst("[*?].*", "")));
    this.places =
        Stream.of(named, references.stream(), configs.stream())
            .flatMap(paths -> paths)
            .filter(path -> !Packages.isInstalled(path))
            .toList();
  }

  /** Whether the lists name the file. One that they do not name may still be imported. */
  public boolean names(Path file) {
    String path = slashed(file.toString());
    return files.contains(path)
        || (include.stream().anyMatch(it -> it.matcher(path).matches())
            && exclude.stream().noneMatch(it -> it.matcher(path).matches()));
  }

  /** Whether {@code files} has it, which takes in even a file that {@code include} passes over. */
  public boolean lists(Path file) {
    return files.contains(slashed(file.toString()));
  }

  /** Whether it has neither {@code files} nor {@code include}, and so takes in its whole folder. */
  public boolean isImplied() {
    return isImplied;
  }

  /** Whether it has {@code files} alone, as one for a test of declarations has. */
  boolean namesSingleFiles() {
    return include.isEmpty() && !files.isEmpty();
  }

  /** The configuration file, and then those that it extends. */
  public List<Path> configs() {
    return configs;
  }

  /** The configuration files of the projects in {@code references}. */
  public List<Path> references() {
    return references;
  }

  /** The files and folders that the configuration reaches, which may lie above the project. */
  public List<Path> places() {
    return places;
  }

  /** An entry of {@code include} or {@code exclude}, as tsc reads it. */
  public static Pattern pattern(String entry, boolean isInclude) {
    String text = slashed(entry).replaceFirst("/$", "");
    boolean isFolder = isInclude && text.substring(text.lastIndexOf('/') + 1).matches("[^.*?]*");
    String visible = isInclude ? "(?!\\.|(?:node_modules|bower_components|jspm_packages)/)" : "";
    StringBuilder regex = new StringBuilder();
    for (String name : (isFolder ? text + "/**/*" : text).split("/", -1)) {
      if (name.equals("**")) {
        regex.append("(?:").append(visible).append("[^/]+/)*");
      } else {
        regex.append(name.startsWith("*") || name.startsWith("?") ? visible : "");
        regex.append(Pattern.quote(name).replace("*", "\\E[^/]*\\Q").replace("?", "\\E[^/]\\Q"));
        regex.append("(?:/|$)");
      }
    }
    return Pattern.compile(regex + (isInclude ? "" : ".*"), Pattern.DOTALL);
  }

  public static String slashed(String path) {
    return path.replace(File.separatorChar, '/');
  }
}
