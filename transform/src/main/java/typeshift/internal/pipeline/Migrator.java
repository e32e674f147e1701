package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.Decider;
import typeshift.internal.decide.SlotDecisions;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planner;
import typeshift.internal.plan.emit.EmitDifferences;
import typeshift.internal.plan.runtime.StrictErrors;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Ruling;
import typeshift.internal.project.StubFile;
import typeshift.internal.project.Workers;
import typeshift.internal.review.Stages;
import typeshift.internal.setup.ConfigLists;
import typeshift.internal.setup.Setup;
import typeshift.internal.setup.StaleStubs;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Role;
import typeshift.internal.verify.Debug;
import typeshift.internal.verify.Overlay;
import typeshift.internal.verify.OwnBuild;
import typeshift.internal.verify.Verdict;
import typeshift.internal.verify.Verifier;
import typeshift.internal.verify.Workbench;

/** Runs the stages of a migration in order, for each project. */
public final class Migrator {
  private final Settings settings;
  private final @Nullable Consumer<Stages> observer;
  private final Workspace workspace;
  private final OwnBuild ownBuild;
  private final List<Project> projects;
  private final Map<Path, Sequel> sequels = new ConcurrentHashMap<>();

  private Migrator(List<Project> projects, Settings settings, @Nullable Consumer<Stages> observer) {
    this.projects = projects;
    this.settings = settings;
    this.observer = observer;
    this.workspace = new Workspace(projects);
    this.ownBuild = new OwnBuild(settings.tsc());
  }

  /**
   * Works out the whole result, and writes nothing into the projects.
   *
   * @param projects each after those that it depends on
   * @param observer sees each project's stages before they are dropped, and must copy what it
   *     needs. Without one, the causes of types are not worked out
   */
  public static Outcome migrate(
      List<Project> projects, Settings settings, @Nullable Consumer<Stages> observer) {
    Migrator migrator = new Migrator(projects, settings, observer);
    Map<Path, Migration> migrations =
        PackageSchedule.run(
            projects, migrator.workspace.order(), observer != null, migrator::migrate);
    Sequel sequel =
        projects.stream()
            .map(it -> migrator.sequels.getOrDefault(it.root(), Sequel.NONE))
            .reduce(Sequel.NONE, Sequel::and);
    if (migrations.values().stream().anyMatch(Migrator::changesSources)) {
      // A package with nothing to check takes nothing from the verdict on the others.
      OwnBuild.Review passed = new OwnBuild.Review(List.of(), 0, true);
      migrations.replaceAll((root, it) -> changesSources(it) ? it : it.judgedBy(passed));
    }
    return Outcome.of(projects, it -> Objects.requireNonNull(migrations.get(it.root())))
        .with(sequel);
  }

  private Migration migrate(Project project) {
    Overlay earlier = workspace.overlayFor(project);
    Project seen =
        StaleStubs.without(
            workspace.seenBy(
                settings.replacesAny() ? project.replacingEveryAny() : project, earlier));
    try (Workbench workbench =
        settings.verify() ? new Workbench(seen, settings.tsc(), earlier) : null) {
      Migration migration = observed(project, seen, earlier, workbench);
      workspace.add(project, migration);
      return migration.and(workspace.cyclesOf(project, migration));
    }
  }

