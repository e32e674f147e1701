package typeshift.internal.project;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks git about a work tree, and lets the repository's configuration run nothing. */
public final class Git {
  /** The line of an ignore file that matches a path. */
  public record Rule(Path file, String line, String pattern) {}

  private record Answer(int status, List<String> fields) {}

  /** Set within a hook, and about another repository than the one that is asked. */
  private static final Pattern LOCATION =
      Pattern.compile(
          "GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|\\w+_PATHSPECS)");

  private static final long LIMIT_IN_SECONDS = 120;

  private final Path top;

  private Git(Path top) {
    this.top = top;
  }

  /** The repository that holds the folder, if one does. */
  public static @Nullable Git around(Path folder) {
    List<Path> folders = Repository.foldersAbove(folder);
    Path top = folders.get(folders.size() - 1);
    return isTop(top) ? new Git(top) : null;
  }

  /** Whether a repository, a submodule or a linked work tree starts here. */
  public static boolean isTop(Path folder) {
    return Files.exists(folder.resolve(".git"));
  }

  /** Drops the variables that would lead git to another repository than its folder's. */
  public static void forgetLocation(Map<String, String> environment) {
    environment.keySet().removeIf(name -> LOCATION.matcher(name).matches());
  }

  public Path top() {
    return top;
  }

  /** Whether the folder is ignored as a whole, and so is no part of the repository. */
  public boolean ignores(Path folder) {
    return !folder.equals(top) && !rulesAgainst(List.of(folder)).isEmpty();
  }

  /** The untracked files and folders below one that are ignored; null if git does not answer. */
  @Nullable Set<Path> ignoredBelow(Path folder) {
    Answer answer =
        ask(
            folder,
            "",
            "ls-files",
            "-z",
            "--others",
            "--ignored",
            "--exclude-standard",
            "--directory");
    return answer.status() != 0
        ? null
        : answer.fields().stream()
            .map(name -> FileNames.resolve(folder, name))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
  }

  /** The rule for each of the paths, which need not exist, that `git add` would pass over. */
  public Map<Path, Rule> rulesAgainst(List<Path> paths) {
    List<String> fields =
        ask(top, listed(paths), "check-ignore", "-z", "--verbose", "--stdin").fields();
    Map<Path, Rule> rules = new TreeMap<>();
    for (int i = 0; i + 3 < fields.size(); i += 4) {
      if (!fields.get(i + 2).startsWith("!")) {
        rules.put(
            top.resolve(fields.get(i + 3)).normalize(),
            new Rule(top.resolve(fields.get(i)), fields.get(i + 1), fields.get(i + 2)));
      }
    }
    return rules;
  }

  /** The attributes of each path that decide what a commit or an archive holds, as "eol=lf". */
  public Map<Path, Set<String>> attributesOf(List<Path> paths) {
    String question =
        "check-attr -z --stdin filter eol working-tree-encoding ident export-ignore export-subst";
    List<String> fields = ask(top, listed(paths), question.split(" ")).fields();
    Map<Path, Set<String>> attributes = new HashMap<>();
    for (int i = 0; i + 2 < fields.size(); i += 3) {
      String value = fields.get(i + 2);
      if (!value.equals("unspecified") && !value.equals("unset")) {
        attributes
            .computeIfAbsent(top.resolve(fields.get(i)).normalize(), unused -> new TreeSet<>())
            .add(fields.get(i + 1) + (value.equals("set") ? "" : "=" + value));
      }
    }
    return attributes;
  }

  /** The dot keeps a name with a leading colon from being taken for a pattern. */
  private String listed(List<Path> paths) {
    return paths.stream()
        .map(path -> "./" + FileNames.relative(top, path) + "\0")
        .collect(Collectors.joining());
  }

  /**
   * Makes an empty folder a repository of its own with this one's history, and no files. It reads
   * this one's objects, and has no way to write here.
   */
  public void shareWith(Path folder) {
    String[] clone = {
      "clone",
      "--quiet",
      "--shared",
      "--no-checkout",
      "--template=",
      "--origin=origin",
      "--",
      top.toString(),
      "."
    };
    if (ask(folder, "", clone).status() == 0) {
      ask(folder, "", "config", "--remove-section", "remote.origin");
      ask(folder, "", "read-tree", "HEAD");
    }
  }

  private static Answer ask(Path folder, String input, String... words) {
    List<String> command =
        new ArrayList<>(List.of("git", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"));
    command.addAll(List.of(words));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    forgetLocation(environment);
    environment.put("GIT_OPTIONAL_LOCKS", "0");
    // A partial clone fetches what it lacks, by a command that its configuration may name.
    environment.put("GIT_NO_LAZY_FETCH", "1");
    environment.put("GIT_ALLOW_PROTOCOL", words[0].equals("clone") ? "file" : "");
    try {
      Process git = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      CompletableFuture.delayedExecutor(LIMIT_IN_SECONDS, TimeUnit.SECONDS)
          .execute(git::destroyForcibly);
      // Git answers while it reads, so a long question would fill both pipes.
      new Thread(() -> send(input, git), "typeshift-git").start();
      try (InputStream output = git.getInputStream()) {
        String text = new String(output.readAllBytes(), StandardCharsets.UTF_8);
        return new Answer(
            git.onExit().join().exitValue(),
            text.isEmpty() ? List.of() : List.of(text.split("\0")));
      }
    } catch (IOException e) {
      return new Answer(-1, List.of());
    }
  }

  private static void send(String input, Process git) {
    try (OutputStream stream = git.getOutputStream()) {
      stream.write(input.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      // Git has ended, and its status says so.
    }
  }
}
