package typeshift.internal.infer.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import typeshift.internal.bind.CaseLabels;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.infer.effects.ShapeFinder;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.finish.Audience;
import typeshift.internal.infer.finish.FullCells;
import typeshift.internal.infer.finish.ShapeMerger;
import typeshift.internal.infer.finish.SolutionBuilder;
import typeshift.internal.infer.heuristics.Absences;
import typeshift.internal.infer.heuristics.Boundary;
import typeshift.internal.infer.heuristics.Guesser;
import typeshift.internal.infer.heuristics.IncomingValues;
import typeshift.internal.infer.heuristics.Unknowns;
import typeshift.internal.infer.heuristics.Walks;
import typeshift.internal.ir.Lowered;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.Progress;
import typeshift.internal.project.Workers;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Infers the types of a whole program. */
public final class Solver {

  private final Program program;
  private final Library library;
  private final List<LibraryModel> models;
  private final List<Message> messages = new ArrayList<>();
  private final Set<Node> failed = new HashSet<>();
  private final Network net = new Network(this::report);

  private Solver(Program program, Library library, List<LibraryModel> models) {
    this.program = program;
    this.library = library;
    this.models = models;
  }

  /**
   * The types of the program.
   *
   * @param explains whether the solution is to say why each thing has its type
   */
  public static Solution solve(
      Program program,
      Library library,
      List<LibraryModel> models,
      List<EvidenceSource> sources,
      Audience audience,
      boolean explains) {
    return new Solver(program, library, models).run(sources, audience, explains);
  }

  private Solution run(List<EvidenceSource> sources, Audience audience, boolean explains) {
    Map<Unit, Lowered> lowered = lower();
    models.forEach(model -> model.imply(library.names(), library.implied()));
    Progress.enter(Progress.Step.SHAPES, "between functions");
    ShapeFinder shapes = ShapeFinder.of(program, library, lowered.values());
    messages.addAll(shapes.findings());
    messages.addAll(library.names().missingImports().findings());

    Flow flow = new Flow(program, library, lowered, net);
    models.forEach(model -> model.attach(flow, flow.hooks));
    sources.forEach(source -> source.supply(flow, flow.evidence));
    flow.helpers.include(shapes::isStateFactory);
    Unknowns unknowns = new Unknowns(flow);
    Boundary boundary = new Boundary(flow);
    for (Unit first : program.units().stream().limit(1).toList()) {
      net.later(Stage.PUBLIC_TOP_UP, first.root(), boundary::forget);
    }
    flow.build(new Guesser(flow, unknowns, boundary)::fill);
    settle(flow, boundary);
    boundary.forget();
    Walks walks = new Walks(flow, boundary, audience == Audience.CALLERS);
    Progress.enter(Progress.Step.INFERENCE, "naming them");

    Solution solution =
        new SolutionBuilder(flow, unknowns, walks, audience)
            .build(shapes.changes(), explains, messages);
    return solution.with(
        models.stream().flatMap(it -> it.require(library, solution).stream()).toList());
  }

  private Map<Unit, Lowered> lower() {
    Predicate<Node> passesThrough = call -> models.stream().anyMatch(it -> it.passesThrough(call));
    Map<Unit, Lowered> lowered = new LinkedHashMap<>();
    Progress.Count count = Progress.counting(Progress.Step.SHAPES, program.units().size(), "files");
    Map<Node, String> labels = CaseLabels.in(program);
    for (Lowered file :
        Workers.map(program.units(), unit -> count.done(Lowered.of(unit, passesThrough, labels)))) {
      lowered.put(file.top().unit(), file);
      messages.addAll(file.failures());
    }
    return lowered;
  }

  private void settle(Flow flow, Boundary boundary) {
    FullCells fullCells = new FullCells(flow);
    for (Unit first : program.units().stream().limit(1).toList()) {
      Node start = first.root();

      net.later(Stage.BOUNDARY, start, () -> IncomingValues.widen(flow, boundary));
      repeat(Stage.NAMING, start, new ShapeMerger(flow)::run, Limits.MERGE_ROUNDS);
      repeat(Stage.OVERFLOW, start, fullCells::summarize, Limits.MERGE_ROUNDS);
      net.later(Stage.ABSENCE, start, new Absences(flow)::settle);
    }
    net.settle();
    fullCells.widen();
    flow.emitter.markAssumedResults();
    messages.addAll(LimitNotices.of(net.exhausted(), program));
    messages.addAll(flow.contradictions.findings());
  }

  /** Reports a failure once for its function, whose types may then be incomplete. */
  private void report(Node at, RuntimeException failure) {
    if (System.getProperty("typeshift.debug") != null) {
      failure.printStackTrace();
    }
    if (failed.add(at.is(Kind.PROGRAM) ? at : at.enclosingFunction())) {
      messages.add(
          Message.warning("inference-failed", Place.of(at), "this code may lack inferred types")
              .withNote("typeshift failed on it: " + failure, null));
    }
  }

  /** Runs a step again, once its values have moved, for as long as it finds work. */
  private void repeat(Stage stage, Node at, BooleanSupplier step, int rounds) {
    net.later(
        stage,
        at,
        () -> {
          if (step.getAsBoolean() && rounds > 1) {
            repeat(stage, at, step, rounds - 1);
          }
        });
  }
}
