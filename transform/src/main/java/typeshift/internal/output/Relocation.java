package typeshift.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PathPattern;

/** Puts files from below one folder at the same places below another. */
public record Relocation(Path from, Path to) {
  public Path of(Path path) {
    return to.resolve(from.relativize(path));
  }

  /** Writes the new text of a file, with the mode of its original. */
  public void write(FileChange change) throws IOException {
    new Disk().create(placeFor(change.target()), change.after(), change.source());
  }

  /** Copies a file, or a link. */
  public void copy(Path path, Predicate<Path> isCopied) throws IOException {
    if (Files.isSymbolicLink(path)) {
      Files.createSymbolicLink(placeFor(path), destination(path, isCopied));
    } else {
      Files.copy(path, placeFor(path), StandardCopyOption.COPY_ATTRIBUTES);
    }
  }

  /** Makes a link to the original. */
  public void link(Path path) throws IOException {
    Files.createSymbolicLink(placeFor(path), path);
  }

  /** A link to what is copied leads to the copy, and any other to where it led. */
  private Path destination(Path link, Predicate<Path> isCopied) throws IOException {
    Path folder = FileNames.folder(link);
    Path target = PathPattern.of(folder.resolve(Files.readSymbolicLink(link))).base();
    if (!isCopied.test(target) && Files.exists(target)) {
      target = target.toRealPath();
    }
    return !isCopied.test(target)
        ? target
        : target.equals(folder) ? Path.of(".") : folder.relativize(target);
  }

  private Path placeFor(Path file) throws IOException {
    Path copy = of(file);
    if (!Files.isDirectory(FileNames.folder(copy))) {
      Files.createDirectories(FileNames.folder(copy));
    }
    return copy;
  }
}
