package typeshift.internal.observed;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;

/** What one or more runs saw, by file and then by the id of the {@link Probe}. */
public record Recording(Map<Origin, Map<String, Sighting>> files) {
  public static final Recording NONE = new Recording(Map.of());

  /**
   * A source file, under a name that holds wherever its package lies, and after a migration.
   *
   * @param owner the name in package.json; empty if there is none
   * @param file the path from the package's folder, without its extension
   */
  public record Origin(String owner, String file) {
    static final Comparator<Origin> ORDER =
        Comparator.comparing(Origin::owner).thenComparing(Origin::file);

    /** Gives the origins of a project's files. */
    public static Function<Path, Origin> in(Project project) {
      PackageJson manifest = PackageJson.in(project.root());
      String owner = manifest == null ? "" : manifest.text("name");
      return path ->
          new Origin(owner, FileNames.relative(project.root(), FileNames.withExtension(path, "")));
    }
  }

  /** Whether it saw any file of the project. */
  public boolean describes(Project project) {
    return project.files().stream()
        .map(ProjectFile::path)
        .map(Origin.in(project))
        .anyMatch(files::containsKey);
  }

  /** All that the recordings saw. */
  public static Recording merged(List<Recording> recordings) {
    Recording all = growing();
    for (Recording recording : recordings) {
      recording.files.forEach(
          (origin, sightings) -> sightings.forEach((id, seen) -> all.add(origin, id, seen)));
    }
    all.files.values().forEach(sightings -> sightings.values().forEach(Sighting::bound));
    return all;
  }

  static Recording growing() {
    return new Recording(new TreeMap<>(Origin.ORDER));
  }

  void add(Origin origin, String id, Sighting seen) {
    files
        .computeIfAbsent(origin, unused -> new TreeMap<>())
        .computeIfAbsent(id, unused -> new Sighting())
        .add(seen);
  }
}
