package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planner;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Workers;
import typeshift.internal.solve.Solution;
import typeshift.internal.verify.Debug;
import typeshift.internal.verify.Verdict;
import typeshift.internal.verify.Verifier;

/** Runs the stages of a migration in order. */
public final class Migrator {
  private Migrator() {}

  /** Works out the whole result. It writes nothing into the project. */
  public static Migration migrate(Project project, Settings settings) {
    return Workers.call(() -> run(project, settings));
  }

  private static Migration run(Project project, Settings settings) {
    List<Message> messages = new ArrayList<>();
    Analysis analysis = Analysis.of(project, messages::add);
    Program program = analysis.program();
    Library library = analysis.library();
    Solution solution = analysis.solution();
    Planner planner = Debug.timed("draft", () -> new Planner(program, library, solution));
    Verifier verifier = new Verifier(program, library, solution, planner, messages::add);
    Verdict verdict = settings.verify() ? verifier.verified(settings.tsc()) : verifier.unverified();
    messages.addAll(solution.messages());
    messages.addAll(verdict.plan().messages());
    return new Migration(changes(program, verdict), List.copyOf(messages), summary(verdict));
  }

  private static List<Migration.Change> changes(Program program, Verdict verdict) {
    Map<Path, ProjectFile> originals = new HashMap<>();
    program.units().stream()
        .filter(Unit::isMigrated)
        .forEach(unit -> originals.put(unit.file().target(), unit.file()));
    List<Migration.Change> changes = new ArrayList<>();
    verdict
        .texts()
        .forEach(
            (target, text) -> {
              ProjectFile original = originals.get(target);
              if (original == null
                  || !original.path().equals(target)
                  || !original.text().equals(text)) {
                changes.add(new Migration.Change(original, target, text));
              }
            });
    return List.copyOf(changes);
  }

  private static Migration.Summary summary(Verdict verdict) {
    Plan.Counts counts = verdict.plan().counts();
    return new Migration.Summary(
        counts.slots(),
        counts.typedSlots(),
        counts.anys(),
        counts.casts(),
        verdict.suppressions(),
        verdict.verified(),
        verdict.errorsBeforeRepair(),
        verdict.errorsLeft());
  }
}
