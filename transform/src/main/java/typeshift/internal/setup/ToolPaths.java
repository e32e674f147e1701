package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Glob;
import typeshift.internal.project.ProjectFile;

/** What the paths and globs that a tool is given become: sources, or tsc's output. */
final class ToolPaths {
  private static final Pattern EXTENSIONS =
      Pattern.compile("\\.(?:\\{([\\w,]+)}|[+@]?\\(([\\w|]+)\\)|(js\\?\\(x\\))|(\\w+))$");

  private final Application application;

  ToolPaths(Application application) {
    this.application = application;
  }

  /**
   * The renamed files that Node would take the text for: by name, by stem, in a folder, by glob.
   */
  List<Path> filesOf(String text) {
    int wildcard = Glob.firstWildcard(text);
    Path start = startOf(text);
    if (start == null || text.isEmpty() || (wildcard < 0 && start.equals(application.root()))) {
      return List.of();
    }
    Path script = start.resolveSibling(FileNames.name(start) + ".js");
    if (wildcard < 0 && application.renames().containsKey(script)) {
      return List.of(script);
    }
    Glob glob = new Glob(text.substring(fixedLength(text)), true);
    return application.renamedBelow(start).stream()
        .filter(file -> wildcard < 0 || glob.matches(FileNames.relative(start, file)))
        .toList();
  }

  private static int fixedLength(String text) {
    int wildcard = Glob.firstWildcard(text);
    return wildcard < 0 ? text.length() : text.lastIndexOf('/', wildcard) + 1;
  }

  private @Nullable Path startOf(String text) {
    return FileNames.resolve(application.root(), text.substring(0, fixedLength(text)));
  }

  boolean isFolder(String text) {
    Path start = startOf(text);
    return Glob.firstWildcard(text) < 0 && start != null && start.toFile().isDirectory();
  }

  /** The path or glob in tsc's output; the same text if it names no renamed file. */
  String built(String text) {
    Path start = startOf(text);
    if (start == null || filesOf(text).isEmpty()) {
      return text;
    }
    boolean isCommand = FileNames.extension(start).isEmpty() && application.isRenamed(start);
    String path =
        application.relative(application.built(start)).replaceFirst("\\.jsx$", ".js")
            + (isCommand ? ".js" : "");
    String rest = text.substring(fixedLength(text));
    String joined = rest.isEmpty() || path.isEmpty() ? path + rest : path + "/" + rest;
    return (text.startsWith("./") ? "./" : "") + joined;
  }

  /** The path or glob for the same files as they are now named. A folder stays. */
  String source(String text) {
    List<Path> files = filesOf(text);
    if (files.isEmpty() || (isFolder(text) && !isStem(text))) {
      return text;
    } else if (Glob.firstWildcard(text) < 0) {
      return text.replaceFirst("\\.[cm]?jsx?$", "") + application.newExtension(files.get(0));
    }
    Matcher old = EXTENSIONS.matcher(text);
    List<String> now = files.stream().map(application::newExtension).distinct().toList();
    // Without braces the shell expands the glob as it did.
    return old.find() && old.group(4) != null && now.size() == 1 && !matchesWhatStays(text)
        ? text.substring(0, old.start()) + now.get(0)
        : widened(text);
  }

  private boolean isStem(String text) {
    return filesOf(text + ".js").size() == 1;
  }

  /** The file that Node starts for a word, which may be a folder; the same text if not renamed. */
  String entry(String text) {
    Path path = FileNames.resolve(application.root(), text);
    if (path == null || !isFolder(text) || isStem(text)) {
      return text;
    }
    String main = path.equals(application.root()) ? application.manifest().text("main") : "";
    String file = main.isEmpty() ? application.relative(path.resolve("index.js")) : entry(main);
    return filesOf(file).isEmpty() ? text : file;
  }

  private boolean matchesWhatStays(String text) {
    Path start = Objects.requireNonNull(startOf(text));
    Glob glob = new Glob(text.substring(fixedLength(text)), true);
    return application.program().project().files().stream()
        .map(ProjectFile::path)
        .filter(path -> path.startsWith(start) && !application.isRenamed(path))
        .anyMatch(path -> glob.matches(FileNames.relative(start, path)));
  }

  /** A glob for JavaScript files that matches the project's TypeScript files too. */
  String widened(String glob) {
    Matcher old = EXTENSIONS.matcher(glob);
    if (!old.find()) {
      return glob;
    }
    String listed =
        old.group(3) != null ? "js,jsx" : old.group().replaceAll("[^\\w,|]", "").replace('|', ',');
    String all = withTypeScript(listed);
    return all.equals(listed) ? glob : glob.substring(0, old.start()) + ".{" + all + "}";
  }

  /** Extensions between commas, with or without dots, and the new ones of the files they named. */
  String withTypeScript(String extensions) {
    Set<String> all = new LinkedHashSet<>(List.of(extensions.split(",", -1)));
    String dot = extensions.startsWith(".") ? "." : "";
    application.extensionChanges().stream()
        .filter(change -> all.contains(dot + change.getKey()))
        .toList()
        .forEach(change -> all.add(dot + change.getValue()));
    return String.join(",", all);
  }

  /**
   * Globs for exactly the folders of these files, so that a runner finds what it found by itself.
   *
   * @param asBuilt whether they name tsc's output
   */
  List<String> globsFor(List<Path> files, boolean asBuilt) {
    Map<String, Set<String>> endings = new TreeMap<>();
    for (Path file : files) {
      Path now =
          asBuilt
              ? application.built(
                  FileNames.withExtension(file, FileNames.extension(file).replace("x", "")))
              : application.renames().getOrDefault(file, file);
      String name = FileNames.name(now);
      String pattern =
          name.matches(".+[._-](test|spec)\\.\\w+")
              ? name.replaceFirst(".+([._-](test|spec)\\.\\w+)", "*$1")
              : name.startsWith("test-")
                  ? "test-*" + FileNames.extension(now)
                  : FileNames.isTest(file, application.root())
                      ? "*" + FileNames.extension(now)
                      : name;
      String folder = application.relative(FileNames.folder(now));
      endings
          .computeIfAbsent(folder.isEmpty() ? "" : folder + "/", it -> new TreeSet<>())
          .add(pattern);
    }
    List<String> globs = new ArrayList<>();
    endings.forEach(
        (folder, patterns) ->
            patterns.stream()
                .filter(
                    it ->
                        it.matches("\\*\\.\\w+")
                            || !patterns.contains("*" + it.replaceFirst(".*\\.", ".")))
                .forEach(it -> globs.add(folder + it)));
    return globs;
  }

  /** The project's JavaScript files whose way from the root matches, by their old names. */
  List<Path> matching(Pattern names) {
    Stream<Path> staying =
        application.program().project().files().stream()
            .filter(it -> it.use() != ProjectFile.Use.SKIP && FileNames.isJavaScript(it.target()))
            .map(ProjectFile::path);
    return Stream.concat(application.renamedBelow(application.root()).stream(), staying)
        .filter(path -> names.matcher(application.relative(path)).matches())
        .distinct()
        .toList();
  }
}
