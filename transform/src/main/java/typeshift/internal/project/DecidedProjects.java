package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;

/** Loads projects under their decisions: some files are left, and the rest know what is asked. */
public final class DecidedProjects {
  private DecidedProjects() {}

  /**
   * The projects of a selection, with a notice for each decision whose file is gone.
   *
   * @param loaded as the selection gives them
   * @param unsaved decisions to take in place of those on the disk, by the project's root
   */
  public static List<Project> of(
      Selection selection,
      Intent intent,
      List<Project> loaded,
      Map<Path, Rulings> unsaved,
      Consumer<Message> report)
      throws RefusalException {
    Map<Path, List<Ruling>> byFile = new HashMap<>();
    List<PathPattern> excluded = new ArrayList<>(selection.excluded());
    for (Project project : loaded) {
      Path root = project.root();
      Rulings rulings = unsaved.containsKey(root) ? unsaved.get(root) : Rulings.read(root);
      Map<String, Path> files = rulings.all().isEmpty() ? Map.of() : filesByName(project);
      for (Ruling ruling : rulings.all()) {
        Path file = files.getOrDefault(ruling.file(), files.get(stem(ruling.file())));
        if (file == null) {
          report.accept(ruling.notice(root, "there is no file " + ruling.file()));
        } else if (ruling.action() != Ruling.Action.LEAVE) {
          byFile.computeIfAbsent(file, unused -> new ArrayList<>()).add(ruling);
        } else if (Boolean.parseBoolean(ruling.value())) {
          excluded.add(PathPattern.of(file));
        }
      }
    }
    List<Project> projects =
        excluded.size() == selection.excluded().size()
            ? loaded
            : ProjectLoader.load(
                new Selection(selection.paths(), excluded, selection.evidence()), intent);
    return byFile.isEmpty()
        ? projects
        : projects.stream().map(it -> it.withFiles(steered(it, byFile))).toList();
  }

  private static List<ProjectFile> steered(Project project, Map<Path, List<Ruling>> byFile) {
    return project.files().stream()
        .map(it -> it.deciding(byFile.getOrDefault(it.path(), List.of())))
        .toList();
  }

  /** A decision outlives a change of extension, and may use the name that a file is to get. */
  private static Map<String, Path> filesByName(Project project) {
    Map<String, Path> files = new HashMap<>();
    for (ProjectFile file : project.files()) {
      String name = FileNames.relative(project.root(), file.path());
      files.put(name, file.path());
      if (FileNames.isTypeScript(file.path()) && !FileNames.isDeclarations(file.path())) {
        files.put(stem(name), file.path());
      } else {
        files.putIfAbsent(FileNames.relative(project.root(), file.target()), file.path());
      }
    }
    return files;
  }

  private static String stem(String name) {
    return name.replaceFirst("\\.([cm]?)[jt]sx?$", ".$1*");
  }
}
