package typeshift.internal.verify;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.embedded.Embedding;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SyntaxException;

/** Runs the team's formatter on the result, in a copy from which it cannot reach the project. */
final class Formatter {
  private static final Duration LIMIT = Duration.ofMinutes(10);

  /** Well below the 8,191 characters that Windows allows a command. */
  private static final int LONGEST_NAMES = 6_000;

  private final String command;
  private final Path root;

  /** The command is for the shell, runs in the root, and gets file names as further arguments. */
  Formatter(String command, Path root) {
    this.command = command;
    this.root = root;
  }

  /** The texts, with those of the given files formatted. A failure says why in its message. */
  Map<Path, String> format(Map<Path, String> texts, List<Path> files) throws IOException {
    try (Mirror copy = Mirror.detached(root, files)) {
      for (Path file : files) {
        copy.put(file, Objects.requireNonNull(texts.get(file)));
      }
      for (List<String> names : batches(files)) {
        run(names, copy);
      }
      Map<Path, String> formatted = new LinkedHashMap<>(texts);
      for (Path file : files) {
        formatted.put(file, parsable(file, Files.readString(copy.inside(file))));
      }
      return formatted;
    }
  }

  private List<List<String>> batches(List<Path> files) {
    List<List<String>> batches = new ArrayList<>();
    int length = LONGEST_NAMES;
    for (Path file : files) {
      // The dot keeps a name with a leading dash from being taken for an option.
      String name = Path.of(".").resolve(root.relativize(file)).toString();
      length += name.length() + 3;
      if (length > LONGEST_NAMES) {
        batches.add(new ArrayList<>());
        length = name.length();
      }
      batches.get(batches.size() - 1).add(name);
    }
    return batches;
  }

  private void run(List<String> names, Mirror copy) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words(names)).directory(copy.inside(root).toFile());
    builder.redirectErrorStream(true).redirectOutput(copy.log().toFile());
    int status;
    try (ProcessTree tree = ProcessTree.startCommand(builder)) {
      tree.process().getOutputStream().close();
      if (!tree.endsWithin(LIMIT)) {
        throw new IOException("it did not end in " + LIMIT.toMinutes() + " minutes");
      }
      status = tree.process().exitValue();
    }
    if (status != 0) {
      String output = new String(Files.readAllBytes(copy.log()), StandardCharsets.UTF_8);
      String said = output.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
      throw new IOException("it ended with status " + status + (said.isEmpty() ? "" : ": " + said));
    }
  }

  /** File names stay text: a POSIX shell gets them as parameters, and never reads them. */
  private List<String> words(List<String> names) throws IOException {
    if (!System.getProperty("os.name").startsWith("Windows")) {
      Stream<String> shell = Stream.of("sh", "-c", command + " \"$@\"", "sh");
      return Stream.concat(shell, names.stream()).toList();
    }
    StringBuilder line = new StringBuilder(command);
    for (String name : names) {
      if (name.contains("%")) {
        throw new IOException("cmd.exe would expand the `%` in " + name);
      }
      line.append(" \"").append(name).append('"');
    }
    return List.of("cmd.exe", "/d", "/s", "/c", "\"" + line + "\"");
  }

  private String parsable(Path file, String text) throws IOException {
    try {
      Embedding embedding = Embedding.of(file);
      if (embedding != null) {
        embedding.read(file, text);
      } else {
        Parser.parse(file, text, Dialect.of(String.valueOf(file.getFileName())));
      }
      return text;
    } catch (SyntaxException e) {
      throw new IOException("it left a syntax error in " + root.relativize(file), e);
    }
  }
}
