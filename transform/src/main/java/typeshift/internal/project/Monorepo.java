package typeshift.internal.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder whose npm, Yarn or pnpm workspaces hold a package. */
public final class Monorepo {
  private Monorepo() {}

  /** The nearest one above the package; null if it stands alone. */
  public static @Nullable Path around(Path folder, Packages packages) {
    return Repository.foldersAbove(folder).stream()
        .skip(1)
        .filter(outer -> isAt(outer, packages))
        .findFirst()
        .orElse(null);
  }

  static boolean isAt(Path folder, Packages packages) {
    PackageJson manifest = packages.in(folder);
    return (manifest != null && manifest.fields().containsKey("workspaces"))
        || Files.exists(folder.resolve("pnpm-workspace.yaml"));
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
