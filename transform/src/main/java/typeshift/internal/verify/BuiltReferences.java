package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import typeshift.internal.project.FileNames;

/** Keeps the declarations of referenced projects, so that a workspace builds each only once. */
public final class BuiltReferences {
  /** For each configuration, the text of each file, by its path in the workspace. */
  private final Map<Path, Map<Path, byte[]>> outputs = new ConcurrentHashMap<>();

  /** Drops what was built from below the folder, whose sources have changed. */
  void forget(Path folder) {
    outputs.keySet().removeIf(config -> config.startsWith(folder));
  }

  /** Takes what tsc has just written into the folder. */
  void keep(Path config, Path folder, Mirror mirror) throws IOException {
    Map<Path, byte[]> files = new HashMap<>();
    try (Stream<Path> found = Files.walk(mirror.inside(folder))) {
      for (Path file : found.filter(FileNames::isDeclarations).toList()) {
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          files.put(mirror.outside(file), Files.readAllBytes(file));
        }
      }
    }
    outputs.put(config, files);
  }

  /** Writes the same into another mirror's isolated output folder. False if nothing is kept. */
  boolean restore(Path config, Mirror mirror) throws IOException {
    for (Map.Entry<Path, byte[]> file : outputs.getOrDefault(config, Map.of()).entrySet()) {
      Path inside = mirror.inside(file.getKey());
      Files.createDirectories(FileNames.folder(inside));
      Files.deleteIfExists(inside);
      Files.write(inside, file.getValue());
    }
    return outputs.containsKey(config);
  }
}
