package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.modernise.Classes;
import typeshift.internal.modernise.DocTidier;
import typeshift.internal.modernise.EsModules;
import typeshift.internal.modernise.Modernisation;
import typeshift.internal.modernise.Patched;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.verify.Crashes;
import typeshift.internal.verify.Debug;

/** Runs the opt-in rewrites around a migration, so that no stage within it has to move code. */
final class Moderniser {
  private Moderniser() {}

  static Migration around(
      Project project, Modernisation wanted, Function<Project, Migration> migrate) {
    Function<Project, Migration> afterClasses =
        wanted.esModules() ? next -> after(EsModules::convert, next, migrate) : migrate;
    Migration migration =
        wanted.classes()
            ? after(Classes::convert, project, afterClasses)
            : afterClasses.apply(project);
    if (wanted.esModules() || wanted.classes()) {
      migration = migration.and(flowNotices(project, migration));
    }
    return wanted.tidyJsdoc() ? tidied(project, migration) : migration;
  }

  private static List<Message> flowNotices(Project project, Migration migration) {
    FlowInput flow = new FlowInput(project);
    long count =
        migration.changes().stream()
            .map(Migration.Change::original)
            .filter(file -> file != null && flow.isFlow(file))
            .count();
    String text =
        "the rewrites do not read Flow, so they leave out "
            + (count == 1 ? "1 file" : count + " files");
    return count == 0
        ? List.of()
        : List.of(Message.info("not-modernised", Place.of(project.root()), text));
  }

  /** Migrates the rewritten project, and states the result in terms of the original. */
  private static Migration after(
      BiFunction<Program, Consumer<Message>, Map<Path, Patched>> rewrite,
      Project project,
      Function<Project, Migration> migrate) {
    List<Message> messages = new ArrayList<>();
    Map<Path, Patched> texts;
    try {
      // The migration parses again, and reports the files that it cannot.
      texts = Debug.timed("modernise", () -> rewrite.apply(plainFilesOf(project), messages::add));
    } catch (RuntimeException e) {
      return migrate
          .apply(project)
          .and(List.of(Crashes.warning(Place.of(project.root()), "modernising", e)));
    }
    Map<Path, ProjectFile> originals = new HashMap<>();
    project.files().forEach(file -> originals.put(file.path(), file));
    Migration migration =
        migrate.apply(
            project.withFiles(project.files().stream().map(file -> patched(file, texts)).toList()));
    Set<Path> unwritten = new TreeSet<>(texts.keySet());
    List<Migration.Change> changes = new ArrayList<>();
    for (Migration.Change change : migration.changes()) {
      ProjectFile source = change.original();
      if (source != null) {
        unwritten.remove(source.path());
      }
      changes.add(
          new Migration.Change(
              source != null && texts.containsKey(source.path())
                  ? originals.get(source.path())
                  : source,
              change.target(),
              change.text()));
    }
    if (!unwritten.isEmpty()) {
      // The rewrites of several files depend on each other: all of them happen, or none.
      String reason = "nothing is modernised, because this file could not be migrated afterwards";
      Place place = Place.of(unwritten.iterator().next());
      return migrate.apply(project).and(List.of(Message.warning("not-modernised", place, reason)));
    }
    migration.messages().forEach(message -> messages.add(inOriginal(message, texts)));
    return migration.with(changes, messages);
  }

  /** The rewrites patch a file's own text, so they take a derived one as not parsed. */
  private static Program plainFilesOf(Project project) {
    List<Unit> units = Frontend.read(project, unused -> {}).units();
    return new Program(project, units.stream().filter(it -> it.syntax().origin() == null).toList());
  }

  private static ProjectFile patched(ProjectFile file, Map<Path, Patched> texts) {
    Patched patched = texts.get(file.path());
    return patched == null ? file : file.withText(patched.text());
  }

  private static Message inOriginal(Message message, Map<Path, Patched> texts) {
    UnaryOperator<Place> back =
        place -> {
          Patched patched = texts.get(place.path());
          return patched == null ? place : patched.originalPlace(place);
        };
    List<Message.Note> notes =
        message.notes().stream()
            .map(
                note ->
                    note.place() == null
                        ? note
                        : new Message.Note(note.text(), back.apply(note.place())))
            .toList();
    return new Message(
        message.severity(),
        message.code(),
        back.apply(message.place()),
        message.text(),
        notes,
        message.help());
  }

  /** JSDoc is evidence for the migration, so it is tidied afterwards. */
  private static Migration tidied(Project project, Migration migration) {
    Map<Path, Migration.Change> changes = new LinkedHashMap<>();
    migration.changes().forEach(change -> changes.put(change.target(), change));
    for (ProjectFile file : project.files()) {
      if (file.use() == ProjectFile.Use.MIGRATE && FileNames.isTypeScript(file.path())) {
        changes.putIfAbsent(file.path(), new Migration.Change(file, file.path(), file.text()));
      }
    }
    return migration.with(
        Workers.map(List.copyOf(changes.values()), Moderniser::tidied), migration.messages());
  }

  private static Migration.Change tidied(Migration.Change change) {
    Path target = change.target();
    if (change.original() == null || !FileNames.isTypeScript(target)) {
      return change;
    }
    try {
      SourceFile file = Parser.parse(target, change.text(), Dialect.of(FileNames.name(target)));
      return new Migration.Change(change.original(), target, DocTidier.tidy(file));
    } catch (SyntaxException reportedBefore) {
      return change;
    }
  }
}
