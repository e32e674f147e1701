package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual keeps up with the product. */
class ManualTest {
  private static final Path HOME = Path.of(System.getProperty("typeshift.root"));
  private static final Pattern CODE =
      Pattern.compile("(?:Message\\.(?:error|warning|info)|RefusalException)\\(\\s*\"([a-z-]+)\"");

  @Test
  void everyMessageCodeIsListed() throws IOException {
    Set<String> codes = new TreeSet<>();
    try (Stream<Path> paths = Files.walk(HOME.resolve("transform/src/main/java"))) {
      for (Path source : paths.filter(Files::isRegularFile).toList()) {
        CODE.matcher(Files.readString(source))
            .results()
            .forEach(found -> codes.add(found.group(1)));
      }
    }
    assertTrue(codes.contains("syntax"));
    String manual = Files.readString(HOME.resolve("docs/messages.md"));
    assertEquals(
        List.of(), codes.stream().filter(code -> !manual.contains("`" + code + "`")).toList());
  }

  @Test
  void everyCommandAndOptionIsListed() throws IOException {
    List<String> words = new ArrayList<>();
    Main.commandLine(List.of())
        .getSubcommands()
        .forEach(
            (name, command) -> {
              words.add("`typeshift " + name);
              command
                  .getCommandSpec()
                  .options()
                  .forEach(option -> words.add("`" + option.longestName()));
            });
    String manual = Files.readString(HOME.resolve("docs/commands.md"));
    assertEquals(List.of(), words.stream().filter(word -> !manual.contains(word)).toList());
  }
}
