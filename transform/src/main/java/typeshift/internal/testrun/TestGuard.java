package typeshift.internal.testrun;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.Relocation;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.Project;
import typeshift.internal.project.Repository;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.verify.TemporaryFolder;

/** Runs the project's tests on a copy of the original, and then on a copy of the result. */
public final class TestGuard {
  private static final int SHOWN_LOSSES = 10;
  private static final Pattern WORD = Pattern.compile("[^\\s'\"=;&|<>()]+");

  private final TestCommand command;
  private final WorkingCopy copy;
  private final Path folder;
  private final List<Project> shipped;
  private final Map<Path, Shipment> shipments = new HashMap<>();
  private @Nullable Long before;

  /**
   * Makes no copy yet.
   *
   * @param comparesBuilds whether each project must also build and pack as it did
   */
  public TestGuard(
      TestCommand command, List<Project> projects, Path workingFolder, boolean comparesBuilds) {
    this.shipped =
        comparesBuilds ? projects.stream().filter(Shipment::concerns).toList() : List.of();
    List<Path> roots = projects.stream().map(Project::root).toList();
    this.command = command;
    this.copy = new WorkingCopy(roots);
    boolean isInPackage =
        roots.stream().anyMatch(workingFolder::startsWith)
            || Repository.nearest("package.json", workingFolder) != null;
    this.folder =
        isInPackage && copy.holds(workingFolder) ? workingFolder : FileNames.commonFolder(roots);
  }

  /** The first run, which comes before the migration, so that a wrong command costs no time. */
  public TestVerdict onOriginal() throws RefusalException {
    return run(List.of(), true);
  }

  public TestVerdict onResult(List<FileChange> changes) throws RefusalException {
    return changes.isEmpty()
        ? new TestVerdict(before, before, null, List.of())
        : run(changes, false);
  }

  private TestVerdict run(List<FileChange> changes, boolean isOriginal) throws RefusalException {
    try (TemporaryFolder temporary = TemporaryFolder.create()) {
      Relocation relocation = copy.make(temporary.path(), changes);
      TestCommand.Ending ending = command.run(folder, copy, relocation, temporary.path());
      Long passed = ending.output().passed();
      before = isOriginal ? passed : before;
      Long after = isOriginal ? null : passed;
      Message failure = isOriginal ? failureOfOriginal(ending) : failureOfResult(ending, changes);
      Message lost =
          failure == null ? compareBuilds(relocation, temporary.path(), isOriginal) : null;
      if (failure == null && lost == null) {
        return new TestVerdict(before, after, null, isOriginal ? List.of() : doubts(changes));
      }
      temporary.keep();
      Path kept = relocation.of(folder);
      Message reason =
          failure != null
              ? explained(failure, ending, kept, temporary.path())
              : Objects.requireNonNull(lost).withNote("the copy is kept", Place.of(kept));
      return new TestVerdict(before, after, kept, List.of(reason));
    } catch (IOException e) {
      throw new RefusalException(
          Message.error(
                  "test-not-run",
                  Place.of(folder),
                  "cannot run the tests in a copy: " + Failures.cause(e))
              .withHelp("the copy is made in TMPDIR"));
    }
  }

  /** Tests pass quietly over an empty build. Null if nothing is lost. */
  private @Nullable Message compareBuilds(Relocation relocation, Path temporary, boolean isOriginal)
      throws IOException {
    for (Project project : shipped) {
      Shipment earlier = shipments.get(project.root());
      if (earlier != null && earlier.failure() != null) {
        continue;
      }
      Shipment now = Shipment.of(project, earlier, command, copy, relocation, temporary);
      if (isOriginal) {
        shipments.put(project.root(), now);
      }
      List<String> lost = earlier == null ? List.of() : earlier.lostIn(now);
      if (!lost.isEmpty()) {
        Message message =
            Message.error(
                "ships-less",
                Place.of(project.root()),
                "the result does not build or ship what the original did");
        for (String each : lost.stream().limit(SHOWN_LOSSES).toList()) {
          message = message.withNote(each, null);
        }
        return lost.size() > SHOWN_LOSSES
            ? message.withNote("and " + (lost.size() - SHOWN_LOSSES) + " more", null)
            : message;
      }
    }
    return null;
  }

