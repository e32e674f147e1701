package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typeshift.internal.install.Installation;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.AtomicWrite;
import typeshift.internal.output.GitDiff;
import typeshift.internal.output.JsonReport;
import typeshift.internal.output.ProjectCopy;
import typeshift.internal.output.StopGuard;
import typeshift.internal.pipeline.Migrator;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Preparation;
import typeshift.internal.pipeline.Renamer;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.pipeline.UnexpectedPlaces;
import typeshift.internal.project.Intent;
import typeshift.internal.project.Json;
import typeshift.internal.project.Project;
import typeshift.internal.report.HtmlReport;
import typeshift.internal.report.RunReview;
import typeshift.internal.testrun.TestCommand;
import typeshift.internal.testrun.TestGuard;
import typeshift.internal.testrun.TestVerdict;

/** Turns JavaScript into TypeScript, and prints, writes or copies the result. */
@Command(
    name = "migrate",
    description = "Turn JavaScript into strict TypeScript. Prints a diff unless told to write.",
    footer = {
      "  typeshift migrate .                        see what would change",
      "  typeshift migrate --report review.html .   review it in a browser",
      "  typeshift migrate --write .                do it",
      "  typeshift migrate --write --setup --install --test 'npm test' .",
      "                                             do it all, if the tests still pass",
      "  typeshift migrate --write --watch .        follow up your corrections",
      "  typeshift migrate --write src/cart         one folder at a time",
      "  typeshift migrate --evidence test lib      learn from the tests"
    })
