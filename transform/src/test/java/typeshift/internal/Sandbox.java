package typeshift.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import typeshift.internal.cli.Host;
import typeshift.internal.cli.Main;
import typeshift.internal.project.FileNames;
import typeshift.internal.rework.OwnRecord;

/** A folder of a test's own, with the typeshift command at hand. */
public record Sandbox(Path root) {
  /** How a command ended, and what it printed. */
  public record Ended(int status, String out, String err) {}

  public static Sandbox in(Path temporary) throws IOException {
    return new Sandbox(temporary.toRealPath());
  }

  public Path path(String name) {
    return root.resolve(name).normalize();
  }

  /** Writes files, given as names and texts in turn. */
  public Sandbox write(String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      write(namesAndTexts[i], namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
    }
    return this;
  }

  public void write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.write(path(name), bytes);
  }

  public String read(String name) throws IOException {
    return Files.readString(path(name));
  }

  /** Every regular file by its relative name, with its bytes held one to a character. */
  public SortedMap<String, String> files() throws IOException {
    SortedMap<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        String name = FileNames.relative(root, path);
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) && !name.startsWith(".git/")) {
          files.put(name, Files.readString(path, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return files;
  }

  /** The files' names, without the record that each write leaves. */
  public List<String> names() throws IOException {
    return files().keySet().stream().filter(it -> !it.endsWith(OwnRecord.NAME)).toList();
  }

  /** Runs typeshift in this folder, with its output going to no terminal. */
  public Ended run(String... arguments) {
    return run(Map.of(), false, arguments);
  }

  public Ended run(Map<String, String> environment, boolean isTerminal, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Path tsc = Path.of(System.getProperty("typeshift.tsc"));
    Host host = new Host(root, environment, tsc, out, isTerminal, err, isTerminal);
    int status = Main.run(List.of(arguments), host);
    return new Ended(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs another program here, which must succeed, and gives what it printed. */
  public String exec(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  public static void assertHolds(String text, String part) {
    assertTrue(text.contains(part), () -> "no `" + part + "` in:\n" + text);
  }
}
