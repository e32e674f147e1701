package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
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

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      order = 70,
      description = "Leave these files or folders as they are. May be repeated.")
  private List<String> excluded = new ArrayList<>();

  @Option(
      names = "--evidence",
      paramLabel = "GLOB",
      order = 71,
      description = "Learn from the calls in these files, and leave them alone. May be repeated.")
  private List<String> evidence = new ArrayList<>();

  @Override
  Path subject(Host host) {
    return PathPattern.parse(host.workingFolder(), paths.get(0)).folder();
  }

  Selection selection(Host host) {
    return Selection.parse(host.workingFolder(), paths, excluded, evidence);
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
