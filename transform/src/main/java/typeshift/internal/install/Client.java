package typeshift.internal.install;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.PackageJson;
import typeshift.internal.verify.ProcessTree;
import typeshift.internal.verify.TemporaryFolder;

/** Runs a package manager, or Node, and reads what it says. */
final class Client {
  private static final Duration LIMIT = Duration.ofMinutes(15);
  private static final int SHOWN_LINES = 15;
  private static final boolean IS_WINDOWS = File.separatorChar == '\\';

  /** How a program ended, and what it printed on each stream. */
  record Ending(String command, boolean isSuccess, String out, String err) {
    RefusalException refusal(Path folder) {
      List<String> lines = (out + "\n" + err).lines().filter(line -> !line.isBlank()).toList();
      List<String> errors =
          lines.stream().dropWhile(line -> !line.matches("(?i).*err(or|_|!).*")).toList();
      String said =
          errors.isEmpty()
              ? String.join(
                  "\n", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size()))
              : errors.stream().limit(SHOWN_LINES).collect(Collectors.joining("\n"));
      return new RefusalException(
          Message.error("install-failed", Place.of(folder), "`" + command + "` failed")
              .withNote(said.isEmpty() ? "it printed nothing" : "it printed:\n" + said, null)
              .withHelp("nothing was migrated; mend the cause, or leave out --install"));
    }
  }

  private final Map<String, String> environment;

  Client(Map<String, String> environment) {
    this.environment = environment;
  }

  Ending run(Path folder, List<String> words, Map<String, String> variables)
      throws RefusalException {
    String command = String.join(" ", words);
    ProcessBuilder builder = new ProcessBuilder(located(words, folder)).directory(folder.toFile());
    builder.environment().putAll(environment);
    // Corepack would otherwise write into package.json, and ask before it downloads.
    builder
        .environment()
        .putAll(
            Map.of(
                "COREPACK_ENABLE_AUTO_PIN",
                "0",
                "COREPACK_ENABLE_DOWNLOAD_PROMPT",
                "0",
                "NO_COLOR",
                "1"));
    builder.environment().putAll(variables);
    try (TemporaryFolder logs = TemporaryFolder.create()) {
      Path out = logs.path().resolve("out");
      Path err = logs.path().resolve("err");
      builder.redirectOutput(out.toFile()).redirectError(err.toFile());
      try (ProcessTree tree = ProcessTree.start(builder)) {
        tree.process().getOutputStream().close();
        return tree.endsWithin(LIMIT)
            ? new Ending(command, tree.process().exitValue() == 0, read(out), read(err))
            : new Ending(
                command, false, "", "error: it did not end in " + LIMIT.toMinutes() + " minutes");
      }
    } catch (IOException e) {
      throw new RefusalException(
          "install-failed", folder, "cannot run `" + command + "`: " + Failures.cause(e));
    }
  }

  private static String read(Path log) throws IOException {
    return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
  }

  /** The words with the program's path. Node's Corepack stands in for pnpm and Yarn. */
  private List<String> located(List<String> words, Path folder) throws RefusalException {
    String name = words.get(0);
    Path program = onPath(name);
    boolean needsCorepack =
        program == null
            ? name.matches("pnpm|yarn")
            : name.equals("yarn") && pinsBerry(folder) && onPath("corepack") != null;
    program = needsCorepack ? onPath("corepack") : program;
    if (program == null) {
      throw new RefusalException("install-failed", folder, "`" + name + "` is not on the PATH");
    }
    return Stream.concat(Stream.of(program.toString()), words.stream().skip(needsCorepack ? 0 : 1))
        .toList();
  }

  /** A global Yarn 1 refuses such a project, unless that carries its own Yarn. */
  private static boolean pinsBerry(Path folder) {
    PackageJson manifest = PackageJson.in(folder);
    return manifest != null
        && manifest.text("packageManager").matches("yarn@(?!1\\.).*")
        && !folder.resolve(".yarn/releases").toFile().exists();
  }

  private @Nullable Path onPath(String name) {
    String search = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
    return Stream.of(search.split(File.pathSeparator))
        .flatMap(
            folder ->
                (IS_WINDOWS ? Stream.of(".cmd", ".exe") : Stream.of(""))
                    .map(ending -> new File(folder, name + ending)))
        .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
        .map(File::toPath)
        .findFirst()
        .orElse(null);
  }
}
