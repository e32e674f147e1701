package typeshift.internal.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import typeshift.internal.project.Selection;

/** The options that narrow which files of a project are worked on. */
final class SelectionOptions {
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

  Selection of(List<String> paths, Host host) {
    return Selection.parse(host.workingFolder(), paths, excluded, evidence);
  }
}
