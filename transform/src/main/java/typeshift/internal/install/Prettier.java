package typeshift.internal.install;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.SourceText;

/** The project's own Prettier, whose check a longer line with types in it would fail. */
final class Prettier {
  private static final Pattern SETTINGS = Pattern.compile("\\.prettierrc.*|prettier\\.config\\..*");

  /** What a shell leaves alone between double quotes, on every system. */
  private static final Pattern QUOTABLE = Pattern.compile("[^\"$`%!\\\\]+");

  /** So many names stay below the length that Windows allows a command. */
  private static final int FILES_AT_ONCE = 100;

  private static final int MOST_EXCEPTIONS = 20;

  private final Client client;

  Prettier(Client client) {
    this.client = client;
  }

  /**
   * The command that formats the result; null unless the originals keep to it. Any that does not is
   * left out.
   */
  @Nullable String commandFor(List<Project> projects) throws RefusalException {
    List<Project> migrated = projects.stream().filter(it -> !sourcesOf(it).isEmpty()).toList();
    List<String> programs = migrated.stream().map(Prettier::programOf).distinct().toList();
    if (programs.size() != 1
        || !QUOTABLE.matcher(programs.get(0)).matches()
        || migrated.stream().anyMatch(Prettier::loadsOwnCode)) {
      return null;
    }
    List<String> others = new ArrayList<>();
    for (Project project : migrated) {
      others.addAll(unformatted(project, programs.get(0)));
    }
    int count = migrated.stream().mapToInt(it -> sourcesOf(it).size()).sum();
    if (others.size() > Math.min(MOST_EXCEPTIONS, count / 5)
        || !others.stream().allMatch(it -> it.matches("[\\w./-]+"))) {
      return null;
    }
    return others.stream()
        .map(
            it ->
                " \"!"
                    + it.replaceFirst("^\\./", "")
                        .replaceFirst("(\\.[cm]?[jt]sx?)?$", ".{ts,tsx,mts,cts}")
                    + '"')
        .collect(
            Collectors.joining(
                "",
                "node \""
                    + programs.get(0)
                    + "\" "
                    + (others.isEmpty() ? "" : "--no-error-on-unmatched-pattern ")
                    + "--write",
                ""));
  }

  private static List<String> sourcesOf(Project project) {
    return project.files().stream()
        .filter(file -> file.use() == ProjectFile.Use.MIGRATE)
        .map(file -> "./" + FileNames.relative(project.root(), file.path()))
        .toList();
  }

  /** Empty if there is none. */
  private static String programOf(Project project) {
    PackageJson found = new Packages().installed("prettier", project.root());
    return found == null
        ? ""
        : found.targets("bin").stream()
            .map(it -> found.folder().resolve(it).normalize().toString().replace('\\', '/'))
            .findFirst()
            .orElse("");
  }

  /** Settings may be code or name a file of code, and only {@code --formatter} may run that. */
  private static boolean loadsOwnCode(Project project) {
    Stream<Path> above =
        Stream.iterate(project.root(), Objects::nonNull, Path::getParent)
            .flatMap(
                it -> Stream.ofNullable(it.toFile().list()).flatMap(Stream::of).map(it::resolve));
    Stream<Path> within =
        Stream.concat(
            project.otherFiles().stream(), project.files().stream().map(ProjectFile::path));
    return Stream.concat(above, within).anyMatch(Prettier::leadsToCode);
  }

  private static boolean leadsToCode(Path file) {
    String name = FileNames.name(file);
    String settings = "";
    if (name.equals("package.json")) {
      PackageJson manifest = PackageJson.in(FileNames.folder(file));
      settings = manifest == null ? "" : Json.print(manifest.fields().getOrDefault("prettier", ""));
    } else if (name.equals("package.yaml") || SETTINGS.matcher(name).matches()) {
      settings = name + " " + SourceText.readOrNull(file);
    }
    return settings.matches("(?s).*(\\./|\\.[cm]?[jt]s\\b).*");
  }

  /** The originals that it would change; all of them if it fails. */
  private List<String> unformatted(Project project, String program) throws RefusalException {
    List<String> files = sourcesOf(project);
    List<String> found = new ArrayList<>();
    for (int from = 0; from < files.size(); from += FILES_AT_ONCE) {
      List<String> words =
          Stream.concat(
                  Stream.of("node", program, "--list-different"),
                  files.stream().skip(from).limit(FILES_AT_ONCE))
              .toList();
      Client.Ending ending = client.run(project.root(), words, Map.of());
      if (!ending.isSuccess() && ending.out().isBlank()) {
        return files;
      }
      ending.out().lines().forEach(line -> found.add(line.replace('\\', '/')));
    }
    return found;
  }
}