  /** Modernising may run the stages twice, and change their texts, so the observer comes last. */
  private Migration observed(
      Project onDisk, Project seen, Overlay earlier, @Nullable Workbench workbench) {
    AtomicReference<Stages> last = new AtomicReference<>();
    TypesFile typesFile = TypesFile.of(onDisk, projects, settings);
    Function<Project, Migration> stagesOn = it -> run(onDisk, it, workbench, last::set);
    Function<Project, Migration> gathering =
        typesFile == null ? stagesOn : it -> typesFile.around(it, stagesOn);
    Corrections corrections = new Corrections(seen, workbench);
    Corrections.Trial best =
        corrections.around(
            workspace.followsEdit(onDisk),
            it -> {
              Migration tried = Moderniser.around(it, settings.modernisation(), gathering);
              return new Corrections.Trial(it, tried, Objects.requireNonNull(last.get()));
            });
    Migration migration = best.migration();
    if (corrections.isEdited()) {
      workspace.noteEdit(onDisk);
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    migration.changes().forEach(change -> texts.put(change.target(), change.text()));
    Stages stages = best.stages();
    Supplier<Migration> reporting =
        () -> {
          sequels.put(onDisk.root(), corrections.sequel(stages, migration));
          if (observer != null) {
            observer.accept(stages.finishedAs(texts));
          }
          return migration;
        };
    // The build is another process, so the report is made while it runs.
    Supplier<Migration> judging =
        () ->
            workbench == null || corrections.isRefused()
                ? migration
                : judged(migration, stages, earlier);
    return Workers.map(List.of(judging, reporting), 2, Supplier::get).get(0);
  }

  /** The project's own build has the last word, on all that will be written. */
  private Migration judged(Migration migration, Stages stages, Overlay earlier) {
    Verdict verdict = stages.verdict();
    if (verdict.plan().edits().isEmpty()) {
      return migration.judgedBy(new OwnBuild.Review(List.of(), 0, false));
    }
    Overlay result = migration.overlay(path -> true);
    OwnBuild.Review review =
        Debug.timed(
            "own build",
            () ->
                ownBuild.review(stages.program(), verdict, earlier, result, migration.messages()));
    // What kept tsc from checking the types may well fail the build too.
    return verdict.verified()
        ? migration.judgedBy(review)
        : migration.and(review.messages().stream().filter(Message::isError).toList());
  }

  private static boolean changesSources(Migration migration) {
    return migration.changes().stream()
        .anyMatch(it -> it.original() != null && it.original().use() == ProjectFile.Use.MIGRATE);
  }

  private Migration run(
      Project onDisk, Project project, @Nullable Workbench workbench, Consumer<Stages> done) {
    List<Message> messages = new ArrayList<>();
    Analysis analysis =
        Analysis.of(
            project,
            messages::add,
            parsed -> UntypedPackages.describedIn(StrictErrors.setAside(parsed, messages::add)),
            settings.recording(),
            observer != null);
    Program program = analysis.program();
    Library library = analysis.library();
    Solution solution = analysis.solution();
    Planner planner =
        Debug.timed(
            "draft",
            () ->
                new Planner(program, library, solution, settings.readonly(), settings.typesFile()));
    Verdict verdict =
        Decider.verify(
            planner,
            new Facts(program, library, solution),
            (solved, report) ->
                new Verifier(program, library, solved, planner, settings.finish(), report),
            analysis.solver(),
            workbench,
            messages::add);
    List<Ruling> idle = SlotDecisions.statedInVain(program, library, messages);
    if (!idle.isEmpty()) {
      messages.removeIf(it -> idle.stream().noneMatch(ruling -> ruling.isPassedOverBy(it)));
      return run(onDisk, without(idle, project), workbench, done).and(messages);
    }
    messages.addAll(keptAny(program));
    messages.addAll(solution.messages());
    messages.addAll(settings.reportsMutations() ? solution.shapes().mutations() : List.of());
    messages.addAll(verdict.plan().messages());
    messages.addAll(EmitDifferences.in(new Facts(program, library, solution), verdict.texts()));
    done.accept(new Stages(onDisk, program, library, solution, verdict, verdict.texts()));
    Setup setup =
        Debug.timed(
            "setup",
            () ->
                Setup.of(
                    program, verdict.texts(), workspace.neighboursOf(onDisk), settings.setup()));
    workspace.place(setup.output());
    messages.addAll(setup.messages());
    List<Migration.Change> changes = changes(onDisk, program, setup.texts());
    ConfigLists.mended(program, verdict.texts(), setup.rewrites())
        .forEach(it -> changes.add(new Migration.Change(it.original(), it.path(), it.text())));
    return new Migration(List.copyOf(changes), List.copyOf(messages), summary(program, verdict));
  }

  private static Project without(List<Ruling> decisions, Project project) {
    return project.withFiles(
        project.files().stream()
            .map(
                file ->
                    file.deciding(
                        file.steering().decisions().stream()
                            .filter(it -> !decisions.contains(it))
                            .toList()))
            .toList());
  }

  private static List<Message> keptAny(Program program) {
    return program.units().stream()
        .filter(unit -> program.isSettled() && unit.isMigrated())
        .flatMap(unit -> unit.syntax().nodes(Kind.KEYWORD_TYPE).stream())
        .filter(keyword -> keyword.text().equals("any"))
        .filter(
            it ->
                !program.reopens(
                    it.enclosing(
                            type -> type.role() == Role.TYPE && !type.parent().is(Kind.ARRAY_TYPE))
                        .parent()))
        .limit(1)
        .map(
            first ->
                Message.info(
                        "any-kept",
                        Place.of(program.project().root()),
                        "the TypeScript here is mostly typed, so each `any` in it is taken as"
                            + " meant")
                    .withHelp("delete one to have its type inferred, or pass --replace-any"))
        .toList();
  }

  private static List<Migration.Change> changes(
      Project onDisk, Program program, Map<Path, String> texts) {
    Map<Path, ProjectFile> originals = new HashMap<>();
    onDisk.files().stream()
        .filter(file -> StubFile.is(file.path()))
        .forEach(file -> originals.put(file.path(), file));
    program.units().stream()
        .filter(Unit::isMigrated)
        .forEach(unit -> originals.put(unit.file().target(), unit.file()));
    List<Migration.Change> changes = new ArrayList<>();
    texts.forEach(
        (target, text) -> {
          ProjectFile original = originals.get(target);
          if (original == null
              || !original.path().equals(target)
              || !original.text().equals(text)) {
            changes.add(new Migration.Change(original, target, text));
          }
        });
    return changes;
  }

  private static Migration.Summary summary(Program program, Verdict verdict) {
    Plan.Counts counts = verdict.plan().counts();
    return new Migration.Summary(
        counts.slots(),
        counts.typedSlots(),
        counts.anys(),
        counts.casts(),
        verdict.suppressions(),
        CommonJsForms.in(program, verdict.texts()),
        verdict.verified(),
        verdict.errorsBeforeRepair(),
        verdict.errorsLeft());
  }
}