  private @Nullable Message failureOfOriginal(TestCommand.Ending ending) {
    if (ending.isSuccess()) {
      return null;
    }
    String text = "the tests fail already on the original, before any migration: " + cause(ending);
    return Message.error("test-fails-already", Place.of(folder), text)
        .withHelp(
            ending.status() == null
                ? "allow more with --test-timeout"
                : "mend the tests or the command first");
  }

  private @Nullable Message failureOfResult(TestCommand.Ending ending, List<FileChange> changes) {
    long after = Objects.requireNonNullElse(ending.output().passed(), 0L);
    if (!ending.isSuccess()) {
      String text = "the tests pass on the original, and fail on the result: " + cause(ending);
      return Message.error("test-failed", Place.of(folder), text)
          .withHelp(ending.status() == null ? "allow more with --test-timeout" : advice(changes));
    } else if (before != null && after < before) {
      String text =
          "fewer tests pass on the result: %d, against %d on the original".formatted(after, before);
      return Message.error("fewer-tests", Place.of(folder), text)
          .withNote("a pattern that ends in `.js` matches no renamed file", null)
          .withHelp(advice(changes));
    }
    return null;
  }

  private String cause(TestCommand.Ending ending) {
    return "`"
        + command.text()
        + "` "
        + (ending.status() == null
            ? "timed out after " + command.limit().toSeconds() + " s"
            : "ended with status " + ending.status());
  }

  private static String advice(List<FileChange> changes) {
    List<FileChange> manifests =
        changes.stream().filter(change -> change.target().endsWith("package.json")).toList();
    if (manifests.isEmpty()) {
      return "the command must build or load TypeScript; --setup changes the scripts of"
          + " package.json to do so";
    }
    Set<String> added = new TreeSet<>();
    for (FileChange manifest : manifests) {
      Set<String> earlier = toolsIn(manifest.before());
      toolsIn(manifest.after()).stream()
          .filter(name -> !earlier.contains(name))
          .forEach(added::add);
    }
    String install = PackageManager.of(FileNames.folder(manifests.get(0).target())).install();
    return added.isEmpty()
        ? "run the command in the copy to find the cause"
        : "--setup adds %s; if the tests need that, pass --install, or begin the command with `%s &&`"
            .formatted(String.join(", ", added), install);
  }

  private static Set<String> toolsIn(byte[] manifest) {
    try {
      return Json.members(
              Json.members(Json.parse(Encoding.textOf(manifest))).get("devDependencies"))
          .keySet();
    } catch (SyntaxException e) {
      return Set.of();
    }
  }

  private Message explained(Message failure, TestCommand.Ending ending, Path kept, Path temporary) {
    String output = ending.output().excerpt();
    Message message =
        failure.withNote(output.isEmpty() ? "it printed nothing" : "it printed:\n" + output, null);
    for (Path large : copy.leftOut()) {
      String size = WorkingCopy.LARGEST_IGNORED_MEGABYTES + " MB";
      message =
          message.withNote("the copy lacks what is ignored and over " + size, Place.of(large));
    }
    return message
        .withNote("the copy is kept", Place.of(kept))
        .withNote("the output is", Place.of(TestCommand.log(temporary)));
  }

  /** The reasons for which a pass may prove nothing. */
  private List<Message> doubts(List<FileChange> changes) {
    List<String> reasons = new ArrayList<>();
    if (before != null && before == 0) {
      reasons.add("the command ran no tests, even on the original");
    }
    WORD.matcher(command.text())
        .results()
        .filter(word -> new File(word.group()).isAbsolute())
        .map(word -> FileNames.resolve(folder, word.group()))
        .filter(path -> path != null && copy.holds(path))
        .filter(
            path ->
                changes.stream()
                    .map(FileChange::source)
                    .anyMatch(it -> it != null && it.startsWith(path)))
        .findFirst()
        .ifPresent(
            path ->
                reasons.add(
                    "the command names `" + path + "`, which is the original and not the copy"));
    return reasons.stream()
        .map(reason -> Message.warning("test-proves-nothing", Place.of(folder), reason))
        .toList();
  }
}
