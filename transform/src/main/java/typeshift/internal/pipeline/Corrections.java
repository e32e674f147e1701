package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.review.Guesses;
import typeshift.internal.review.PlacesOnDisk;
import typeshift.internal.review.QuestionFinder;
import typeshift.internal.review.Stages;
import typeshift.internal.rework.Hatches;
import typeshift.internal.rework.Rework;
import typeshift.internal.verify.Debug;
import typeshift.internal.verify.Workbench;

/** Follows up a person's corrections around a migration of files that are TypeScript already. */
final class Corrections {
  /** One migration of the project, as it was opened for it. */
  record Trial(Project opened, Migration migration, Stages stages) {
    Map<Path, String> texts() {
      Map<Path, String> texts = new LinkedHashMap<>();
      opened.files().stream()
          .filter(it -> it.use() == ProjectFile.Use.MIGRATE && FileNames.isTypeScript(it.path()))
          .forEach(it -> texts.put(it.path(), it.text()));
      migration.changes().forEach(it -> texts.put(it.target(), it.text()));
      return texts;
    }
  }

  private final Project project;
  private final @Nullable Workbench workbench;
  private final List<Message> messages = new ArrayList<>();
  private final Rework rework;
  private Map<Path, String> results = Map.of();
  private boolean isRefused;

  Corrections(Project project, @Nullable Workbench workbench) {
    this.project = project;
    this.workbench = workbench;
    this.rework = new Rework(project, messages::add);
  }

  boolean isEdited() {
    return rework.isEdited();
  }

  /** Whether a correction is no type, so that there is no result to build. */
  boolean isRefused() {
    return isRefused;
  }

  /**
   * Migrates the project without the text that the corrections have outdated.
   *
   * @param followsEdit whether a package that this one uses was edited
   */
  Trial around(boolean followsEdit, Function<Project, Trial> migrate) {
    boolean isEdited = followsEdit || rework.isEdited();
    if (isEdited) {
      rework.followUp(Corrections::solve, workbench);
    }
    boolean isWide = rework.isMostlyStale() && rework.widen();
    Trial trial = withNothingLost(migrate);
    if (isTypedAlready(trial.migration()) && rework.sweepUnrecorded(workbench)) {
      trial = migrate.apply(rework.opened());
    }
    if (!isWide && rework.corrections() > 0 && project.isWorthTwoTrials()) {
      trial = withoutClashes(trial, migrate);
    }
    return new Trial(trial.opened(), finished(trial, isEdited), trial.stages());
  }

  private Trial withNothingLost(Function<Project, Trial> migrate) {
    Trial trial = migrate.apply(rework.opened());
    return rework.keepsWhatWasLost(trial.texts()) ? migrate.apply(rework.opened()) : trial;
  }

  /**
   * The text of typeshift's that stays counts as written, so the new types may need casts to fit
   * it. Then all of it is worked out again in those files, and the cleaner result wins.
   */
  private Trial withoutClashes(Trial narrow, Function<Project, Trial> migrate) {
    Hatches hatches = rework.hatchesIn(narrow.texts());
    if (!hatches.showClash() || !rework.widen()) {
      return narrow;
    }
    Trial wide = withNothingLost(migrate);
    if (rework.hatchesIn(wide.texts()).balance() < hatches.balance()
        && wide.migration().summary().errorsLeft() <= narrow.migration().summary().errorsLeft()) {
      return wide;
    }
    rework.narrow();
    return narrow;
  }

  private Migration finished(Trial trial, boolean isEdited) {
    Migration migration = trial.migration();
    // Such an error is always silenced or left, so a clean result needs no further check.
    if (migration.summary().suppressions() + migration.summary().errorsLeft() > 0) {
      List<Message> invalid = rework.invalidCorrections(workbench);
      if (!invalid.isEmpty()) {
        isRefused = true;
        return migration.with(List.of(), invalid);
      }
    }
    results = trial.texts();
    if (!isEdited && !rework.changesAnything()) {
      return migration.and(messages);
    }
    results = rework.tidied(results);
    return againstTheDisk(trial.opened(), migration).and(messages);
  }

  /** A first migration leaves the author's casts alone, however needless. */
  private boolean isTypedAlready(Migration migration) {
    return migration.summary().slots() == 0
        && project.files().stream()
            .noneMatch(it -> it.use() == ProjectFile.Use.MIGRATE && !it.path().equals(it.target()));
  }

  private static Facts solve(Project project) {
    Analysis analysis = Analysis.of(project, unused -> {});
    return new Facts(analysis.program(), analysis.library(), analysis.solution());
  }

  /** States the changes and the places of the messages in terms of the files as they are. */
  private Migration againstTheDisk(Project opened, Migration migration) {
    Map<Path, Migration.Change> changes = new LinkedHashMap<>();
    migration.changes().forEach(it -> changes.put(it.target(), it));
    for (ProjectFile file : project.files()) {
      String text = results.get(file.path());
      if (text != null && file.use() == ProjectFile.Use.MIGRATE) {
        changes.put(file.path(), new Migration.Change(file, file.path(), text));
        if (text.equals(file.text())) {
          changes.remove(file.path());
        }
      }
    }
    return migration.with(
        List.copyOf(changes.values()),
        migration.messages().stream().map(new PlacesOnDisk(project, opened)::of).toList());
  }

  /** What the user is told afterwards, and what is kept for the next run. */
  Sequel sequel(Stages stages, Migration migration) {
    Facts facts = new Facts(stages.program(), stages.library(), stages.solution());
    Plan plan = stages.verdict().plan();
    return new Sequel(
        Debug.timed("questions", () -> new QuestionFinder(stages, rework::isAnswered).find()),
        Guesses.count(plan, stages.solution()),
        rework.corrections(),
        rework.assertionsSaved(results),
        rework.lacksRecord() && plan.edits().keySet().stream().anyMatch(Rework::isRecordable),
        migration.changes().isEmpty() ? List.of() : List.of(rework.recordOf(facts, plan, results)));
  }
}
