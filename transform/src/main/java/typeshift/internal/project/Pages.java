package typeshift.internal.project;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that pages load with a plain {@code <script src>}. */
final class Pages {
  private static final Set<String> EXTENSIONS =
      Set.of(".html", ".htm", ".ejs", ".hbs", ".handlebars", ".njk", ".php", ".erb");
  private static final List<String> SERVED_FOLDERS = List.of(".", "public", "static", "www");
  private static final Pattern TAG = Pattern.compile("(?is)<!--.*?-->|<script\\b([^>]*)>");
  private static final Pattern SOURCE = Pattern.compile("(?i)\\ssrc\\s*=\\s*[\"']?([^\"'\\s?#]+)");
  private static final Pattern MODULE = Pattern.compile("(?i)\\stype\\s*=\\s*[\"']?module");

  private Pages() {}

  /** Every path that a tag may mean, with the extension that it has as TypeScript. */
  static Set<Path> scripts(Path root, List<Path> files) {
    Set<Path> scripts = new HashSet<>();
    for (Path page : files) {
      boolean isPage =
          EXTENSIONS.contains(FileNames.extension(page)) && Stays.byName(page, root, root) == null;
      String text = isPage ? SourceText.readOrNull(page) : null;
      Matcher tag = TAG.matcher(text == null ? "" : text);
      while (tag.find()) {
        String attributes = Objects.requireNonNullElse(tag.group(1), "");
        Matcher source = SOURCE.matcher(attributes);
        if (source.find() && !MODULE.matcher(attributes).find()) {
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
}
