package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Unit;
import typeshift.internal.coverage.Coverage;
import typeshift.internal.coverage.FileCoverage;
import typeshift.internal.message.Message;
import typeshift.internal.observed.Recording;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Workers;
import typeshift.internal.solution.Solution;

/** The runs that only look at a project. Each reports on the files that the user named. */
public final class Inspector {
  private Inspector() {}

  /** The faults in the program, and the errors that kept a file from being read. */
  public static List<Message> findings(
      Project project, Recording recording, boolean withMutations) {
    Set<Message> messages = new LinkedHashSet<>();
    reportRefusals(project, messages::add);
    Set<Path> named =
        project.files().stream()
            .filter(file -> file.use() == ProjectFile.Use.MIGRATE)
            .map(ProjectFile::path)
            .collect(Collectors.toSet());
    Solution solution =
        Workers.call(
            () ->
                Analysis.of(project, messages::add, UnaryOperator.identity(), recording, false)
                    .solution());
    List<Message> mutations = withMutations ? solution.shapes().mutations() : List.of();
    Stream.concat(solution.messages().stream(), mutations.stream())
        // That types say less is no fault of the program.
        .filter(
            message ->
                named.contains(message.place().path()) && !message.code().equals("inference-limit"))
        .forEach(messages::add);
    return messages.stream().sorted(Message.IN_READING_ORDER).toList();
  }

  /** The coverage of each file that can be read. The others are reported. */
  public static List<FileCoverage> coverage(Project project, Consumer<Message> report) {
    reportRefusals(project, report);
    List<Unit> units = Frontend.read(project, report).units();
    Coverage coverage = new Coverage(units.stream().map(Unit::syntax).toList());
    return Workers.map(
        units.stream().filter(Unit::isMigrated).toList(), unit -> coverage.of(unit.syntax()));
  }

  private static void reportRefusals(Project project, Consumer<Message> report) {
    project.messages().stream().filter(Message::isError).forEach(report);
  }
}
