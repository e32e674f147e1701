package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Json;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.SourceText;
import typeshift.internal.syntax.SyntaxException;

/** The project's other files, as the steps so far have left them. */
final class Rewrites {
  private final Map<Path, Optional<ProjectFile>> originals = new HashMap<>();
  private final Map<Path, String> texts = new TreeMap<>();

  private final Map<Path, Path> oldNames = new HashMap<>();
  private final Map<List<String>, String> packages = new LinkedHashMap<>();
  private final Map<Path, String> revised = new TreeMap<>();
  private final Set<Path> settled = new HashSet<>();
  private final Set<Path> unbuilt = new TreeSet<>();
  private final Set<String> toolsOnOutput = new TreeSet<>();
  private final Map<String, List<String>> remembered = new HashMap<>();

  /** What package.json gains, by the keys that lead there. */
  Map<List<String>, String> packages() {
    return packages;
  }

  /** The migrated files that change once more, by their new names. */
  Map<Path, String> revised() {
    return revised;
  }

  /** The files whose imports of renamed files have been seen to. */
  Set<Path> settled() {
    return settled;
  }

  /** The JavaScript that tsc must not take into its build. */
  Set<Path> unbuilt() {
    return unbuilt;
  }

  /** The programs that now load tsc's output, whatever their arguments. */
  Set<String> toolsOnOutput() {
    return toolsOnOutput;
  }

  /** Settings as they were first read, since a step may change them before the next one asks. */
  Map<String, List<String>> remembered() {
    return remembered;
  }

  void rename(Path from, Path to, String text) {
    oldNames.put(to, from);
    put(to, text);
  }

  /** The file as it is on disk; null if it is not there, or is no text. */
  @Nullable ProjectFile original(Path path) {
    return originals.computeIfAbsent(path, Rewrites::read).orElse(null);
  }

  private static Optional<ProjectFile> read(Path path) {
    try {
      SourceText source = SourceText.read(path);
      return Optional.of(
          new ProjectFile(
              path,
              path,
              source.text(),
              ProjectFile.Use.READ,
              ProjectFile.Loader.NODE_COMMONJS,
              "",
              source.encoding()));
    } catch (RefusalException e) {
      return Optional.empty();
    }
  }

  String originalText(Path path) {
    ProjectFile original = original(path);
    return original == null ? "" : original.text();
  }

  String text(Path path) {
    String text = texts.get(path);
    return text != null ? text : originalText(path);
  }

  void put(Path path, String text) {
    texts.put(path, text);
  }

  /** Whether the file holds a JSON object, or nothing yet. */
  boolean isJson(Path path) {
    try {
      return Json.parse(text(path)) instanceof Map<?, ?>;
    } catch (SyntaxException e) {
      return false;
    }
  }

  @Nullable Object valueAt(Path file, List<String> path) {
    try {
      Object value = Json.parse(text(file));
      for (String key : path) {
        value = Json.members(value).get(key);
      }
      return value;
    } catch (SyntaxException e) {
      return null;
    }
  }

  List<Setup.Rewrite> all() {
    List<Setup.Rewrite> all = new ArrayList<>();
    texts.forEach(
        (path, text) ->
            all.add(new Setup.Rewrite(original(oldNames.getOrDefault(path, path)), path, text)));
    return all;
  }
}
