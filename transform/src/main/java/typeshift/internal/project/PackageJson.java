package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.RefusalException;

/** The parts of a package.json that matter for loading modules. */
public record PackageJson(Path folder, Map<String, Object> fields) {
  static final String FILE = "package.json";

  private static final List<String> DEPENDENCY_FIELDS =
      List.of("dependencies", "devDependencies", "peerDependencies", "optionalDependencies");

  /** The one in this folder. A broken one counts as empty, as it does for tsc. */
  public static @Nullable PackageJson in(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      return null;
    }
    try {
      return new PackageJson(folder, Json.readObject(file, "config"));
    } catch (RefusalException e) {
      return new PackageJson(folder, Map.of());
    }
  }

  /** A field that is a string; empty if it is not. */
  public String text(String field) {
    return fields.get(field) instanceof String text ? text : "";
  }

  public boolean isModule() {
    return text("type").equals("module");
  }

  /** Whether it describes a package, and does not only set the module format of a folder. */
  boolean isPackage() {
    return fields.containsKey("name") || !dependencies().isEmpty();
  }

  /** The dependencies of every kind, each with its range of versions. */
  public Map<String, Object> dependencies() {
    Map<String, Object> all = new LinkedHashMap<>();
    DEPENDENCY_FIELDS.forEach(field -> all.putAll(Json.members(fields.get(field))));
    return all;
  }

  public boolean dependsOn(String name) {
    return DEPENDENCY_FIELDS.stream()
        .anyMatch(it -> Json.members(fields.get(it)).containsKey(name));
  }

  public Map<String, String> scripts() {
    Map<String, String> scripts = new LinkedHashMap<>();
    Json.members(fields.get("scripts"))
        .forEach((name, command) -> scripts.put(name, String.valueOf(command)));
    return scripts;
  }

  /** The commands of all scripts. */
  public List<ScriptCommand> commands() {
    return scripts().values().stream().flatMap(it -> ScriptCommand.split(it).stream()).toList();
  }

  public boolean runs(String program) {
    return commands().stream().anyMatch(command -> command.runs(program));
  }

  /** The paths and patterns in these fields, under every condition. */
  public List<String> targets(String... names) {
    List<String> found = new ArrayList<>();
    for (String name : names) {
      collectStrings(fields.get(name), found);
    }
    return found;
  }

  private static void collectStrings(@Nullable Object value, List<String> found) {
    found.addAll(Json.strings(value));
    Json.members(value).values().forEach(inner -> collectStrings(inner, found));
  }

  /** The first number of the version, or -1. */
  public int majorVersion() {
    Matcher number = Pattern.compile("\\d{1,9}").matcher(text("version"));
    return number.lookingAt() ? Integer.parseInt(number.group()) : -1;
  }
}
