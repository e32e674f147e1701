package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The program that installs a project's dependencies. */
public enum PackageManager {
  PNPM("pnpm", "pnpm-lock.yaml", "node_modules/.modules.yaml", "add --save-dev"),
  YARN_BERRY("yarn", "yarn.lock", "node_modules/.yarn-state.yml", "add --dev"),
  YARN("yarn", "yarn.lock", "node_modules/.yarn-integrity", "add --dev"),
  NPM("npm", "package-lock.json", "node_modules/.package-lock.json", "install --save-dev");

  private final String program;
  private final String lockFile;

  /** A file that it leaves among the installed packages. */
  private final String trace;

  private final String add;

  PackageManager(String program, String lockFile, String trace, String add) {
    this.program = program;
    this.lockFile = lockFile;
    this.trace = trace;
    this.add = add;
  }

  /** The one that installed the packages, or else that package.json or a lock file names. */
  public static PackageManager of(Path root) {
    return Repository.foldersAbove(root).stream()
        .map(PackageManager::in)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(NPM);
  }

  private static @Nullable PackageManager in(Path folder) {
    PackageJson manifest = PackageJson.in(folder);
    String named = manifest == null ? "" : manifest.text("packageManager");
    String yarnLock = SourceText.readOrNull(folder.resolve(YARN.lockFile));
    boolean isBerry =
        named.matches("yarn@(?!1\\.).*")
            || Files.exists(folder.resolve(".yarnrc.yml"))
            || (yarnLock != null && yarnLock.contains("__metadata:"));
    List<PackageManager> all = List.of(PNPM, isBerry ? YARN_BERRY : YARN, NPM);
    return Stream.of(
            all.stream().filter(it -> Files.exists(folder.resolve(it.trace))),
            all.stream().filter(it -> named.startsWith(it.program + "@")),
            all.stream().filter(it -> Files.exists(folder.resolve(it.lockFile))),
            Stream.of(PNPM).filter(it -> Files.exists(folder.resolve("pnpm-workspace.yaml"))))
        .flatMap(found -> found)
        .findFirst()
        .orElse(null);
  }

  public String program() {
    return program;
  }

  public String lockFile() {
    return lockFile;
  }

  public String install() {
    return program + " install";
  }

  /** The command that adds development dependencies to a package, without their names. */
  String add(Path root, Packages packages) {
    // At the top of a workspace these two want to be told that it is meant.
    String top = this == PNPM ? " -w" : this == YARN ? " -W" : "";
    return program + " " + add + (Monorepo.isAt(root, packages) ? top : "");
  }
}
