package typeshift.internal.verify;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.VueTsc;

/**
 * An installed TypeScript compiler.
 *
 * @param command what starts it
 * @param limit how long one run may take
 */
record Tsc(List<String> command, String version, Duration limit) {
  private static final Pattern SUPPORTED = Pattern.compile("(5\\.9|6|7)\\..*");
  private static final Duration LIMIT = Duration.ofMinutes(10);

  /** The project's own compiler if its version is supported, or else the pinned one. */
  static Tsc find(Path root, @Nullable Path pinned) throws TscFailure {
    Path own = installedFor(root);
    Path wrapper = VueTsc.scriptFor(root);
    if (own != null && wrapper != null) {
      return new Tsc(List.of("node", wrapper.toString()), versionIn(own), LIMIT);
    }
    return Stream.of(own, pinned)
        .filter(Objects::nonNull)
        .map(Tsc::in)
        .filter(Tsc::isSupported)
        .findFirst()
        .orElseThrow(() -> new TscFailure("TypeScript 5.9, 6 or 7 is not installed"));
  }

  /** The compiler that the project's build runs: its own of any version, or else the pinned one. */
  static Tsc ofBuild(Path root, @Nullable Path pinned) throws TscFailure {
    Path own = installedFor(root);
    return own == null || versionIn(own).isEmpty() || VueTsc.scriptFor(root) != null
        ? find(root, pinned)
        : in(own);
  }

  boolean readsComponents() {
    return command.get(command.size() - 1).endsWith("vue-tsc.js");
  }

  boolean isSupported() {
    return SUPPORTED.matcher(version).matches();
  }

  /** The folder of the {@code typescript} package that the project would load. */
  private static @Nullable Path installedFor(Path root) {
    for (Path folder = root; folder != null; folder = folder.getParent()) {
      Path candidate = folder.resolve("node_modules/typescript");
      if (Files.isDirectory(candidate)) {
        return candidate;
      }
    }
    return null;
  }

  /** The version of the package in the folder; empty if it cannot be read. */
  static String versionIn(Path folder) {
    PackageJson manifest = PackageJson.in(folder);
    return manifest == null ? "" : manifest.text("version");
  }

  /** The package {@code @typescript/typescript6} calls its command {@code tsc6}. */
  private static Path scriptIn(Path folder) {
    PackageJson manifest = PackageJson.in(folder);
    Object commands = manifest == null ? null : manifest.fields().get("bin");
    return folder.resolve(Json.members(commands).containsKey("tsc6") ? "bin/tsc6" : "bin/tsc");
  }

  private static Tsc in(Path folder) {
    String version = versionIn(folder);
    Path binary = version.startsWith("7.") ? nativeBinary(folder) : null;
    List<String> command =
        binary == null
            ? List.of("node", scriptIn(folder).toAbsolutePath().toString())
            : List.of(binary.toString());
    return new Tsc(command, version, LIMIT);
  }

  /** Version 7's script only starts this program, which lies in a package beside or inside it. */
  private static @Nullable Path nativeBinary(Path folder) {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    boolean windows = system.startsWith("windows");
    String platform = windows ? "win32" : system.startsWith("mac") ? "darwin" : system;
    String processor =
        switch (System.getProperty("os.arch")) {
          case "amd64", "x86_64" -> "x64";
          case "aarch64" -> "arm64";
          default -> System.getProperty("os.arch");
        };
    String name =
        "@typescript/typescript-%s-%s/lib/tsc%s"
            .formatted(platform, processor, windows ? ".exe" : "");
    try {
      Path real = folder.toRealPath();
      return Stream.of(real.resolve("node_modules").resolve(name), real.resolveSibling(name))
          .filter(Files::isExecutable)
          .findFirst()
          .orElse(null);
    } catch (IOException e) {
      return null;
    }
  }

  /** Whether it is a native program that has the API which came with version 7.1. */
  boolean canServe() {
    return command.size() == 1 && version.matches("7\\.[1-9].*");
  }

  TscFailure tookTooLong() {
    return new TscFailure("tsc " + version + " did not end in " + limit.toSeconds() + " seconds");
  }

  /** The native compiler is a Go program, and is a fifth faster if it collects less garbage. */
  static ProcessBuilder builder(List<String> words) {
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().putIfAbsent("GOGC", "250");
    return builder;
  }

  /** Checks the project of a configuration file, whose folder the printed paths start from. */
  List<TscError> check(Path config, List<String> flags, Path log, UnaryOperator<Path> locate)
      throws TscFailure {
    Path folder = FileNames.folder(config);
    Ended ended = run(config, flags, log);
    List<TscError> errors =
        DiagnosticReader.read(
            ended.output(), path -> locate.apply(folder.resolve(path).normalize()));
    if (ended.status() > 2 || (ended.status() != 0 && errors.isEmpty())) {
      String said = ended.output().lines().filter(line -> !line.isBlank()).findFirst().orElse("");
      throw new TscFailure(
          "tsc "
              + version
              + " ended with status "
              + ended.status()
              + (said.isEmpty() ? "" : ": " + said));
    }
    return errors;
  }

  /** Every file that tsc reads for the configuration. */
  List<Path> inputs(Path config, Path log) throws TscFailure {
    return run(config, List.of("--listFilesOnly", "--explainFiles", "false"), log)
        .output()
        .lines()
        .filter(line -> new File(line).isAbsolute() && new File(line).isFile())
        .map(Path::of)
        .toList();
  }

  private record Ended(int status, String output) {}

  private Ended run(Path config, List<String> flags, Path log) throws TscFailure {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("-p", config.toString(), "--pretty", "true"));
    words.addAll(flags);
    ProcessBuilder builder = builder(words).directory(FileNames.folder(config).toFile());
    try {
      int status = await(builder.redirectErrorStream(true).redirectOutput(log.toFile()));
      return new Ended(status, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new TscFailure("`" + command.get(0) + "` cannot be started");
    }
  }

  private int await(ProcessBuilder builder) throws IOException, TscFailure {
    try (ProcessTree tree = ProcessTree.start(builder)) {
      if (!tree.endsWithin(limit)) {
        throw tookTooLong();
      }
      return tree.process().exitValue();
    } catch (InterruptedIOException e) {
      throw new TscFailure("the wait for tsc was interrupted");
    }
  }
}
