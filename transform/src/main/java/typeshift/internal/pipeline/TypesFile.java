package typeshift.internal.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Habits;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SyntaxException;

/** Makes the file of {@code --types-file} a part of the migration, whether it exists or not. */
final class TypesFile {
  /** What makes a new file a module until it has declarations. */
  private static final String EMPTY_MODULE = "export {};\n";

  private final Path path;
  private final boolean isFormatted;

  private TypesFile(Path path, boolean isFormatted) {
    this.path = path;
    this.isFormatted = isFormatted;
  }

  /** The file, if it is the project's: in a workspace, it serves the package that it lies in. */
  static @Nullable TypesFile of(Project project, List<Project> all, Settings settings) {
    Path path = settings.typesFile();
    if (path == null) {
      return null;
    }
    return all.stream()
        .map(Project::root)
        .filter(path::startsWith)
        .max(Comparator.comparingInt(Path::getNameCount))
        .filter(project.root()::equals)
        .map(root -> new TypesFile(path, settings.finish().formatter() != null))
        .orElse(null);
  }

  Migration around(Project project, Function<Project, Migration> migrate) {
    List<ProjectFile> files = new ArrayList<>(project.files());
    ProjectFile known =
        files.stream().filter(it -> it.target().equals(path)).findAny().orElse(null);
    if (known != null && known.use() != ProjectFile.Use.SKIP) {
      files.set(
          files.indexOf(known),
          new ProjectFile(
              known.path(),
              path,
              known.text(),
              ProjectFile.Use.MIGRATE,
              known.loader(),
              "",
              known.encoding()));
      return migrate.apply(project.withFiles(files));
    }
    if (Files.exists(path)) {
      String text = "this is none of the project's sources, so no types are put in it";
      return migrate.apply(project).and(List.of(Message.error("types-file", Place.of(path), text)));
    }
    files.add(
        new ProjectFile(path, path, EMPTY_MODULE, ProjectFile.Use.MIGRATE, loaderIn(project), ""));
    Migration migration = migrate.apply(project.withFiles(files));
    return migration.with(
        migration.changes().stream()
            .map(it -> it.target().equals(path) ? created(it.text(), migration) : it)
            .toList(),
        migration.messages());
  }

  private ProjectFile.Loader loaderIn(Project project) {
    String name = FileNames.name(path);
    if (name.endsWith(".mts") || name.endsWith(".cts")) {
      return name.endsWith(".mts")
          ? ProjectFile.Loader.NODE_MODULE
          : ProjectFile.Loader.NODE_COMMONJS;
    }
    return project.files().stream()
        .filter(it -> FileNames.name(it.path()).matches(".*\\.[jt]sx?"))
        .map(ProjectFile::loader)
        .filter(it -> it != ProjectFile.Loader.SCRIPT_TAG)
        .findFirst()
        .orElse(ProjectFile.Loader.NODE_COMMONJS);
  }

  private Migration.Change created(String text, Migration migration) {
    String bare = text.replaceFirst("\\s*export \\{};?(\\R)\\z", "$1").stripLeading();
    return new Migration.Change(null, path, isFormatted ? bare : inStyleOf(migration, bare));
  }

  /** A new file has no habits of its own, so it takes those of the longest one. */
  private String inStyleOf(Migration migration, String text) {
    Migration.Change model =
        migration.changes().stream()
            .filter(it -> !it.target().equals(path) && FileNames.isTypeScript(it.target()))
            .max(Comparator.comparingInt(it -> it.text().length()))
            .orElse(null);
    if (model == null) {
      return text;
    }
    try {
      Path target = model.target();
      Habits habits =
          Habits.of(Parser.parse(target, model.text(), Dialect.of(FileNames.name(target))));
      return habits.adapt(text, "", habits.lineEndingAt(0));
    } catch (SyntaxException reportedBefore) {
      return text;
    }
  }
}
