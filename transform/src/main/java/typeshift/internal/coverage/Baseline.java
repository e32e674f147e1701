package typeshift.internal.coverage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;

/** The counts of an earlier run, which no file may fall behind. Paths start from its folder. */
public final class Baseline {
  private static final int VERSION = 1;

  private final Path file;
  private final Map<Path, FileCoverage> recorded = new TreeMap<>();

  private Baseline(Path file) {
    this.file = file;
  }

  /** Reads a baseline, which is empty if the file does not exist. */
  public static Baseline read(Path file) throws RefusalException {
    Baseline baseline = new Baseline(file);
    if (!Files.exists(file)) {
      return baseline;
    }
    Map<String, Object> fields = Json.readObject(file, "baseline");
    if (!(fields.get("files") instanceof List<?> files) || !fields.containsKey("version")) {
      throw new RefusalException("baseline", file, "it is not a baseline of typeshift");
    }
    if (!fields.get("version").equals(VERSION)) {
      throw new RefusalException("baseline", file, "another version of typeshift wrote it");
    }
    for (Object entry : files) {
      baseline.add(Json.members(entry));
    }
    return baseline;
  }

  private void add(Map<String, Object> entry) throws RefusalException {
    Path path =
        entry.get("path") instanceof String name
            ? FileNames.resolve(FileNames.folder(file), name)
            : null;
    if (path == null
        || !(entry.get("names") instanceof Integer names
            && entry.get("typed") instanceof Integer typed
            && entry.get("anys") instanceof Integer anys
            && entry.get("suppressions") instanceof Integer suppressions)) {
      throw new RefusalException("baseline", file, "an entry lacks its path or one of its counts");
    }
    recorded.put(path, new FileCoverage(path, names, typed, anys, suppressions));
  }

  /** The text of this baseline with the files as they are now, and without those that are gone. */
  public String updated(List<FileCoverage> files) {
    Map<Path, FileCoverage> all = new TreeMap<>(recorded);
    all.keySet().removeIf(path -> !Files.exists(path));
    files.forEach(each -> all.put(each.path(), each));
    List<Object> entries = new ArrayList<>();
    for (FileCoverage each : all.values()) {
      Map<String, Object> entry =
          Json.object("path", FileNames.relative(FileNames.folder(file), each.path()));
      entry.putAll(each.counts());
      entries.add(entry);
    }
    return Json.print(Json.object("version", VERSION, "files", entries));
  }

  /** An error for each file that is worse. A new file must be fully typed. */
  public List<Message> regressions(List<FileCoverage> files) {
    List<Message> errors = new ArrayList<>();
    for (FileCoverage now : files) {
      FileCoverage then = recorded.get(now.path());
      List<String> losses =
          losses(then != null ? then : new FileCoverage(now.path(), 0, 0, 0, 0), now);
      if (!losses.isEmpty() && (then != null || !wasJavaScript(now.path()))) {
        String start =
            then != null ? "it is worse than its baseline: " : "it is new, and not fully typed: ";
        errors.add(
            Message.error("coverage-worse", Place.of(now.path()), start + String.join(", ", losses))
                .withHelp("add the types, or accept this with --update-baseline"));
      }
    }
    return errors;
  }

  private boolean wasJavaScript(Path path) {
    return FileNames.isTypeScript(path)
        && Stream.of(".js", ".jsx", ".mjs", ".cjs")
            .anyMatch(extension -> recorded.containsKey(FileNames.withExtension(path, extension)));
  }

  private static List<String> losses(FileCoverage then, FileCoverage now) {
    List<String> losses = new ArrayList<>();
    // Deleting typed code lowers the share, and makes nothing worse.
    if (now.untyped() > then.untyped() && now.share() < then.share()) {
      losses.add("typed " + then.percent() + " → " + now.percent());
    }
    if (now.anys() > then.anys()) {
      losses.add("`any` " + then.anys() + " → " + now.anys());
    }
    if (now.suppressions() > then.suppressions()) {
      losses.add("suppressions " + then.suppressions() + " → " + now.suppressions());
    }
    return losses;
  }
}
