package typeshift.internal.infer.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.effects.Shapes;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.finish.Audience;
import typeshift.internal.infer.finish.Reading;
import typeshift.internal.infer.heuristics.Absences;
import typeshift.internal.infer.heuristics.Guesser;
import typeshift.internal.infer.heuristics.ShapeMerger;
import typeshift.internal.infer.heuristics.Unknowns;
import typeshift.internal.infer.heuristics.Walks;
import typeshift.internal.ir.Lowered;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Workers;
import typeshift.internal.solve.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Infers the types of a whole program. */
public final class Solver {
  /** Merging can make further objects meet; it has always come to rest long before this. */
  private static final int MAX_MERGE_ROUNDS = 12;

  private final List<Message> messages = new ArrayList<>();
  private final Set<Node> failed = new HashSet<>();
  private final Network net = new Network(this::report);

  private Solver() {}

  public static Solution solve(Program program, Library library) {
    return solve(program, library, Audience.BODIES);
  }

  public static Solution solve(Program program, Library library, Audience audience) {
    return new Solver().run(program, library, audience);
  }

  private Solution run(Program program, Library library, Audience audience) {
    Map<Unit, Lowered> lowered = new LinkedHashMap<>();
    for (Lowered file : Workers.map(program.units(), Lowered::of)) {
      lowered.put(file.top().unit(), file);
      messages.addAll(file.failures());
    }
    Shapes shapes = Shapes.of(program, library, lowered.values());
    messages.addAll(shapes.findings());
    Flow flow = new Flow(program, library, lowered, net);
    flow.helpers.include(shapes::isStateFactory);
    Unknowns unknowns = new Unknowns(flow);
    flow.build(new Guesser(flow, unknowns)::fill);
    if (!program.units().isEmpty()) {
      ShapeMerger merger = new ShapeMerger(flow);
      Node start = program.units().get(0).root();
      mergeAt(Stage.MERGE, merger, start, MAX_MERGE_ROUNDS);
      mergeAt(Stage.LAST_MERGE, merger, start, MAX_MERGE_ROUNDS);
      net.later(Stage.ABSENCE, start, new Absences(flow)::settle);
    }
    net.settle();

    messages.addAll(LimitNotices.of(net.exhausted(), program));
    Walks walks = audience == Audience.CALLERS ? new Walks(flow) : null;

    messages.addAll(flow.written.contradictions.findings());
    return new Reading(flow, unknowns, walks, shapes, messages);
  }

  private void mergeAt(Stage stage, ShapeMerger merger, Node start, int rounds) {
    net.later(
        stage,
        start,
        () -> {
          if (merger.run() && rounds > 1) {
            mergeAt(stage, merger, start, rounds - 1);
          }
        });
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
}
