package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that pages load with {@code <script src>}. */
public final class Pages {
  private static final Set<String> EXTENSIONS =
      Set.of(
          ".html", ".htm", ".ejs", ".hbs", ".handlebars", ".njk", ".php", ".erb", ".pug", ".jade");
  private static final List<String> SERVED_FOLDERS = List.of(".", "public", "static", "www");
  private static final Pattern TAG = Pattern.compile("(?is)<!--.*?-->|<script\\b([^>]*)>");
  private static final Pattern PUG_TAG = Pattern.compile("(?m)^\\s*script(\\(.*)");
  private static final Pattern SOURCE =
      Pattern.compile("(?i)[\\s(,]src\\s*=\\s*[\"']?([^\"'\\s?#]+)");
  private static final Pattern MODULE = Pattern.compile("(?i)[\\s(,]type\\s*=\\s*[\"']?module");

  private Pages() {}

  /** Every path that a tag may mean, with the extension that it has as TypeScript. */
  static Set<Path> scripts(Path root, List<Path> files) {
    return named(root, files, false);
  }

  /** The ES modules that pages load, and those that they import, by their paths. */
  public static Set<Path> modules(Path root, List<Path> pages, List<ProjectFile> files) {
    Set<Path> named = named(root, pages, true);
    Map<Path, ProjectFile> byTarget = new HashMap<>();
    files.forEach(file -> byTarget.put(FileNames.renamed(file.path()), file));
    Set<Path> found = new HashSet<>();
    Deque<Path> pending = new ArrayDeque<>(named);
    while (!pending.isEmpty()) {
      ProjectFile file = byTarget.get(pending.remove());
      if (file != null && found.add(file.path())) {
        Specifiers.in(file.text()).stream()
            .filter(Specifiers::isRelative)
            .map(specifier -> FileNames.resolve(FileNames.folder(file.path()), specifier))
            .filter(Objects::nonNull)
            .forEach(path -> pending.add(FileNames.renamed(path)));
      }
    }
    return found;
  }

  /** The files of the project that a page loads, as scripts or as modules. */
  static Set<Path> loadedBy(Path page, Path root, List<ProjectFile> files) {
    Set<Path> scripts = scripts(root, List.of(page));
    if (scripts.isEmpty() && named(root, List.of(page), true).isEmpty()) {
      return Set.of();
    }
    Set<Path> loaded = modules(root, List.of(page), files);
    files.stream()
        .map(ProjectFile::path)
        .filter(it -> scripts.contains(FileNames.renamed(it)))
        .forEach(loaded::add);
    return loaded;
  }

  private static Set<Path> named(Path root, List<Path> files, boolean asModule) {
    Set<Path> scripts = new HashSet<>();
    for (Path page : files) {
      boolean isPage =
          EXTENSIONS.contains(FileNames.extension(page)) && Stays.byName(page, root, root) == null;
      String text = isPage ? SourceText.readOrNull(page) : null;
      Matcher tag = tagsIn(page, text == null ? "" : text);
      while (tag.find()) {
        String attributes = Objects.requireNonNullElse(tag.group(1), "");
        Matcher source = SOURCE.matcher(attributes);
        if (source.find() && MODULE.matcher(attributes).find() == asModule) {
          String relative = "./" + source.group(1);
          Stream.concat(
                  Stream.of(FileNames.folder(page)), SERVED_FOLDERS.stream().map(root::resolve))
              .map(folder -> FileNames.resolve(folder, relative))
              .filter(Objects::nonNull)
              .forEach(path -> scripts.add(FileNames.renamed(path)));
        }
      }
    }
    return scripts;
  }

  private static Matcher tagsIn(Path page, String text) {
    return (FileNames.extension(page).matches("\\.(pug|jade)") ? PUG_TAG : TAG).matcher(text);
  }
}
