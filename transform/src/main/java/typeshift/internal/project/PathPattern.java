package typeshift.internal.project;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file, a folder or a glob that the user gave: its fixed part, with links resolved, and the rest.
 */
public final class PathPattern {
  private final Path written;
  private final Path base;
  private final @Nullable Glob glob;

  private PathPattern(Path written, Path base, @Nullable Glob glob) {
    this.written = written;
    this.base = base;
    this.glob = glob;
  }

  /** A file or folder, whatever characters its name has. */
  public static PathPattern of(Path path) {
    return new PathPattern(path.toAbsolutePath().normalize(), real(path.toAbsolutePath()), null);
  }

  /** Reads text as a path from the folder if that exists, and otherwise as a glob. */
  public static PathPattern parse(Path folder, String given) {
    Path exact = FileNames.resolve(folder, given);
    // Settings that were written on Windows are read everywhere. `\[id\]` is an escape.
    String text =
        exact != null && Files.exists(exact, LinkOption.NOFOLLOW_LINKS)
            ? given
            : given.replaceAll("\\\\(?![\\[\\]{}()])", "/");
    Path literal = FileNames.resolve(folder, text);
    String slashed = text.replace(File.separatorChar, '/');
    int wildcard = Glob.firstWildcard(slashed);
    if (literal != null && (wildcard < 0 || Files.exists(literal, LinkOption.NOFOLLOW_LINKS))) {
      return of(folder.resolve(text));
    }
    int rest = slashed.lastIndexOf('/', wildcard) + 1;
    Path base = real(folder.resolve(slashed.substring(0, rest)));
    Glob glob = new Glob(slashed.substring(rest).replaceFirst("/$", ""), true);
    return new PathPattern(literal == null ? base : literal, base, glob);
  }

  /** A link to a file is not followed, since it is the link that a rename would replace. */
  private static Path real(Path path) {
    try {
      return Files.isDirectory(path)
          ? path.toRealPath()
          : FileNames.folder(path).toRealPath().resolve(FileNames.name(path));
    } catch (IOException e) {
      return path.normalize();
    }
  }

  /** The pattern as the user wrote it, for messages. */
  public Path written() {
    return written;
  }

  /** The file, or the folder below which every match lies. */
  public Path base() {
    return base;
  }

  /** The base if it is a folder, and otherwise the folder that holds it. */
  public Path folder() {
    return Files.isDirectory(base) ? base : FileNames.folder(base);
  }

  /** Whether something on the disk matches, or it is about what is never looked at anyway. */
  boolean matchesAnything() {
    for (Path part : written) {
      if (FolderWalk.isNeverEntered(part)) {
        return true;
      }
    }
    return glob == null ? Files.exists(base, LinkOption.NOFOLLOW_LINKS) : matchesBelow(base, glob);
  }

  private boolean matchesBelow(Path folder, Glob pattern) {
    try (Stream<Path> children = Files.list(folder)) {
      return children.anyMatch(
          child ->
              pattern.matches(FileNames.relative(base, child))
                  || (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)
                      && !FolderWalk.isNeverEntered(child)
                      && matchesBelow(child, pattern)));
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether the file, or a folder that holds it, matches. */
  public boolean covers(Path file) {
    if (!file.startsWith(base)) {
      return false;
    }
    for (Path path = file; glob != null && !path.equals(base); path = FileNames.folder(path)) {
      if (glob.matches(FileNames.relative(base, path))) {
        return true;
      }
    }
    return glob == null;
  }
}
