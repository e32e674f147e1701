package typeshift.internal.testrun;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.output.Relocation;
import typeshift.internal.project.Json;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.Project;
import typeshift.internal.project.SourceText;
import typeshift.internal.syntax.SyntaxException;

/**
 * What a package builds and ships, as one copy of it shows.
 *
 * @param failure why it could not be built or packed; null if it could
 * @param files what {@code npm pack} takes, from the package's folder
 * @param entries for each specifier that leads into the packed files, the names that it exports
 */
record Shipment(@Nullable String failure, Set<String> files, Map<String, List<String>> entries) {
  private static final String SCRIPT = "shipment.mjs";

  /** Whether there is anything to compare: a build, or a package that others install. */
  static boolean concerns(Project project) {
    PackageJson manifest = PackageJson.in(project.root());
    return manifest != null
        && (project.toolchain().ships() || manifest.scripts().containsKey("build"));
  }

  /**
   * Builds and packs the project's counterpart in a copy.
   *
   * @param earlier the original's, whose specifiers are tried again
   */
  static Shipment of(
      Project project,
      @Nullable Shipment earlier,
      TestCommand test,
      WorkingCopy copy,
      Relocation relocation,
      Path temporary)
      throws IOException {
    Path folder = Files.createTempDirectory(temporary, "shipment");
    try (InputStream script = Objects.requireNonNull(Shipment.class.getResourceAsStream(SCRIPT))) {
      Files.copy(script, folder.resolve(SCRIPT));
    }
    Object request =
        Json.object(
            "runner",
                PackageManager.of(project.root()) == PackageManager.YARN_BERRY ? "yarn" : "npm",
            "packs", project.toolchain().ships(),
            "specifiers", earlier == null ? null : List.copyOf(earlier.entries().keySet()));
    Files.writeString(folder.resolve("request.json"), Json.print(request));
    Map<String, String> variables = new HashMap<>(test.environment());
    variables.put("TYPESHIFT_SCRIPT", folder.resolve(SCRIPT).toString());
    String text =
        TestCommand.IS_WINDOWS ? "node \"%TYPESHIFT_SCRIPT%\"" : "node \"$TYPESHIFT_SCRIPT\"";
    TestCommand.Ending ending =
        new TestCommand(text, test.limit(), variables, test.tsc())
            .run(project.root(), copy, relocation, folder);
    String answer = SourceText.readOrNull(folder.resolve("answer.json"));
    if (!ending.isSuccess() || answer == null) {
      return new Shipment(
          ending.status() == null ? "it timed out" : ending.output().excerpt(), Set.of(), Map.of());
    }
    try {
      Map<String, Object> fields = Json.members(Json.parse(answer));
      Map<String, List<String>> entries = new TreeMap<>();
      Json.members(fields.get("entries"))
          .forEach((name, names) -> entries.put(name, Json.strings(names)));
      return new Shipment(null, new TreeSet<>(Json.strings(fields.get("files"))), entries);
    } catch (SyntaxException e) {
      throw new IOException(e);
    }
  }

  /** What this one has, and that of the result lacks, each as a sentence. */
  List<String> lostIn(Shipment result) {
    if (failure != null) {
      return List.of();
    } else if (result.failure() != null) {
      return List.of("the result cannot be built or packed:\n" + result.failure());
    }
    List<String> lost = new ArrayList<>();
    // A file may have moved into tsc's output, whose folder then comes before its path.
    Set<String> tails = new HashSet<>();
    for (String file : result.files()) {
      tails.add(file);
      Pattern.compile("/")
          .matcher(file)
          .results()
          .forEach(slash -> tails.add(file.substring(slash.end())));
    }
    Set<String> names = new HashSet<>();
    tails.forEach(tail -> names.add(tail.replaceFirst("^.*/", "")));
    for (String file : files) {
      String built = file.replaceFirst("\\.jsx$", ".js");
      boolean isCode = file.matches(".*\\.[cm]?jsx?");
      boolean isThere =
          tails.contains(built)
              || tails.contains(file + ".js")
              || tails.contains(file.replace(".js.snap", ".ts.snap"))
              // With a `rootDir`, the folder of the sources is no part of the output's paths.
              || (isCode
                  && names.contains(built.replaceFirst("^.*/", ""))
                  && file.startsWith("src/"));
      if (!isThere && !file.matches("(.*/)?\\..*|jsconfig\\.json")) {
        lost.add("it no longer packs `" + file + "`");
      }
    }
    entries.forEach(
        (specifier, exported) -> {
          List<String> now = result.entries().get(specifier);
          if (now == null) {
            lost.add("`" + specifier + "` no longer loads");
          } else {
            exported.stream()
                .filter(name -> !now.contains(name))
                .forEach(name -> lost.add("`" + specifier + "` no longer exports `" + name + "`"));
          }
        });
    return lost;
  }
}
