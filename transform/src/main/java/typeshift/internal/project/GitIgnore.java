package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The rules of the .gitignore files from a project's root down to one folder. */
record GitIgnore(List<Rule> rules) {
  static final GitIgnore NONE = new GitIgnore(List.of());

  record Rule(Path folder, Glob glob, boolean isAnchored, boolean foldersOnly, boolean keeps) {
    boolean matches(Path path, boolean isFolder) {
      return (isFolder || !foldersOnly)
          && glob.matches(isAnchored ? FileNames.relative(folder, path) : FileNames.name(path));
    }
  }

  /** These rules, and after them those of the folder's own file. */
  GitIgnore enter(Path folder) {
    Path file = folder.resolve(".gitignore");
    String text = Files.isRegularFile(file) ? SourceText.readOrNull(file) : null;
    if (text == null) {
      return this;
    }
    List<Rule> all = new ArrayList<>(rules);
    text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .forEach(line -> all.add(rule(folder, line)));
    return new GitIgnore(all);
  }

  private static Rule rule(Path folder, String line) {
    String text = line.endsWith("\\ ") ? line : line.stripTrailing();
    boolean keeps = text.startsWith("!");
    boolean foldersOnly = text.endsWith("/");
    text = text.substring(keeps ? 1 : 0, text.length() - (foldersOnly ? 1 : 0));
    Glob glob = new Glob(text.startsWith("/") ? text.substring(1) : text, false);
    return new Rule(folder, glob, text.contains("/"), foldersOnly, keeps);
  }

  boolean ignores(Path path, boolean isFolder) {
    for (int i = rules.size() - 1; i >= 0; i--) {
      if (rules.get(i).matches(path, isFolder)) {
        return !rules.get(i).keeps();
      }
    }
    return false;
  }
}
