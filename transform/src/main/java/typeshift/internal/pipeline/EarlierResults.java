package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.modernise.Modernisation;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.OwnFile;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Fingerprint;
import typeshift.internal.project.Json;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.SourceText;
import typeshift.internal.project.StubFile;
import typeshift.internal.verify.Finish;

/**
 * Remembers which results typeshift wrote, so that a second run leaves an untouched one alone. An
 * `any` of ours looks like the author's, and inference from the written types may decide otherwise
 * than inference from the JavaScript did.
 */
public final class EarlierResults {
  private final Path folder;
  private final Set<String> choices = new TreeSet<>();

  /** The records are in the folder. Those of a run that did less than this one do not count. */
  public EarlierResults(Path folder, String version, Settings settings) {
    this.folder = folder;
    choices.add(version);
    if (settings.verify()) {
      choices.add("verify");
    }
    if (settings.readonly()) {
      choices.add("readonly");
    }
    if (!settings.finish().equals(Finish.NONE)) {
      choices.add(settings.finish().toString());
    }
    if (!settings.modernisation().equals(Modernisation.NONE)) {
      choices.add(settings.modernisation().toString());
    }
  }

  /** Records a result that is now on the disk. */
  public void remember(Outcome outcome) {
    boolean asksForMore =
        outcome.messages().stream().anyMatch(it -> it.code().equals("package-cycle"));
    if (asksForMore || outcome.changes().stream().noneMatch(EarlierResults::isCode)) {
      return;
    }
    Map<Path, FileChange> changes = new HashMap<>();
    outcome
        .changes()
        .forEach(it -> changes.put(Objects.requireNonNullElse(it.source(), it.target()), it));
    for (Project project : outcome.projects()) {
      List<String> migrated =
          project.files().stream()
              .filter(file -> file.use() == ProjectFile.Use.MIGRATE)
              .map(
                  file ->
                      changes.containsKey(file.path())
                          ? changes.get(file.path()).target()
                          : file.path())
              .map(path -> FileNames.relative(project.root(), path))
              .toList();
      Object entry =
          Json.object(
              "choices",
              choicesFor(project),
              "files",
              migrated,
              "errorsLeft",
              outcome.summary().errorsLeft());
      try {
        OwnFile.replace(recordOf(project, changes), Json.print(entry));
      } catch (RefusalException e) {
        // The result is whole without its record, as for a user who has no home folder.
      }
    }
  }

  /** The outcome, without its changes to code if all of that is as an earlier run left it. */
  public Outcome respectedIn(Outcome outcome) {
    Set<Path> dropped = new HashSet<>();
    outcome.changes().stream()
        .filter(EarlierResults::isCode)
        .forEach(it -> dropped.add(it.target()));
    if (dropped.isEmpty() || outcome.changes().stream().anyMatch(FileChange::isRename)) {
      return outcome;
    }
    Set<Path> unsettled = new HashSet<>(dropped);
    List<Message> messages = new ArrayList<>(outcome.messages());
    messages.removeIf(message -> dropped.contains(message.place().path()));
    int errors = 0;
    for (Project project : outcome.projects()) {
      Map<String, Object> entry = read(recordOf(project, Map.of()));
      if (!Json.strings(entry.get("choices")).containsAll(choicesFor(project))) {
        return outcome;
      }
      Json.strings(entry.get("files"))
          .forEach(name -> unsettled.remove(FileNames.resolve(project.root(), name)));
      unsettled.remove(StubFile.pathIn(project));
      errors = Math.max(errors, entry.get("errorsLeft") instanceof Integer left ? left : 0);
    }
    if (!unsettled.isEmpty()) {
      return outcome;
    }
    Place root = Place.of(outcome.root());
    if (errors > 0) {
      messages.add(
          Message.error(
              "tsc", root, "errors that tsc found when this code was written: " + errors));
    }
    messages.add(
        Message.info("migrated-already", root, "the code is as typeshift wrote it, and stays so")
            .withHelp("to infer its types once more, edit it, install types, or delete " + folder));
    // What tsc judged in this run was another text.
    return new Outcome(
        outcome.root(),
        outcome.projects(),
        outcome.changes().stream().filter(change -> !isCode(change)).toList(),
        messages,
        new Migration.Summary(0, 0, 0, 0, 0, false, 0, 0));
  }

  private List<String> choicesFor(Project project) {
    Stream<String> evidence =
        project.files().stream()
            .filter(file -> file.use() == ProjectFile.Use.EVIDENCE)
            .map(file -> "evidence " + FileNames.relative(project.root(), file.path()));
    return Stream.concat(choices.stream(), evidence).toList();
  }

  private static boolean isCode(FileChange change) {
    return FileNames.isTypeScript(change.target());
  }

  /** Where the record lies for the project as it is after the changes, given by their old paths. */
  private Path recordOf(Project project, Map<Path, FileChange> changes) {
    SortedMap<Path, String> texts = new TreeMap<>();
    project.files().stream()
        .filter(file -> file.use() != ProjectFile.Use.SKIP)
        .forEach(file -> texts.put(file.path(), file.text()));
    texts.put(
        project.config(), Objects.requireNonNullElse(SourceText.readOrNull(project.config()), ""));
    List<Path> paths = new ArrayList<>(texts.keySet());
    paths.add(StubFile.pathIn(project));
    for (Path path : paths) {
      FileChange change = changes.get(path);
      if (change != null) {
        texts.remove(path);
        texts.put(change.target(), Encoding.textOf(change.after()));
      }
    }
    return folder.resolve(Fingerprint.of(project.root(), texts) + ".json");
  }

  private static Map<String, Object> read(Path file) {
    try {
      return Json.readObject(file, "config");
    } catch (RefusalException e) {
      return Map.of();
    }
  }
}
