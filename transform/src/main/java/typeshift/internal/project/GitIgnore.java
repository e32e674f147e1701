package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is ignored within a folder. Git is asked where there is a repository, since it alone knows
 * what is tracked. Elsewhere, as in a download, the .gitignore files are read.
 *
 * @param listed git's answer, if it gave one
 */
public record GitIgnore(@Nullable Set<Path> listed, List<Rule> rules) {
  private static final GitIgnore NONE = new GitIgnore(null, List.of());

  record Rule(Path folder, Glob glob, boolean isAnchored, boolean foldersOnly, boolean keeps) {
    boolean matches(Path path, boolean isFolder) {
      return (isFolder || !foldersOnly)
          && glob.matches(isAnchored ? FileNames.relative(folder, path) : FileNames.name(path));
    }
  }

  /** What is ignored within the folder, even if the folder itself is. */
  public static GitIgnore within(Path folder) {
    Git git = Git.around(folder);
    if (git != null && git.ignores(folder)) {
      return NONE.withFileOf(folder);
    }
    Set<Path> listed = git == null ? null : git.ignoredBelow(folder);
    if (listed != null) {
      return new GitIgnore(listed, List.of());
    }
    Path top = git != null ? git.top() : Monorepo.around(folder, new Packages());
    return top == null ? NONE.withFileOf(folder) : downFrom(top, folder);
  }

  private static GitIgnore downFrom(Path top, Path folder) {
    GitIgnore outer = folder.equals(top) ? NONE : downFrom(top, FileNames.folder(folder));
    return (outer.ignores(folder, true) ? NONE : outer).withFileOf(folder);
  }

  /** What is ignored within a folder that lies directly in this one. */
  public GitIgnore enter(Path folder) {
    if (Git.isTop(folder) || (listed != null && listed.contains(folder))) {
      return within(folder);
    }
    return listed != null ? this : withFileOf(folder);
  }

  private GitIgnore withFileOf(Path folder) {
    Path file = folder.resolve(".gitignore");
    String text = Files.isRegularFile(file) ? SourceText.readOrNull(file) : null;
    if (text == null) {
      return this;
    }
    List<Rule> all = new ArrayList<>(rules);
    text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .forEach(line -> all.add(rule(folder, line)));
    return new GitIgnore(null, all);
  }

  private static Rule rule(Path folder, String line) {
    String text = line.endsWith("\\ ") ? line : line.stripTrailing();
    boolean keeps = text.startsWith("!");
    boolean foldersOnly = text.endsWith("/");
    text = text.substring(keeps ? 1 : 0, text.length() - (foldersOnly ? 1 : 0));
    Glob glob = new Glob(text.startsWith("/") ? text.substring(1) : text, false);
    return new Rule(folder, glob, text.contains("/"), foldersOnly, keeps);
  }

  public boolean ignores(Path path, boolean isFolder) {
    if (listed != null) {
      return listed.contains(path);
    }
    for (int i = rules.size() - 1; i >= 0; i--) {
      if (rules.get(i).matches(path, isFolder)) {
        return !rules.get(i).keeps();
      }
    }
    return false;
  }
}
