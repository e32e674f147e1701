package typeshift.internal.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.Recovery;
import typeshift.internal.plan.rules.OutsideData;
import typeshift.internal.project.DecidedProjects;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Intent;
import typeshift.internal.project.Json;
import typeshift.internal.project.PathPattern;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.project.Selection;
import typeshift.internal.project.Stays;
import typeshift.internal.project.Workers;
import typeshift.internal.report.RunReview;

/**
 * The result of a command over every project that the user named, before anything is written.
 *
 * @param root the folder that holds all of the projects
 */
public record Outcome(
    Path root,
    List<Project> projects,
    List<FileChange> changes,
    List<Message> messages,
    Migration.Summary summary,
    Sequel sequel) {
  private static final Set<String> DIFFERENCES =
      Set.of(
          "sloppy-only",
          "field-not-emitted",
          "umd-commonjs-only",
          "emit-differs",
          "exports-differ",
          "missing-from-build");

  /** Settles any interrupted write, which it reports, and then loads the projects. */
  public static List<Project> load(Selection selection, Consumer<Message> report)
      throws RefusalException {
    return load(selection, Intent.NONE, report);
  }

  /** The same, for a run that may change the projects' tools. */
  public static List<Project> load(Selection selection, Intent intent, Consumer<Message> report)
      throws RefusalException {
    return DecidedProjects.of(
        selection, intent, loadUndecided(selection, intent, report), Map.of(), report);
  }

  /** The same, without a look at the projects' decisions. */
  public static List<Project> loadUndecided(
      Selection selection, Intent intent, Consumer<Message> report) throws RefusalException {
    Recovery.around(selection.paths().stream().map(PathPattern::folder).toList()).forEach(report);
    List<Project> projects = ProjectLoader.load(selection, intent);
    List<Message> below = Recovery.around(projects.stream().map(Project::root).toList());
    below.forEach(report);
    selection.idlePatterns().forEach(report);
    return below.isEmpty() ? projects : ProjectLoader.load(selection, intent);
  }

  /** Gathers what a stage makes of each project, and a tsconfig.json where one is due. */
  public static Outcome of(List<Project> projects, Function<Project, Migration> stage) {
    Map<Path, FileChange> changes = new TreeMap<>();
    Set<Message> messages = new LinkedHashSet<>();
    List<Migration.Summary> summaries = new ArrayList<>();
    for (Project project : projects) {
      Migration migration = stage.apply(project);
      messages.addAll(project.messages());
      messages.addAll(migration.messages());
      summaries.add(migration.summary());
      if (project.newConfig() != null
          && project.createsConfig()
          && migration.changes().stream().anyMatch(it -> FileNames.isTypeScript(it.target()))) {
        try {
          changes.put(project.config(), FileChange.writing(project.config(), project.newConfig()));
        } catch (RefusalException e) {
          messages.add(e.reason());
        }
      }
      for (Migration.Change change : migration.changes()) {
        try {
          FileChange file = inBytes(change);
          if (Files.isSymbolicLink(file.target())) {
            throughLink(file, project, messages::add).ifPresent(it -> changes.put(it.target(), it));
            continue;
          }
          changes.put(file.target(), file);
          Snapshots.following(file).forEach(it -> changes.put(it.target(), it));
        } catch (RefusalException e) {
          messages.add(e.reason());
        }
      }
    }
    return new Outcome(
        FileNames.commonFolder(projects.stream().map(Project::root).toList()),
        projects,
        changes.values().stream().filter(FileChange::changesAnything).toList(),
        messages.stream().sorted(Message.IN_READING_ORDER).toList(),
        summaries.stream().reduce(Outcome::sum).orElseThrow(),
        Sequel.NONE);
  }

  /** A link stays a link. Its file changes, if that is the project's own. */
  private static Optional<FileChange> throughLink(
      FileChange change, Project project, Consumer<Message> report) {
    try {
      Path real = change.target().toRealPath();
      if (project.otherFiles().contains(real)) {
        return Optional.of(new FileChange(real, real, change.before(), change.after()));
      }
    } catch (IOException e) {
      // It leads nowhere, and so to no file of the project.
    }
    report.accept(
        Message.warning(
                "setup",
                Place.of(change.target()),
                "this link leads out of the project, so its file is not changed")
            .withHelp("make the changes to it by hand"));
    return Optional.empty();
  }

  private static FileChange inBytes(Migration.Change change) throws RefusalException {
    return change.original() == null
        ? FileChange.creating(change.target(), change.text())
        : FileChange.of(change.original(), change.target(), change.text());
  }

  private static Migration.Summary sum(Migration.Summary a, Migration.Summary b) {
    return new Migration.Summary(
        a.slots() + b.slots(),
        a.typedSlots() + b.typedSlots(),
        a.anys() + b.anys(),
        a.casts() + b.casts(),
        a.suppressions() + b.suppressions(),
        a.commonJsForms() + b.commonJsForms(),
        a.verified() && b.verified(),
        a.errorsBeforeRepair() + b.errorsBeforeRepair(),
        a.errorsLeft() + b.errorsLeft());
  }

  /** This outcome with more messages. */
  public Outcome and(List<Message> more) {
    List<Message> all =
        Stream.concat(messages.stream(), more.stream()).sorted(Message.IN_READING_ORDER).toList();
    return new Outcome(root, projects, changes, all, summary, sequel);
  }

  Outcome with(Sequel other) {
    return new Outcome(root, projects, changes, messages, summary, other);
  }

  /**
   * The changes, and the records by which the next run knows typeshift's own text.
   *
   * @throws RefusalException if a record is damaged: what is written would pass for a person's
   */
  public List<FileChange> toWrite() throws RefusalException {
    for (Message message : messages) {
      if (message.code().equals("own-record") && !changes.isEmpty()) {
        throw new RefusalException(
            Message.error(
                    "write-failed",
                    Place.of(message.place().path()),
                    "it is damaged, so the changes cannot be recorded")
                .withNote("no file has changed", null)
                .withHelp("restore it, or delete it"));
      }
    }
    return Stream.concat(
            changes.stream(),
            Workers.call(() -> sequel.records().stream().flatMap(it -> it.get().stream()).toList())
                .stream())
        .toList();
  }

  public RunReview.Ending ending() {
    return new RunReview.Ending(root, counts(), messages, changes, untouched(), sequel.questions());
  }

  /** The figures of the summary, for JSON and for the page. */
  public Map<String, Object> counts() {
    return Json.object(
        "slots",
        summary.slots(),
        "typedSlots",
        summary.typedSlots(),
        "guessedSlots",
        sequel.guessed(),
        "anys",
        summary.anys(),
        "casts",
        summary.casts(),
        "suppressions",
        summary.suppressions(),
        "commonJsForms",
        summary.commonJsForms(),
        "corrections",
        sequel.corrections() > 0 ? sequel.corrections() : null,
        "castsRemoved",
        sequel.corrections() > 0 || sequel.castsSaved() > 0 ? sequel.castsSaved() : null,
        "assumed",
        assumedTypes(),
        "mayDiffer",
        differences(),
        "verified",
        summary.verified(),
        "errorsBeforeRepair",
        summary.verified() ? summary.errorsBeforeRepair() : null,
        "errorsLeft",
        summary.verified() ? summary.errorsLeft() : null);
  }

  /** The files among those named that a rule keeps as they are. */
  public List<ProjectFile> untouched() {
    return projects.stream()
        .flatMap(project -> project.files().stream())
        .filter(Stays::isWorthListing)
        .toList();
  }

  /** At how many places data from outside got the type that the program asks of it. */
  public long assumedTypes() {
    return messages.stream().filter(message -> message.code().equals(OutsideData.CODE)).count();
  }

  /** At how many places a warning says that the result may behave differently. */
  public long differences() {
    return messages.stream().filter(Outcome::isDifference).map(Message::place).distinct().count();
  }

  private static boolean isDifference(Message message) {
    Path file = message.place().path();
    return message.severity() != Message.Severity.INFO
        && (DIFFERENCES.contains(message.code())
            || (message.code().equals("names-renamed-file")
                && (FileNames.isJavaScript(file) || FileNames.isTypeScript(file))));
  }

  /** Whether some input was refused, or tsc still finds errors. */
  public boolean hasErrors() {
    return messages.stream().anyMatch(Message::isError);
  }
}
