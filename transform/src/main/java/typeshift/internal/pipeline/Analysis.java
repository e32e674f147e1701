package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.DeclaredMembers;
import typeshift.internal.decide.SlotDecisions;
import typeshift.internal.dts.Readme;
import typeshift.internal.infer.constraints.DecidedValues;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.ExampleCalls;
import typeshift.internal.infer.finish.Audience;
import typeshift.internal.infer.observed.RecordedValues;
import typeshift.internal.infer.run.Solver;
import typeshift.internal.library.Libraries;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Progress;
import typeshift.internal.models.KnownLibraries;
import typeshift.internal.observed.Observations;
import typeshift.internal.observed.Recording;
import typeshift.internal.observed.RunCheck;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.Project;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.verify.Debug;

/**
 * What every command starts from: the parsed project, the written types, and the inferred ones.
 *
 * @param solver runs inference again, with more decided types and a library of its own
 */
public record Analysis(
    Program program, Library library, Solution solution, Function<Map<Node, Type>, Facts> solver) {
  /** Reports the files that cannot be read. It needs the deep stack that {@code Workers} gives. */
  public static Analysis of(Project project, Consumer<Message> report) {
    return of(project, report, UnaryOperator.identity(), Recording.NONE, false);
  }

  /** As above, with a say in which files are migrated, and with the causes of types if asked. */
  static Analysis of(
      Project project,
      Consumer<Message> report,
      UnaryOperator<Program> choose,
      Recording recording,
      boolean explains) {
    Libraries.prepare(project.options());
    Program program = Debug.timed("parse", () -> choose.apply(Frontend.read(project, report)));
    return of(
        program,
        new Readme(program).units(),
        null,
        Observations.of(recording, program),
        Audience.BODIES,
        explains);
  }

  /** The analysis for declarations, which other packages read. */
  static Analysis forCallers(Program program, List<Unit> examples, @Nullable Path contract) {
    return forCallers(program, examples, contract, Observations.of(Recording.NONE, program));
  }

  static Analysis forCallers(
      Program program, List<Unit> examples, @Nullable Path contract, Observations seen) {
    return of(program, examples, contract, seen, Audience.CALLERS, false);
  }

  private static Analysis of(
      Program program,
      List<Unit> examples,
      @Nullable Path contract,
      Observations seen,
      Audience audience,
      boolean explains) {
    Function<Map<Node, Type>, Facts> solver =
        decided -> {
          Progress.enter(Progress.Step.DECLARATIONS, "");
          Library library = Debug.timed("library", () -> Libraries.load(program, contract));
          DeclaredMembers.state(program, library);
          SlotDecisions.state(program, library, decided, audience == Audience.CALLERS);
          List<EvidenceSource> sources =
              List.of(
                  new ExampleCalls(examples),
                  new RecordedValues(seen),
                  new DecidedValues(library.decided()));
          boolean withCauses = explains && decided.isEmpty();
          Solution solution =
              Debug.timed(
                  "solve",
                  () ->
                      Solver.solve(
                          program,
                          library,
                          KnownLibraries.models(),
                          sources,
                          audience,
                          withCauses));
          return new Facts(program, library, solution);
        };
    Facts facts = solver.apply(Map.of());
    List<Message> messages = new ArrayList<>(seen.notices());
    messages.addAll(RunCheck.findings(seen, program, facts.library()));
    Solution solution = facts.solution().withRun(seen.sightings().keySet(), messages);
    return new Analysis(program, facts.library(), solution, solver);
  }
}
