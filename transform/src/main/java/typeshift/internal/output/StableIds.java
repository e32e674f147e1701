package typeshift.internal.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Repository;

/**
 * Gives ids that outlive edits elsewhere in a file, and do not depend on where the project lies.
 * Things that are alike are numbered in the order in which they are asked for.
 */
public final class StableIds {
  private static final int LENGTH = 12;
  private static final int CODE_WIDTH = 200;

  private final Map<Path, Optional<Path>> packages = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** The id of a message, by its code and the line that it is about. */
  public String of(Message message) {
    Place place = message.place();
    return of(message.code() + (place.line() == 0 ? " " + message.text() : ""), place);
  }

  /** The id of something that is said of a line. */
  public String of(String what, Place place) {
    return of(what + "\n" + place.around(CODE_WIDTH).replaceAll("\\s+", ""), place.path());
  }

  /** The id of something that is said of a file. */
  public String of(String what, Path file) {
    String key = nameOf(file) + "\n" + what;
    return Fingerprint.of(key + "\n" + counts.merge(key, 1, Integer::sum)).substring(0, LENGTH);
  }

  private String nameOf(Path file) {
    if (Files.isDirectory(file)) {
      return "";
    }
    return packages
        .computeIfAbsent(
            FileNames.folder(file),
            it -> Optional.ofNullable(Repository.nearest("package.json", it)))
        .map(manifest -> FileNames.relative(FileNames.folder(manifest), file))
        .orElse(FileNames.name(file));
  }
}
