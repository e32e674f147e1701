package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;

/**
 * The files that the user asked for.
 *
 * @param excluded files that stay as they are, although the paths cover them
 * @param evidence files that stay as they are, and whose calls count
 */
public record Selection(
    List<PathPattern> paths, List<PathPattern> excluded, List<PathPattern> evidence) {

  /** Everything in one file or folder. */
  public static Selection of(Path path) {
    return new Selection(List.of(PathPattern.of(path)), List.of(), List.of());
  }

  /** Reads paths and globs, as the user writes them, from a folder. */
  public static Selection parse(
      Path folder, List<String> paths, List<String> excluded, List<String> evidence) {
    return new Selection(parse(folder, paths), parse(folder, excluded), parse(folder, evidence));
  }

  private static List<PathPattern> parse(Path folder, List<String> texts) {
    return texts.stream().map(text -> PathPattern.parse(folder, text)).toList();
  }

  /** The deepest of the paths that cover the file, or null if none does. */
  @Nullable Path namedAbove(Path file) {
    Path deepest = null;
    for (PathPattern path : paths) {
      if (path.covers(file) && (deepest == null || path.base().startsWith(deepest))) {
        deepest = path.base();
      }
    }
    return deepest;
  }

  boolean isExcluded(Path file) {
    return excluded.stream().anyMatch(pattern -> pattern.covers(file));
  }

  boolean isEvidence(Path file) {
    return evidence.stream().anyMatch(pattern -> pattern.covers(file));
  }

  /** Whether the user named this path, or one below it. */
  boolean leadsThrough(Path path) {
    return patterns().anyMatch(pattern -> pattern.base().startsWith(path));
  }

  /** Whether the user asked to migrate this path, or one below it. */
  boolean namesAtOrBelow(Path path) {
    return paths.stream().anyMatch(pattern -> pattern.base().startsWith(path));
  }

  /** A warning for each exclusion, and each pattern of evidence, that matches nothing. */
  public List<Message> idlePatterns() {
    return Stream.concat(
            idle(excluded, "this exclusion matches no file, so it keeps nothing as it is"),
            idle(evidence, "this evidence matches no file"))
        .toList();
  }

  private static Stream<Message> idle(List<PathPattern> patterns, String text) {
    return patterns.stream()
        .filter(pattern -> !pattern.matchesAnything())
        .map(
            pattern ->
                Message.warning("matches-nothing", Place.of(pattern.written()), text)
                    .withHelp(
                        "it starts from the working folder, or from that of typeshift.json;"
                            + " `**/` before a name matches it at any depth"));
  }

  /** Whether the folder lies within one that the user named, or holds a file that they named. */
  public boolean reachesFolder(Path folder) {
    return paths.stream().anyMatch(pattern -> folder.startsWith(pattern.folder()));
  }

  /** Whether this path lies at or below one that the user named. */
  boolean reaches(Path path) {
    return patterns().anyMatch(pattern -> path.startsWith(pattern.base()));
  }

  private Stream<PathPattern> patterns() {
    return Stream.concat(paths.stream(), evidence.stream());
  }
}
