package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typeshift.internal.install.Installation;
import typeshift.internal.message.RefusalException;
import typeshift.internal.observed.Recording;
import typeshift.internal.output.AtomicWrite;
import typeshift.internal.output.GitDiff;
import typeshift.internal.output.JsonReport;
import typeshift.internal.output.ProjectCopy;
import typeshift.internal.output.StopGuard;
import typeshift.internal.pipeline.Migration;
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
import typeshift.internal.testrun.TestCommand;
import typeshift.internal.testrun.TestGuard;
import typeshift.internal.testrun.TestVerdict;
import typeshift.internal.verify.Finish;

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
      names = "--verify",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 3,
      description = "Check the result with tsc and repair it. On by default.")
  private boolean verifies;

  @Option(
      names = "--renames-only",
      order = 4,
      description = "Only rename the files, for a first commit that git can follow.")
  private boolean renamesOnly;

  @Option(
      names = "--any-alias",
      paramLabel = "NAME",
      order = 5,
      description = "Write this alias, which can be searched for, in the place of `any`.")
  private @Nullable String anyAlias;

  @Option(
      names = "--formatter",
      paramLabel = "COMMAND",
      order = 6,
      description = "Format the result before the last check, as with 'npx prettier --write'.")
  private @Nullable String formatter;

  @Mixin private final TypesFileOption typesFile = new TypesFileOption();

  @Mixin private TestOptions tests = new TestOptions();

  @Mixin private ModerniseOptions modernise = new ModerniseOptions();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 79,
      description = "Write an HTML page for reviewing the result, with the reason for each type.")
  private @Nullable String reportFile;

  @Mixin private SetupOptions setup = new SetupOptions();

  @Option(
      names = "--readonly",
      order = 7,
      description = "Mark the parameters that are never changed as `Readonly`.")
  private boolean marksReadonly;

  @Option(
      names = "--mutates-parameter",
      order = 7,
      description = "Also report each function that changes the shape of an argument.")
  private boolean reportsMutations;

  @Option(
      names = "--replace-any",
      order = 7,
      description = "Infer a type for each written `any`, even in mostly typed code.")
  private boolean replacesAny;

  @Mixin private final ObservedOption observed = new ObservedOption();

  MigrateCommand() {
    super("migrate");
  }

  private Settings settings(List<Project> projects, Host host, Recording recording) {
    return new Settings(
        verifies,
        host.tsc(),
        new Finish(anyAlias, formatter),
        modernise.wanted(),
        setup.intent().setsUp(),
        marksReadonly,
        reportsMutations,
        replacesAny,
        recording,
        typesFile.in(projects, host));
  }

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    if (writes && out != null) {
      throw new UsageException("--write and --out cannot be used together");
    }
    if (anyAlias != null && !anyAlias.matches("[A-Z_$][\\w$]*")) {
      throw new UsageException("--any-alias takes a name that starts with a capital, `_` or `$`");
    }
    Path copy = out == null ? null : host.workingFolder().resolve(out).normalize();
    if (copy != null) {
      ProjectCopy.requireEmpty(copy);
    }
    HtmlReport page =
        reportFile == null
            ? null
            : new HtmlReport(host.workingFolder().resolve(reportFile).normalize());
    TestCommand test = tests.command(host);
    Intent intent = setup.intent();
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
      if (formatter == null && intent.installs() && intent.setsUp() && verifies) {
        formatter = installation.formatterOf(projects);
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
    Settings settings =
        settings(projects, host, observed.read(projects, host, it -> report(it, terminal)));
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
        ProjectCopy.write(outcome.root(), outcome.projects(), outcome.changes(), copy);
      }
      // Before the files change, since a report of a migration that is done cannot be made again.
      writeReport(page, outcome);
      if (writes) {
        AtomicWrite.apply(outcome.root(), outcome.changes());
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

  private static void writeReport(@Nullable HtmlReport page, Outcome outcome)
      throws RefusalException {
    if (page != null) {
      page.write(
          outcome.root(),
          counts(outcome),
          outcome.messages(),
          outcome.changes(),
          outcome.untouched());
    }
  }

  private Outcome migrate(List<Project> projects, @Nullable HtmlReport page, Settings settings) {
    if (renamesOnly) {
      return Outcome.of(projects.stream().map(Project::withoutNewConfig).toList(), Renamer::rename);
    }
    return Migrator.migrate(projects, settings, page == null ? null : page::add);
  }

  private static Map<String, Object> results(
      Outcome outcome, @Nullable TestVerdict tested, boolean isWritten, Host host) {
    JsonReport json = new JsonReport(host.workingFolder());
    return Json.object(
        "changes",
        outcome.changes().stream().map(json::change).toList(),
        "untouched",
        outcome.untouched().stream().map(json::untouched).toList(),
        "summary",
        counts(outcome),
        "test",
        tested == null ? null : results(tested),
        "written",
        isWritten);
  }

  private static Object results(TestVerdict tested) {
    Path copy = tested.copy();
    return Json.object(
        "passed", tested.hasPassed(),
        "before", tested.before(),
        "after", tested.after(),
        "copy", copy == null ? null : copy.toString());
  }

  private static Object counts(Outcome outcome) {
    Migration.Summary summary = outcome.summary();
    return Json.object(
        "slots",
        summary.slots(),
        "typedSlots",
        summary.typedSlots(),
        "anys",
        summary.anys(),
        "casts",
        summary.casts(),
        "suppressions",
        summary.suppressions(),
        "assumed",
        outcome.assumedTypes(),
        "mayDiffer",
        outcome.differences(),
        "verified",
        summary.verified(),
        "errorsBeforeRepair",
        summary.verified() ? summary.errorsBeforeRepair() : null,
        "errorsLeft",
        summary.verified() ? summary.errorsLeft() : null);
  }
}
