package typeshift.internal.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder whose npm, Yarn or pnpm workspaces hold a package. */
public final class Monorepo {
  private static final String PNPM_FILE = "pnpm-workspace.yaml";
  private static final Pattern LIST_ITEM = Pattern.compile("\\s*-\\s+[\"']?([^\"'#\\s]+)");

  private Monorepo() {}

  /** The nearest one above the package; null if it stands alone. */
  public static @Nullable Path around(Path folder, Packages packages) {
    return Repository.foldersAbove(folder).stream()
        .skip(1)
        .filter(outer -> isAt(outer, packages))
        .findFirst()
        .orElse(null);
  }

  /** Where the package's dependencies are installed from: its workspace, or else its own folder. */
  public static Path installedFrom(Path folder) {
    Packages packages = new Packages();
    Path top = around(folder, packages);
    return top != null && isMember(folder, top, packages) ? top : folder;
  }

  static boolean isAt(Path folder, Packages packages) {
    PackageJson manifest = packages.in(folder);
    return (manifest != null && manifest.fields().containsKey("workspaces"))
        || Files.exists(folder.resolve(PNPM_FILE));
  }

  /** Whether the package lies within a member of a workspace whose patterns leave it out. */
  static boolean isLeftOut(Path inner, Path member, Packages packages) {
    PackageJson manifest = packages.in(inner);
    Path top = manifest == null || !manifest.isPackage() ? null : around(inner, packages);
    return top != null && isMember(member, top, packages) && !isMember(inner, top, packages);
  }

  /** As npm reads the patterns: the last one that matches decides. */
  private static boolean isMember(Path folder, Path top, Packages packages) {
    String name = FileNames.relative(top, folder);
    boolean isIn = false;
    for (String written : name.isEmpty() ? List.<String>of() : patterns(top, packages)) {
      String pattern =
          written.replace('\\', '/').replaceFirst("^!*(\\.?/)*", "").replaceFirst("/+$", "");
      Glob glob = new Glob(pattern + "/" + PackageJson.FILE, true);
      isIn = glob.matches(name + "/" + PackageJson.FILE) ? !written.startsWith("!") : isIn;
    }
    return isIn;
  }

  private static List<String> patterns(Path top, Packages packages) {
    String pnpm = SourceText.readOrNull(top.resolve(PNPM_FILE));
    if (pnpm != null) {
      return pnpm.lines()
          .dropWhile(line -> !line.startsWith("packages:"))
          .skip(1)
          .takeWhile(line -> !line.matches("\\w.*"))
          .map(LIST_ITEM::matcher)
          .filter(Matcher::lookingAt)
          .map(item -> item.group(1))
          .toList();
    }
    PackageJson manifest = packages.in(top);
    Object listed = manifest == null ? null : manifest.fields().get("workspaces");
    return Json.strings(
        listed instanceof Map<?, ?> ? Json.members(listed).get("packages") : listed);
  }

  /** The files at the top that may name a package's files: the manifest, Dockerfiles, CI. */
  public static List<Path> sharedFiles(Path member) {
    Path top = around(member, new Packages());
    return top == null
        ? List.of()
        : Stream.of(top, top.resolve(".github/workflows"))
            .map(folder -> folder.toFile().listFiles(File::isFile))
            .filter(Objects::nonNull)
            .flatMap(Arrays::stream)
            .map(File::toPath)
            .sorted()
            .toList();
  }
}
