package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Results that are not on the disk yet, and that tsc must see.
 *
 * @param renamed the new path of each file that has another name
 * @param texts each changed or new file, by its new path
 * @param built the packages whose entry points move to tsc's output, by their folders
 */
public record Overlay(Map<Path, Path> renamed, Map<Path, String> texts, Set<Path> built) {
  public static final Overlay NONE = new Overlay(Map.of(), Map.of(), Set.of());

  Overlay without(Path path) {
    Map<Path, String> others = new TreeMap<>(texts);
    others.remove(path);
    return new Overlay(renamed, others, built);
  }
}
