package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import typeshift.internal.project.PathPattern;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Selection;

/** A command that works on the files that its arguments name. */
abstract class ProjectCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, folders or quoted globs. The rest of the project is read as well.")
  private List<String> paths = new ArrayList<>();

  @Mixin private final SelectionOptions options = new SelectionOptions();

  @Override
  Path subject(Host host) {
    return PathPattern.parse(host.workingFolder(), paths.get(0)).folder();
  }

  Selection selection(Host host) {
    return options.of(paths, host);
  }

  /** How many files the command is about, in words. */
  static String fileCount(List<Project> projects) {
    long count =
        projects.stream()
            .flatMap(project -> project.files().stream())
            .filter(file -> file.use() == ProjectFile.Use.MIGRATE)
            .count();
    return SummaryText.count(count, "file");
  }
}
