package typeshift.internal.install;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.SourceText;

/** A folder in which a package manager runs: a package, or the top of its workspace. */
final class InstallRoot {
  /** What a package manager may write beside package.json. */
  private static final List<String> WRITTEN =
      List.of(
          "package.json",
          "package-lock.json",
          "npm-shrinkwrap.json",
          "yarn.lock",
          "pnpm-lock.yaml",
          "pnpm-workspace.yaml",
          ".yarnrc.yml");

  /** tsc and typeshift read node_modules, so Plug'n'Play gives way to that for the run. */
  static final Map<String, String> WITHOUT_PLUG_AND_PLAY =
      Map.of("YARN_NODE_LINKER", "node-modules");

  private static final Pattern WRONG_ENGINE = Pattern.compile("error (\\S+)@\\S*: The engine ");

  private final Path folder;
  private final Client client;
  private final PackageManager manager;
  private final boolean hasLockFile;
  private final boolean usesPlugAndPlay;
  private final boolean wasInstalled;

  /** Each file as it was; empty if it was not there. */
  private final Map<Path, Optional<byte[]>> originals = new ConcurrentHashMap<>();

  private final Set<Path> newFolders = new TreeSet<>();
  private boolean hasRun;
  private boolean ignoresPeers;
  private boolean ignoresEngines;

  InstallRoot(Path folder, Client client) throws RefusalException {
    this.folder = folder;
    this.client = client;
    this.manager = PackageManager.of(folder);
    this.hasLockFile =
        Stream.of(manager.lockFile(), "npm-shrinkwrap.json")
            .map(folder::resolve)
            .anyMatch(Files::exists);
    String settings =
        Objects.requireNonNullElse(SourceText.readOrNull(folder.resolve(".yarnrc.yml")), "");
    this.usesPlugAndPlay =
        manager == PackageManager.YARN_BERRY
            && (Files.exists(folder.resolve(".pnp.cjs"))
                || !(settings.matches("(?s).*nodeLinker: *[\"']?(node-modules|pnpm).*")
                    || Files.exists(folder.resolve("node_modules/.yarn-state.yml"))));
    this.wasInstalled = Files.exists(folder.resolve(usesPlugAndPlay ? ".pnp.cjs" : "node_modules"));
    for (String name : WRITTEN) {
      remember(folder.resolve(name));
    }
    include(folder);
  }

  PackageManager manager() {
    return manager;
  }

  Path manifest() {
    return folder.resolve("package.json");
  }

  /** The folders of the packages that were noted. */
  List<Path> members() {
    return originals.keySet().stream()
        .filter(it -> it.endsWith("package.json"))
        .map(FileNames::folder)
        .sorted()
        .toList();
  }

  boolean usesPlugAndPlay() {
    return usesPlugAndPlay;
  }

  /** Notes a package of the workspace, before anything in it changes. */
  void include(Path member) throws RefusalException {
    remember(member.resolve("package.json"));
    if (!hasRun && !Files.exists(member.resolve("node_modules"), LinkOption.NOFOLLOW_LINKS)) {
      newFolders.add(member.resolve("node_modules"));
    }
  }

  private void remember(Path file) throws RefusalException {
    try {
      originals.putIfAbsent(
          file, Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty());
    } catch (IOException e) {
      throw new RefusalException("unreadable", file, "cannot read it: " + Failures.cause(e));
    }
  }

  /** Installs what the manifests now ask for, and runs no package's script. */
  void install() throws RefusalException {
    Client.Ending ending = run(usesPlugAndPlay);
    if (!ending.isSuccess()
        && !ignoresPeers
        && ending.err().contains("ERESOLVE")
        && conflictsAlready()) {
      // The project can only have been installed that way.
      ignoresPeers = true;
      ending = run(usesPlugAndPlay);
    }
    if (!ending.isSuccess() && !ignoresEngines && refusesOwnEngine(ending)) {
      ignoresEngines = true;
      ending = run(usesPlugAndPlay);
    }
    if (!ending.isSuccess()) {
      throw ending.refusal(folder);
    }
    hasRun = true;
  }