final class MigrateCommand extends ReportingCommand {
  @Option(names = "--write", order = 1, description = "Change the files: all of them, or none.")
  private boolean writes;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 2,
      description = "Write a migrated copy of the project into a new or empty folder.")
  private @Nullable String out;

  @Option(
      names = "--renames-only",
      order = 4,
      description = "Only rename the files, for a first commit that git can follow.")
  private boolean renamesOnly;

  @Mixin private TestOptions tests = new TestOptions();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 79,
      description = "Write an HTML page for reviewing the result, with the reason for each type.")
  private @Nullable String reportFile;

  @Option(
      names = "--watch",
      order = 1,
      description = "Run again whenever a file is saved, to follow up corrections.")
  private boolean watches;

  @Mixin private MigrationOptions options = new MigrationOptions();

  private final Watch watch = new Watch();
  private RunReview review = new RunReview();

  MigrateCommand() {
    super("migrate");
  }

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    if (watches && (out != null || renamesOnly || options.intent().installs() || !isText())) {
      throw new UsageException(
          "--watch cannot be used with --out, --renames-only, --install or --format");
    }
    return watches
        ? watch.repeat(() -> runOnce(host, terminal), terminal)
        : runOnce(host, terminal);
  }

  private int runOnce(Host host, Terminal terminal) throws RefusalException {
    if (writes && out != null) {
      throw new UsageException("--write and --out cannot be used together");
    }
    options.check();
    Path copy = out == null ? null : host.workingFolder().resolve(out).normalize();
    if (copy != null) {
      ProjectCopy.requireEmpty(copy);
    }
    HtmlReport page =
        reportFile == null
            ? null
            : new HtmlReport(host.workingFolder().resolve(reportFile).normalize());
    TestCommand test = tests.command(host);
    Intent intent = options.intent();
    if (intent.installs() && (!writes || renamesOnly)) {
      throw new UsageException(
          "--install changes the project, so it needs --write, without --renames-only");
    }
    List<Project> loaded =
        Outcome.load(
            selection(host),
            renamesOnly ? Intent.NONE : intent,
            message -> report(message, terminal));
    try (Installation installation =
        new Installation(host.environment(), message -> report(message, terminal))) {
      List<Project> projects =
          intent.installs()
              ? terminal.during(
                  "Installing",
                  () -> Preparation.install(loaded, selection(host), intent, installation))
              : loaded;
      if (intent.installs() && intent.setsUp()) {
        options.takeFormatter(installation, projects);
      }
      TestGuard guard =
          test == null
              ? null
              : new TestGuard(
                  test.with(installation.variables()),
                  projects,
                  host.workingFolder(),
                  intent.setsUp());
      return run(projects, guard, installation, copy, page, host, terminal);
    }
  }

  private int run(
      List<Project> projects,
      @Nullable TestGuard guard,
      Installation installation,
      @Nullable Path copy,
      @Nullable HtmlReport page,
      Host host,
      Terminal terminal)
      throws RefusalException {
    Settings settings = options.settings(projects, host, it -> report(it, terminal));
    TestVerdict original =
        guard == null ? null : terminal.during("Testing the original", guard::onOriginal);
    if (original != null && !original.hasPassed()) {
      original.messages().forEach(message -> report(message, terminal));
      installation.close();
      terminal.tell("Nothing was migrated.\n");
      document()
          .print(
              () -> Json.object("test", results(original), "written", false),
              false,
              host,
              terminal);
      return ExitStatus.PROBLEMS;
    }
    Outcome outcome =
        terminal.during(
            "Migrating " + fileCount(projects),
            () -> UnexpectedPlaces.reviewed(migrate(projects, page, settings), selection(host)));
    watch.saw(projects, List.of());
    if (watches && outcome.messages().stream().anyMatch(it -> it.code().equals("syntax"))) {
      // What imports a file that is half edited would be repaired for nothing.
      outcome.messages().stream().filter(Message::isError).forEach(terminal::report);
      terminal.tell("Nothing was written.\n");
      return ExitStatus.PROBLEMS;
    }
    boolean showsDiff = !writes && copy == null && isText();
    Path diffBase = GitDiff.baseFor(outcome.root(), host.workingFolder());
    if (showsDiff) {
      outcome
          .changes()
          .forEach(each -> terminal.result(GitDiff.of(each, diffBase, terminal.palette())));
    }
    outcome.messages().forEach(message -> report(message, terminal));
    TestVerdict tested =
        guard == null
            ? null
            : terminal.during("Testing the result", () -> guard.onResult(outcome.changes()));
    if (tested != null) {
      tested.messages().forEach(message -> report(message, terminal));
    }
    boolean isRejected = tested != null && !tested.hasPassed();
    boolean isWritten = !isRejected && (writes || copy != null);
    SummaryText summary = new SummaryText(outcome, !renamesOnly, tested, terminal.text());
    if (isWritten) {
      if (!write(outcome, copy, page, summary, installation, host, terminal)) {
        return ExitStatus.PROBLEMS;
      }

    } else {
      writeReport(page, outcome);
      terminal.tell(
          isRejected ? summary.rejected() : summary.previewed(showsDiff ? diffBase : null));
    }
    installation.close();
    if (page != null) {
      terminal.tell("The report is in " + terminal.text().path(page.path()) + ".\n");
    }
    finish(() -> results(outcome, tested, isWritten, host), host, terminal);
    return outcome.hasErrors() || isRejected ? ExitStatus.PROBLEMS : ExitStatus.DONE;
  }

  /** Even a run that is told to stop says what became of the files. False if it wrote nothing. */
  private boolean write(
      Outcome outcome,
      @Nullable Path copy,
      @Nullable HtmlReport page,
      SummaryText summary,
      Installation installation,
      Host host,
      Terminal terminal) {
    StopGuard stop = new StopGuard();
    try {
      if (copy != null) {
        ProjectCopy.write(outcome.root(), outcome.projects(), outcome.toWrite(), copy);
      }
      // Before the files change, since a report of a migration that is done cannot be made again.
      writeReport(page, outcome);
      if (writes) {
        AtomicWrite.apply(outcome.root(), outcome.toWrite());
        watch.saw(outcome.projects(), outcome.changes());
        installation.keep();
      }
      terminal.tell(copy == null ? summary.written() : summary.copied(copy));
      return true;
    } catch (RefusalException e) {
      refuse(e.reason(), host, terminal);
      return false;
    } finally {
      stop.close();
    }
  }

  private void writeReport(@Nullable HtmlReport page, Outcome outcome) throws RefusalException {
    if (page != null) {
      page.write(review.page(outcome.ending()));
    }
  }

  private Outcome migrate(List<Project> projects, @Nullable HtmlReport page, Settings settings) {
    if (renamesOnly) {
      return Outcome.of(projects.stream().map(Project::withoutNewConfig).toList(), Renamer::rename);
    }
    review = new RunReview();
    return Migrator.migrate(
        projects, settings, page != null || document().listsItems() ? review::add : null);
  }

  private Map<String, Object> results(
      Outcome outcome, @Nullable TestVerdict tested, boolean isWritten, Host host) {
    JsonReport json = new JsonReport(host.workingFolder());
    Map<String, Object> results =
        Json.object(
            "changes",
            outcome.changes().stream().map(json::change).toList(),
            "untouched",
            outcome.untouched().stream().map(json::untouched).toList(),
            "summary",
            outcome.counts(),
            "test",
            tested == null ? null : results(tested),
            "written",
            isWritten);
    results.putAll(review.json(outcome.ending(), json));
    return results;
  }

  private static Object results(TestVerdict tested) {
    Path copy = tested.copy();
    return Json.object(
        "passed", tested.hasPassed(),
        "before", tested.before(),
        "after", tested.after(),
        "copy", copy == null ? null : copy.toString());
  }
}
