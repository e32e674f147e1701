package typeshift.internal.project;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds package.json files and installed packages, reading each once. Safe for several threads. */
public final class Packages {
  static final String MODULES = "node_modules";
  private static final Pattern MAJOR = Pattern.compile("[~^=>v ]*(\\d{1,9})");

  private final Map<Path, Optional<PackageJson>> read = new ConcurrentHashMap<>();

  private final Map<Path, Optional<LocalPackage>> linked = new ConcurrentHashMap<>();

  public @Nullable PackageJson in(Path folder) {
    return read.computeIfAbsent(folder, key -> Optional.ofNullable(PackageJson.in(key)))
        .orElse(null);
  }

  /** The package.json that governs the files of a folder. */
  public @Nullable PackageJson around(Path folder) {
    for (Path at = folder; at != null; at = at.getParent()) {
      PackageJson found = in(at);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The package of this name that the files of a folder see. */
  public @Nullable PackageJson installed(String name, Path folder) {
    for (Path modules : moduleFolders(folder)) {
      Path home = FileNames.resolve(modules, name);
      PackageJson found = home == null ? null : in(home);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The major version of a dependency as installed, or else as asked for; -1 if it is none. */
  public int majorOf(String name, PackageJson user) {
    PackageJson found = user.dependsOn(name) ? installed(name, user.folder()) : null;
    if (found != null) {
      return found.majorVersion();
    }
    Matcher major = MAJOR.matcher(String.valueOf(user.dependencies().get(name)));
    return major.lookingAt() ? Integer.parseInt(major.group(1)) : -1;
  }

  /** The package of the repository that an entry of node_modules links to, if it does. */
  @Nullable LocalPackage local(Path installed) {
    return linked
        .computeIfAbsent(installed, key -> Optional.ofNullable(LocalPackage.behind(key, this)))
        .orElse(null);
  }

  /** Whether a real path lies within a node_modules folder. */
  static boolean isInstalled(Path path) {
    return path.toString().contains(File.separator + MODULES + File.separator);
  }

  /** The node_modules folders that exist at and above a folder, the nearest first. */
  static List<Path> moduleFolders(Path folder) {
    List<Path> found = new ArrayList<>();
    for (Path at = folder; at != null; at = at.getParent()) {
      if (at.resolve(MODULES).toFile().isDirectory()) {
        found.add(at.resolve(MODULES));
      }
    }
    return found;
  }

  /** The package that a bare specifier begins with. */
  public static String nameIn(String specifier) {
    int slash = specifier.indexOf('/', specifier.startsWith("@") ? specifier.indexOf('/') + 1 : 0);
    return slash < 0 ? specifier : specifier.substring(0, slash);
  }

  /** The name under which DefinitelyTyped publishes the types of a package. */
  public static String typesName(String name) {
    return "@types/" + (name.startsWith("@") ? name.substring(1).replace("/", "__") : name);
  }
}
