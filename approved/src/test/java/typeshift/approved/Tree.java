package typeshift.approved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import typeshift.internal.project.FileNames;

/** The files below a folder by relative name, each with its bytes held one to a character. */
record Tree(SortedMap<String, String> files) {
  static Tree read(Path folder) {
    SortedMap<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
          files.put(FileNames.relative(folder, path), Files.readString(path, ISO_8859_1));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Tree(files);
  }

  /** Writes the files that the folder does not have yet. */
  void fill(Path folder) {
    files.forEach((name, bytes) -> add(folder.resolve(name), bytes));
  }

  static void add(Path file, String bytes) {
    try {
      if (!Files.exists(file)) {
        Files.createDirectories(file.getParent());
        Files.writeString(file, bytes, ISO_8859_1);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
