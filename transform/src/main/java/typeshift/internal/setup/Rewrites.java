package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
    texts.forEach((path, text) -> all.add(new Setup.Rewrite(original(path), path, text)));
    return all;
  }
}
