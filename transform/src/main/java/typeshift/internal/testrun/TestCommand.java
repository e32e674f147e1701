package typeshift.internal.testrun;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.output.Relocation;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Git;
import typeshift.internal.verify.ProcessTree;

/**
 * A user's command for the shell.
 *
 * @param tsc the folder of the pinned {@code typescript} package, if it is installed
 */
public record TestCommand(
    String text, Duration limit, Map<String, String> environment, @Nullable Path tsc) {
  static final boolean IS_WINDOWS = File.separatorChar == '\\';

  /** How one run ended. It has no status if its time ran out. */
  record Ending(@Nullable Integer status, TestOutput output) {
    boolean isSuccess() {
      return status != null && status == 0;
    }
  }

  public TestCommand with(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    return new TestCommand(text, limit, all, tsc);
  }

  static Path log(Path temporary) {
    return temporary.resolve("output.log");
  }

  /** Runs it in the copy's counterpart of the folder, and ends all that it started. */
  Ending run(Path folder, WorkingCopy copy, Relocation relocation, Path temporary)
      throws IOException {
    List<String> words =
        IS_WINDOWS
            ? List.of("cmd.exe", "/d", "/s", "/c", '"' + text + '"')
            : List.of("sh", "-c", text);
    ProcessBuilder builder = new ProcessBuilder(words).directory(relocation.of(folder).toFile());
    builder.redirectErrorStream(true).redirectOutput(log(temporary).toFile());
    Map<String, String> variables = builder.environment();
    variables.putAll(environment);
    if (!environment.containsKey("LC_ALL")) {
      variables.remove("LC_ALL");
    }
    Git.forgetLocation(variables);
    // Started by npm or npx, typeshift has the original's paths in PATH, INIT_CWD and others.
    variables.replaceAll((name, value) -> relocated(value, copy, relocation));
    // Runners then neither watch nor record new snapshots.
    variables.putIfAbsent("CI", "true");
    // Under `node --test`, this would make a nested one report to its parent, and run nothing.
    variables.remove("NODE_TEST_CONTEXT");
    String search = variables.containsKey("Path") ? "Path" : "PATH";
    variables.put(search, searchPath(variables.get(search), relocation.of(folder), temporary));
    Integer status;
    Watchdog watchdog = new Watchdog(temporary, variables);
    try (watchdog;
        ProcessTree tree = ProcessTree.startCommand(builder)) {
      tree.process().getOutputStream().close();
      status = tree.endsWithin(limit) ? tree.process().exitValue() : null;
    }
    try (Reader output =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(log(temporary)), StandardCharsets.UTF_8))) {
      return new Ending(status, TestOutput.read(output));
    }
  }

  private static String relocated(String value, WorkingCopy copy, Relocation relocation) {
    List<String> parts = new ArrayList<>();
    for (String part : value.split(File.pathSeparator, -1)) {
      Path path = new File(part).isAbsolute() ? FileNames.resolve(relocation.from(), part) : null;
      parts.add(path != null && copy.holds(path) ? relocation.of(path).toString() : part);
    }
    return String.join(File.pathSeparator, parts);
  }

  /** The installed programs come first, as in a script of npm's. The last resort is our tsc. */
  private String searchPath(@Nullable String own, Path folder, Path temporary) throws IOException {
    List<String> folders = new ArrayList<>();
    for (Path at = folder; !temporary.startsWith(at); at = FileNames.folder(at)) {
      folders.add(at.resolve("node_modules").resolve(".bin").toString());
    }
    Optional.ofNullable(own).ifPresent(folders::add);
    if (tsc != null && !IS_WINDOWS) {
      Path programs = Files.createDirectory(temporary.resolve("bin"));
      Files.createSymbolicLink(programs.resolve("tsc"), tsc.resolve("bin").resolve("tsc"));
      folders.add(programs.toString());
    }
    return String.join(File.pathSeparator, folders);
  }
}
