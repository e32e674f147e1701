package typeshift.approved;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Json;

/** One folder under fixtures/. The README there says what it may hold. */
record Fixture(Path folder, Map<String, Object> settings) {
  private static final List<String> DEFAULT_COMMAND = List.of("migrate", "--write", ".");

  /** The fixtures whose names hold the pattern, in order. */
  static List<Fixture> matching(Pattern names) throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("fixtures").toAbsolutePath())) {
      return folders
          .filter(Files::isDirectory)
          .sorted()
          .map(Fixture::read)
          .filter(fixture -> names.matcher(fixture.name()).find())
          .toList();
    }
  }

  private static Fixture read(Path folder) {
    Path file = folder.resolve("fixture.json");
    try {
      return new Fixture(folder, Files.exists(file) ? Json.readObject(file, "config") : Map.of());
    } catch (RefusalException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  String name() {
    return folder.getFileName().toString();
  }

  Path input() {
    return folder.resolve("input");
  }

  List<String> command() {
    return settings.containsKey("command")
        ? Json.strings(settings.get("command"))
        : DEFAULT_COMMAND;
  }

  /** The command whose run is recorded first; empty if there is none. */
  List<String> recorded() {
    return Json.strings(settings.get("record"));
  }

  /** Whether the command migrates in place, so that there is a result to compile and run. */
  boolean migrates() {
    return command().get(0).equals("migrate") && command().contains("--write");
  }

  boolean installs() {
    return Boolean.TRUE.equals(settings.get("install"));
  }

  boolean isOff(String check) {
    return Boolean.FALSE.equals(settings.get(check));
  }

  /** The tsconfig.json for an input that has none. */
  String config() {
    Map<String, Object> options =
        Json.object(
            "strict",
            true,
            "target",
            "es2022",
            "module",
            "nodenext",
            "lib",
            List.of("esnext"),
            "types",
            List.of("node"),
            "jsx",
            "react",
            "skipLibCheck",
            true);
    options.putAll(Json.members(settings.get("compilerOptions")));
    return Json.print(Json.object("compilerOptions", options));
  }
}
