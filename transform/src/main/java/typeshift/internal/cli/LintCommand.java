package typeshift.internal.cli;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.observed.Observations;
import typeshift.internal.observed.Recording;
import typeshift.internal.pipeline.Inspector;
import typeshift.internal.project.Project;

/** Prints the findings, and changes nothing. */
@Command(
    name = "lint",
    description = "Find faults in how the program changes its objects. Changes nothing.",
    footer = {"  typeshift lint src", "  typeshift lint --format sarif . > typeshift.sarif"})
final class LintCommand extends ReportingCommand {
  @Option(
      names = "--mutates-parameter",
      order = 7,
      description = "Also report each function that changes the shape of an argument.")
  private boolean reportsMutations;

  @Mixin private final ObservedOption observed = new ObservedOption();

  LintCommand() {
    super("lint");
  }

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    List<Project> projects = load(host, terminal);
    Recording recording = observed.read(projects, host, message -> report(message, terminal));
    List<Message> messages =
        terminal.during(
            "Checking " + fileCount(projects),
            () ->
                projects.stream()
                    .flatMap(
                        project ->
                            Inspector.findings(project, recording, reportsMutations).stream())
                    .toList());
    Predicate<Message> isNotice = message -> message.code().equals(Observations.STALE);
    messages.stream().filter(isNotice).forEach(notice -> report(notice, terminal));
    List<Message> findings = messages.stream().filter(isNotice.negate()).toList();
    // The findings are this command's result, so they are printed even when quiet.
    findings.forEach(finding -> report(finding, terminal.aloud()));
    String count =
        findings.isEmpty() ? "No findings" : SummaryText.count(findings.size(), "finding");
    terminal.tell(count + " in " + fileCount(projects) + ".\n");
    finish(Map::of, host, terminal);
    return findings.isEmpty() ? ExitStatus.DONE : ExitStatus.PROBLEMS;
  }
}
