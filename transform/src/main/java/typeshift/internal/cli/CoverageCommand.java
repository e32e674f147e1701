package typeshift.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import typeshift.internal.coverage.Baseline;
import typeshift.internal.coverage.FileCoverage;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.JsonReport;
import typeshift.internal.output.OwnFile;
import typeshift.internal.output.Palette;
import typeshift.internal.pipeline.Inspector;
import typeshift.internal.project.Json;
import typeshift.internal.project.PathPattern;
import typeshift.internal.project.Project;

/** Prints how well each file is typed, and holds that against a baseline. */
@Command(
    name = "coverage",
    description = "Give the share typed, the `any`s and the suppressions, by file.",
    footer = {
      "  typeshift coverage src",
      "  typeshift coverage --baseline types.json --update-baseline .    record it",
      "  typeshift coverage --baseline types.json .                      check it in CI"
    })
final class CoverageCommand extends ReportingCommand {
  private static final String ROW = "%7s %7s %5s %11s  %s\n";

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      order = 1,
      description = "Fail if a file is worse than this record.")
  private @Nullable String baseline;

  @Option(
      names = "--update-baseline",
      order = 2,
      description = "Record the files as they are now, instead of checking them.")
  private boolean updates;

  CoverageCommand() {
    super("coverage");
  }

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    Path file = baselineFile(host);
    Baseline earlier = file == null ? null : Baseline.read(file);
    List<Project> projects = load(host, terminal);
    List<Message> messages = new ArrayList<>();
    List<FileCoverage> files =
        terminal.during(
            "Measuring",
            () ->
                projects.stream()
                    .flatMap(project -> Inspector.coverage(project, messages::add).stream())
                    .toList());
    FileCoverage total = FileCoverage.total(host.workingFolder(), files);
    if (isText()) {
      terminal.result(table(files, total, terminal));
    }
    if (earlier != null && !updates) {
      messages.addAll(earlier.regressions(files));
    }
    messages.forEach(message -> report(message, terminal));
    if (file != null && earlier != null && updates) {
      OwnFile.replace(file, earlier.updated(files));
      terminal.tell(
          "Recorded "
              + SummaryText.count(files.size(), "file")
              + " in "
              + terminal.text().path(file)
              + ".\n");
    }
    JsonReport json = new JsonReport(host.workingFolder());
    finish(
        () ->
            Json.object(
                "files",
                files.stream().map(each -> json.file(each.path(), each.counts())).toList(),
                "total",
                total.counts()),
        host,
        terminal);
    return messages.isEmpty() ? ExitStatus.DONE : ExitStatus.PROBLEMS;
  }

  private @Nullable Path baselineFile(Host host) throws RefusalException {
    if (baseline == null) {
      if (updates) {
        throw new UsageException("--update-baseline needs --baseline FILE");
      }
      return null;
    }
    Path file = PathPattern.of(host.workingFolder().resolve(baseline)).base();
    // A check that made its own baseline would pass whatever the code is like.
    if (!updates && !Files.exists(file)) {
      throw new RefusalException(
          Message.error("missing-path", Place.of(file), "no such file")
              .withHelp("record it with --update-baseline"));
    }
    return file;
  }

  private static String table(List<FileCoverage> files, FileCoverage total, Terminal terminal) {
    Palette palette = terminal.palette();
    StringBuilder table =
        new StringBuilder(
            palette.bold(ROW.formatted("typed", "names", "any", "suppressed", "file")));
    files.forEach(file -> table.append(row(file, terminal.text().path(file.path()))));
    return table + palette.bold(row(total, SummaryText.count(files.size(), "file")));
  }

  private static String row(FileCoverage file, String name) {
    return ROW.formatted(file.percent(), file.names(), file.anys(), file.suppressions(), name);
  }
}
