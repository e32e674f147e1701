package typeshift.internal.modernise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;

/** Says what other packages will notice of the files that become ES modules. */
final class PublishedFiles {
  private PublishedFiles() {}

  static List<Message> warnings(Project project, Collection<CommonJs> converted) {
    List<Message> warnings = new ArrayList<>();
    Set<Path> entries = Set.copyOf(project.entries());
    for (CommonJs file : converted) {
      if (!file.exports.isEmpty() && entries.contains(file.unit.path())) {
        warnings.add(
            warning(
                    file,
                    "the package's exports gain `__esModule`, so a bundler's default import finds"
                        + " nothing")
                .withHelp(
                    "have its users import the names, or migrate this file without `--modules"
                        + " esm`"));
      }
    }
    List<CommonJs> wrapped =
        converted.stream().filter(file -> file.form == CommonJs.Form.DEFAULT).toList();
    if (!wrapped.isEmpty() && !entries.isEmpty() && offersEveryFile(project.root())) {
      Message warning =
          warning(
                  wrapped.get(0),
                  "a package that requires this file by its path will find the value under"
                      + " `default`")
              .withHelp(
                  "if none does, list the files that are for others under `exports` in"
                      + " package.json");
      warnings.add(
          wrapped.size() == 1
              ? warning
              : warning.withNote(
                  "so it is with %d more files".formatted(wrapped.size() - 1), null));
    }
    return warnings;
  }

  /** Without {@code exports}, any file can be required: from a registry, or within a workspace. */
  private static boolean offersEveryFile(Path root) {
    PackageJson manifest = PackageJson.in(root);
    return manifest != null
        && !manifest.fields().containsKey("exports")
        && (!Boolean.TRUE.equals(manifest.fields().get("private"))
            || Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(folder -> PackageJson.in(folder) != null));
  }

  private static Message warning(CommonJs file, String text) {
    return Message.warning("exports-differ", placeOf(file), text);
  }

  private static Place placeOf(CommonJs file) {
    return Place.of(file.exports.get(0).statement());
  }
}
