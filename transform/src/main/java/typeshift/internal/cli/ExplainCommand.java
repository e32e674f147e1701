package typeshift.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.MessageText;
import typeshift.internal.pipeline.Migrator;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PathPattern;
import typeshift.internal.project.Project;
import typeshift.internal.project.Selection;
import typeshift.internal.review.Explainer;
import typeshift.internal.review.Remark;
import typeshift.internal.review.Stages;
import typeshift.internal.syntax.Lines;

/** Migrates a file's project in memory, and says why the things at one place get their types. */
@Command(
    name = "explain",
    description = "Say why a thing gets its type, or why it stays `any`.",
    footer = {
      "  typeshift explain src/cart.js:8       everything that the line declares",
      "  typeshift explain src/cart.js:8:25    the name or expression there"
    })
final class ExplainCommand extends BaseCommand {
  private static final Pattern PLACE =
      Pattern.compile("(?s)(.+?):([1-9]\\d{0,8})(?::([1-9]\\d{0,8}))?:?");

  /** The column is 0 where none was given. */
  private record Target(Path file, int line, int column) {}

  @Parameters(
      paramLabel = "FILE:LINE[:COLUMN]",
      description = "A place in the file as it is now, counting from 1.")
  private String place = "";

  @Option(
      names = "--verify",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 1,
      description = "Run tsc, so that its repairs are explained too. On by default.")
  private boolean verifies;

  @Mixin private final SelectionOptions selection = new SelectionOptions();

  @Mixin private final ObservedOption observed = new ObservedOption();

  private Target target(Host host) {
    Matcher parts = PLACE.matcher(place);
    if (!parts.matches()) {
      throw new UsageException("`" + place + "` is not FILE:LINE or FILE:LINE:COLUMN");
    }
    return new Target(
        PathPattern.of(host.workingFolder().resolve(parts.group(1))).base(),
        Integer.parseInt(parts.group(2)),
        parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
  }

  @Override
  Path subject(Host host) {
    return FileNames.folder(target(host).file());
  }

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    Target target = target(host);
    Project project = projectOf(target.file(), host, terminal);
    List<Remark> remarks = new ArrayList<>();
    Consumer<Stages> observer =
        stages -> {
          Unit unit = stages.program().unitAt(target.file());
          if (unit != null) {
            remarks.addAll(explain(stages, unit, target));
          }
        };
    Settings settings =
        new Settings(verifies, host.tsc())
            .with(observed.read(List.of(project), host, terminal::report));
    Outcome outcome =
        terminal.during("Inferring", () -> Migrator.migrate(List.of(project), settings, observer));
    if (remarks.isEmpty()) {
      throw new RefusalException(whyNothing(target, project, outcome));
    }
    RemarkText text = new RemarkText(new MessageText(host.workingFolder(), terminal.palette()));
    terminal.result(text.of(remarks));
    return ExitStatus.DONE;
  }

  /** The whole project, since the types of one file depend on which others are migrated. */
  private Project projectOf(Path file, Host host, Terminal terminal) throws RefusalException {
    if (Files.isDirectory(file)) {
      throw new RefusalException("no-sources", file, "it is a folder, not a file");
    }
    Path root = Outcome.load(Selection.of(file), terminal::report).get(0).root();
    return Outcome.load(selection.of(List.of(root.toString(), file.toString()), host), unused -> {})
        .stream()
        .filter(project -> project.root().equals(root))
        .findFirst()
        .orElseThrow();
  }

  private static List<Remark> explain(Stages stages, Unit unit, Target target) {
    Lines lines = new Lines(unit.file().text());
    if (target.line() > lines.count() || target.column() > lines.text(target.line()).length()) {
      return List.of();
    }
    Explainer explainer = new Explainer(stages, unit);
    return target.column() == 0
        ? explainer.line(target.line())
        : explainer.point(target.line(), target.column());
  }

  private static Message whyNothing(Target target, Project project, Outcome outcome) {
    String where =
        "line " + target.line() + (target.column() == 0 ? "" : ", column " + target.column());
    return Stream.concat(project.messages().stream(), outcome.messages().stream())
        .filter(message -> message.isError() && message.place().path().equals(target.file()))
        .findFirst()
        .orElse(
            Message.error(
                "nothing-there",
                Place.of(target.file()),
                "there is no name or expression at " + where));
  }
}
