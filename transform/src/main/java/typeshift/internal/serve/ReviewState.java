package typeshift.internal.serve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.pipeline.Inputs;
import typeshift.internal.pipeline.Migration;
import typeshift.internal.pipeline.Migrator;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.pipeline.UnexpectedPlaces;
import typeshift.internal.project.DecidedProjects;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Intent;
import typeshift.internal.project.Project;
import typeshift.internal.project.Rulings;
import typeshift.internal.project.Selection;
import typeshift.internal.report.RunReview;

/**
 * One migration in memory, under one set of decisions.
 *
 * @param decisions by the root of their project
 */
record ReviewState(Outcome outcome, RunReview review, Map<Path, Rulings> decisions, Inputs inputs) {

  /** What is migrated, and how. */
  record Source(Selection selection, Intent intent, Settings settings) {}

  /** Migrates under the decisions on the disk, as the step changes them. */
  static ReviewState of(Source source, BiFunction<Path, Rulings, Rulings> step)
      throws RefusalException {
    Selection selection = source.selection();
    List<Message> notices = new ArrayList<>();
    List<Project> loaded = Outcome.loadUndecided(selection, source.intent(), notices::add);
    Map<Path, Rulings> decisions = new TreeMap<>();
    for (Project project : loaded) {
      decisions.put(project.root(), step.apply(project.root(), Rulings.read(project.root())));
    }
    List<Project> projects =
        DecidedProjects.of(selection, source.intent(), loaded, decisions, notices::add);
    Inputs inputs = Inputs.of(projects, List.of());
    RunReview review = new RunReview();
    Outcome outcome =
        UnexpectedPlaces.reviewed(
            Migrator.migrate(projects, source.settings(), review::add), selection);
    return new ReviewState(outcome.and(notices), review, decisions, inputs);
  }

  /** Whether it was made from the code on the disk, and from the decisions there after the step. */
  boolean isResultOf(BiFunction<Path, Rulings, Rulings> step) throws RefusalException {
    for (Map.Entry<Path, Rulings> it : decisions.entrySet()) {
      if (!step.apply(it.getKey(), Rulings.read(it.getKey())).all().equals(it.getValue().all())) {
        return false;
      }
    }
    return !inputs.haveChanged();
  }

  /** How this differs from an earlier state, as in "12 casts fewer, 0 errors". */
  String since(ReviewState before) {
    Migration.Summary now = outcome.summary();
    Migration.Summary then = before.outcome.summary();
    int casts = review.casts() - before.review.casts();
    return Stream.of(
            casts == 0 ? "As many casts" : change(casts, "cast", "casts"),
            change(now.anys() - then.anys(), "any", "any"),
            change(now.suppressions() - then.suppressions(), "suppression", "suppressions"),
            now.verified()
                ? now.errorsLeft() + (now.errorsLeft() == 1 ? " error" : " errors")
                : "tsc did not run")
        .filter(it -> !it.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String change(int by, String one, String many) {
    return by == 0
        ? ""
        : Math.abs(by) + " " + (Math.abs(by) == 1 ? one : many) + (by < 0 ? " fewer" : " more");
  }

  /** What tsc holds against this state and did not against an earlier one; null if nothing. */
  @Nullable String objectionSince(ReviewState before) {
    List<Message> now = objections();
    List<Message> then = before.objections();
    if (now.size() <= then.size()) {
      return null;
    }
    Set<String> known = then.stream().map(Message::text).collect(Collectors.toSet());
    Message first =
        now.stream().filter(it -> !known.contains(it.text())).findFirst().orElse(now.get(0));
    Place place = first.place();
    return "tsc rejects it in "
        + FileNames.relative(outcome.root(), place.path())
        + (place.line() > 0 ? ":" + place.line() : "")
        + ". "
        + first.text();
  }

  private List<Message> objections() {
    return Stream.concat(
            outcome.messages().stream().filter(Message::isError), review.objections().stream())
        .toList();
  }
}
