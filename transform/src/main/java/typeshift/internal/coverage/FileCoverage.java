package typeshift.internal.coverage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import typeshift.internal.project.Json;

/**
 * How well one file is typed.
 *
 * @param names how often a variable or parameter is declared or used
 * @param typed how many of those have a type that holds no {@code any}
 */
public record FileCoverage(Path path, int names, int typed, int anys, int suppressions) {
  /** The sum over the files of a folder. */
  public static FileCoverage total(Path folder, List<FileCoverage> files) {
    return new FileCoverage(
        folder,
        files.stream().mapToInt(FileCoverage::names).sum(),
        files.stream().mapToInt(FileCoverage::typed).sum(),
        files.stream().mapToInt(FileCoverage::anys).sum(),
        files.stream().mapToInt(FileCoverage::suppressions).sum());
  }

  public int untyped() {
    return names - typed;
  }

  /** From 0 to 1. A file without names lacks no type. */
  public double share() {
    return names == 0 ? 1 : (double) typed / names;
  }

  /** The share, rounded down so that only a fully typed file reads 100. */
  public String percent() {
    long tenths = names == 0 ? 1000 : 1000L * typed / names;
    return tenths / 10 + "." + tenths % 10 + "%";
  }

  /** The counts as members of a JSON object. */
  public Map<String, Object> counts() {
    return Json.object("names", names, "typed", typed, "anys", anys, "suppressions", suppressions);
  }
}
