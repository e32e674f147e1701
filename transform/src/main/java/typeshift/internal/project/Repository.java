package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for settings above a folder. */
public final class Repository {
  private Repository() {}

  /** The nearest file of this name at or above the folder, within its repository. */
  public static @Nullable Path nearest(String name, Path start) {
    for (Path folder : foldersAbove(start)) {
      if (Files.isRegularFile(folder.resolve(name))) {
        return folder.resolve(name);
      }
    }
    return null;
  }

  /**
   * The folder and those above it, up to the top of its repository and short of the home folder.
   */
  static List<Path> foldersAbove(Path start) {
    Path home = Path.of(System.getProperty("user.home", ""));
    List<Path> folders = new ArrayList<>(List.of(start));
    Path folder = start;
    while (!Files.exists(folder.resolve(".git"))) {
      folder = folder.getParent();
      if (folder == null || folder.equals(home)) {
        break;
      }
      folders.add(folder);
    }
    return folders;
  }
}
