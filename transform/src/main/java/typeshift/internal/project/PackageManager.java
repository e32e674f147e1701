package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The program that installs a project's dependencies, so that advice can be pasted. */
public enum PackageManager {
  PNPM("pnpm-lock.yaml", "pnpm install", "pnpm add --save-dev"),
  YARN("yarn.lock", "yarn install", "yarn add --dev"),
  NPM("package-lock.json", "npm install", "npm install --save-dev");

  private final String lockFile;
  private final String install;
  private final String add;

  PackageManager(String lockFile, String install, String add) {
    this.lockFile = lockFile;
    this.install = install;
    this.add = add;
  }

  /** The one whose lock file is nearest. */
  public static PackageManager of(Path root) {
    return Repository.foldersAbove(root).stream()
        .flatMap(
            folder -> Stream.of(values()).filter(it -> Files.exists(folder.resolve(it.lockFile))))
        .findFirst()
        .orElse(NPM);
  }

  public String install() {
    return install;
  }

  /** The command that adds development dependencies, without their names. */
  String add() {
    return add;
  }
}