  /** Whether Yarn 1 takes this Node for the wrong one, for a package that was there before. */
  private boolean refusesOwnEngine(Client.Ending ending) {
    Matcher refused = WRONG_ENGINE.matcher(ending.err());
    return manager == PackageManager.YARN
        && refused.find()
        && originals.values().stream()
            .flatMap(Optional::stream)
            .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
            .anyMatch(
                text ->
                    text.contains('"' + refused.group(1) + '"')
                        || text.contains(refused.group(1) + "@"));
  }

  private boolean conflictsAlready() throws RefusalException {
    Map<Path, byte[]> now = new HashMap<>();
    try {
      for (Path file : originals.keySet()) {
        if (file.endsWith("package.json") && Files.exists(file)) {
          now.put(file, Files.readAllBytes(file));
          restore(file);
        }
      }
      List<String> trial = Stream.concat(command().stream(), Stream.of("--dry-run")).toList();
      boolean conflicts = client.run(folder, trial, Map.of()).err().contains("ERESOLVE");
      for (Map.Entry<Path, byte[]> file : now.entrySet()) {
        Files.write(file.getKey(), file.getValue());
      }
      return conflicts;
    } catch (IOException e) {
      throw new RefusalException(
          "install-failed", folder, "cannot write package.json: " + Failures.cause(e));
    }
  }

  private Client.Ending run(boolean needsFolders) throws RefusalException {
    Map<String, String> variables = new HashMap<>(needsFolders ? WITHOUT_PLUG_AND_PLAY : Map.of());
    // In CI, Yarn refuses to change its lock file; with NODE_ENV=production, all leave out tsc.
    variables.putAll(Map.of("YARN_ENABLE_IMMUTABLE_INSTALLS", "false", "NODE_ENV", "development"));
    return client.run(folder, command(), variables);
  }

  private List<String> command() {
    String flags =
        switch (manager) {
          case NPM ->
              "--ignore-scripts --no-audit --no-fund"
                  + (hasLockFile ? "" : " --no-package-lock")
                  + (ignoresPeers ? " --legacy-peer-deps" : "");
          case PNPM -> "--ignore-scripts --no-frozen-lockfile";
          case YARN ->
              "--ignore-scripts --non-interactive" + (ignoresEngines ? " --ignore-engines" : "");
          case YARN_BERRY -> "--mode=skip-build";
        };
    return List.of((manager.install() + " " + flags).split(" "));
  }

  /** Goes back to Plug'n'Play, if the project has that. */
  void finish() throws RefusalException {
    if (usesPlugAndPlay && hasRun) {
      Client.Ending ending = run(false);
      if (!ending.isSuccess()) {
        throw ending.refusal(folder);
      }
    }
  }

  /** Puts back the manifests and lock files. That is quick, and so is done on Ctrl-C too. */
  void restoreFiles() throws IOException {
    for (Path file : originals.keySet()) {
      restore(file);
    }
  }

  private void restore(Path file) throws IOException {
    byte[] bytes = originals.getOrDefault(file, Optional.empty()).orElse(null);
    if (bytes == null) {
      Files.deleteIfExists(file);
    } else if (!Files.exists(file) || !Arrays.equals(bytes, Files.readAllBytes(file))) {
      Files.write(file, bytes);
    }
  }

  /** Leaves the project as it was, with the packages that it had. */
  void undo() throws IOException, RefusalException {
    restoreFiles();
    if (hasRun && wasInstalled) {
      Client.Ending ending = run(false);
      restoreFiles();
      if (!ending.isSuccess()) {
        throw ending.refusal(folder);
      }
      return;
    }
    delete(newFolders);
  }

  /** Yarn 1 leaves a nested copy of a scoped package behind, once nothing asks for it. */
  void discard(Set<Path> copies) throws RefusalException {
    try {
      Path top = folder.toRealPath();
      delete(
          copies.stream()
              .filter(
                  it ->
                      manager == PackageManager.YARN
                          && it.startsWith(top)
                          && it.toString().contains("@types"))
              .toList());
    } catch (IOException e) {
      throw new RefusalException(
          "install-failed", folder, "cannot remove a package: " + Failures.cause(e));
    }
  }

  private static void delete(Collection<Path> folders) throws IOException {
    for (Path made : folders) {
      if (Files.isDirectory(made, LinkOption.NOFOLLOW_LINKS)) {
        try (Stream<Path> paths = Files.walk(made)) {
          for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(path);
          }
        }
      }
    }
  }
}
