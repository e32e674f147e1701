package typeshift.internal.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.Json;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;

/**
 * Finds the packages that must be installed once, and are not. Yarn gives
 * {@code @types/compression} the newest {@code @types/express}, whose handlers the project's own
 * then refuses; and Jest keeps the Babel that the lock file has for it.
 */
final class SecondCopies {
  static final String BABEL = "@babel/core";

  private final Packages packages = new Packages();
  private final Map<String, Set<String>> declared = new HashMap<>();
  private final Map<String, String> doubled = new TreeMap<>();

  private final Set<Path> holders = new HashSet<>();

  private SecondCopies() {}

  /** For each such package, the range that every user of it should get. */
  Map<String, String> ranges() {
    return doubled;
  }

  /** The folders in which packages of types keep their own copies. */
  Set<Path> holders() {
    return holders;
  }

  static SecondCopies among(List<Path> roots, boolean addedBabel) throws RefusalException {
    SecondCopies copies = new SecondCopies();
    for (Path root : roots) {
      try {
        copies.search(root, addedBabel);
      } catch (IOException e) {
        throw new RefusalException(
            "unreadable", root, "cannot read its packages: " + Failures.cause(e));
      }
    }
    // Packages of a workspace may differ on purpose.
    copies.doubled.keySet().removeIf(it -> copies.declared.getOrDefault(it, Set.of()).size() > 1);
    return copies;
  }

  private void search(Path root, boolean addedBabel) throws IOException {
    PackageJson project = packages.in(root);
    if (project == null) {
      return;
    }
    Map<String, Object> ranges = project.dependencies();
    ranges.forEach(
        (name, range) ->
            declared.computeIfAbsent(name, it -> new HashSet<>()).add(range.toString()));
    Set<Path> seen = new HashSet<>();
    Deque<PackageJson> pending = new ArrayDeque<>(List.of(project));
    while (!pending.isEmpty()) {
      PackageJson user = pending.remove();
      Path folder = user.folder().toRealPath();
      for (String name :
          seen.add(folder) ? usedBy(user, user.equals(project)) : List.<String>of()) {
        boolean isBabel = addedBabel && name.equals(BABEL);
        boolean isTypes = name.startsWith("@types/");
        PackageJson used = packages.installed(name, folder);
        PackageJson own = ranges.containsKey(name) ? packages.installed(name, root) : null;
        if (used != null
            && own != null
            && (isBabel
                ? !used.text("version").equals(own.text("version"))
                : isTypes && used.majorVersion() != own.majorVersion())) {
          doubled.put(name, String.valueOf(ranges.get(name)));
          if (user.text("name").startsWith("@types/")) {
            holders.add(folder.resolve("node_modules"));
          }
        }
        if (used != null && (isTypes || (addedBabel && name.contains("jest")))) {
          pending.add(used);
        }
      }
    }
  }

  private static List<String> usedBy(PackageJson user, boolean isProject) {
    return Stream.of("dependencies", isProject ? "devDependencies" : "peerDependencies")
        .flatMap(field -> Json.members(user.fields().get(field)).keySet().stream())
        .toList();
  }
}
