package typeshift.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The TypeScript whose view of the project counts: the project's own, or else the pinned one.
 *
 * @param version its major version times 100, plus its minor version
 * @param libs the folder of its {@code lib.*.d.ts} files; null if no compiler is installed
 */
public record CompilerPackage(int version, @Nullable Path libs) {
  static final int PINNED_VERSION = 701;

  /** An older one cannot read the syntax that typeshift writes, and so must be replaced. */
  private static final int OLDEST_MAJOR = 5;

  private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,2})\\b");

  /** The one that the launcher names. */
  public static CompilerPackage pinned() {
    String folder = System.getProperty("typeshift.tsc", "");
    CompilerPackage found = folder.isEmpty() ? null : of(PackageJson.in(Path.of(folder)));
    return found != null ? found : new CompilerPackage(PINNED_VERSION, null);
  }

  static CompilerPackage seenFrom(Path folder, Packages packages) {
    CompilerPackage own = of(packages.installed("typescript", folder));
    if (own == null) {
      return pinned();
    }
    return own.libs() != null ? own : new CompilerPackage(own.version(), pinned().libs());
  }

  private static @Nullable CompilerPackage of(@Nullable PackageJson manifest) {
    Matcher version = VERSION.matcher(manifest == null ? "" : manifest.text("version"));
    if (manifest == null || !version.lookingAt() || manifest.majorVersion() < OLDEST_MAJOR) {
      return null;
    }
    return new CompilerPackage(
        manifest.majorVersion() * 100 + Integer.parseInt(version.group(2)), libsOf(manifest));
  }

  /** Version 7 keeps them beside its native program, in a package that it depends on. */
  private static @Nullable Path libsOf(PackageJson manifest) {
    try {
      Path real = manifest.folder().toRealPath();
      Packages packages = new Packages();
      Stream<Path> parts =
          manifest.dependencies().keySet().stream()
              .filter(name -> name.startsWith("@typescript/"))
              .map(name -> packages.installed(name, real))
              .filter(Objects::nonNull)
              .map(PackageJson::folder);
      return Stream.concat(Stream.of(real), parts)
          .map(folder -> folder.resolve("lib"))
          .filter(folder -> Files.isRegularFile(folder.resolve("lib.es5.d.ts")))
          .findFirst()
          .orElse(null);
    } catch (IOException e) {
      return null;
    }
  }
}
