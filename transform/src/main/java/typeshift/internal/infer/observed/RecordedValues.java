package typeshift.internal.infer.observed;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import typeshift.internal.infer.constraints.EvidenceIntake;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.observed.Observations;
import typeshift.internal.observed.Probes;
import typeshift.internal.observed.SeenObject;
import typeshift.internal.observed.SeenValues;
import typeshift.internal.observed.Sighting;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A recording as a lower bound. It takes part at three points: it gives outside data its shape
 * before anything is guessed, it overrules a guess that no seen value bears out, and it widens the
 * types that would in the end refuse a seen value.
 */
public record RecordedValues(Observations seen) implements EvidenceSource {
  @Override
  public void supply(Flow flow, EvidenceIntake intake) {
    if (!seen.sightings().isEmpty()) {
      Node first = seen.sightings().keySet().iterator().next();
      flow.net.later(Stage.LOOKUP, first, () -> new Reading(flow, seen).start(first));
    }
  }

  /** The work on one flow, once it has all its code. */
  private static final class Reading {
    private final Flow flow;
    private final Observations seen;
    private final SeenTypes types;
    private final SeenData data;
    private final Map<Node, Frame> functions = new LinkedHashMap<>();
    private final Map<Node, Op> expressions = new LinkedHashMap<>();

    Reading(Flow flow, Observations seen) {
      this.flow = flow;
      this.seen = seen;
      this.types = new SeenTypes(flow);
      this.data = new SeenData(flow, types);
    }

    void start(Node at) {
      for (Frame frame : flow.frames.bases()) {
        Node function = frame.body.function();
        if (function != null && seen.sightings().containsKey(function) && !frame.body.hasFailed()) {
          functions.put(function, frame);
        }
        for (Op op : frame.body.hasFailed() ? List.<Op>of() : frame.body.ops()) {
          if ((op.is(Code.CALL) || op.is(Code.AWAIT)) && seen.sightings().containsKey(op.node())) {
            expressions.put(op.node(), op);
          }
        }
      }
      functions.forEach(
          (node, frame) ->
              eachParameter(
                  node,
                  frame,
                  (cell, values) -> data.follow(cell, values, causeAt(node, cell.at))));
      expressions.forEach(
          (node, op) -> flow.net.later(Stage.MISSING, node, () -> takeIfOutside(op)));
      flow.hooks.outside.add(
          cell -> {
            Op op = expressions.get(cell.at);
            Op awaited = op != null ? op : expressions.get(Probes.outermost(cell.at).parent());
            if (awaited != null && (op != null || awaited.is(Code.AWAIT))) {
              flow.net.later(Stage.MISSING, cell.at, () -> takeIfOutside(awaited));
            }
          });
      flow.hooks.objections.add(this::overrules);
      flow.net.later(Stage.EXAMPLES, at, () -> admitAll(Stage.EXAMPLES));
      // Only once like objects have been merged is it known what each type asks for.
      flow.net.later(Stage.OVERFLOW, at, () -> admitAll(Stage.OVERFLOW));
    }

    private Sighting sightingOf(Node node) {
      return Objects.requireNonNull(seen.sightings().get(node));
    }

    private Cause causeAt(Node probe, Node at) {
      return new Cause(at, "it was " + sightingOf(probe).inWords() + " of a recorded run");
    }

    private void eachParameter(Node function, Frame frame, BiConsumer<Cell, SeenValues> action) {
      List<Node> parameters = Probes.parametersOf(function);
      for (Op parameter : frame.body.parameters()) {
        int position = parameters.indexOf(parameter.node());
        if (position >= 0 && !parameter.node().child(Role.TARGET).is(Kind.ARRAY_PATTERN)) {
          action.accept(flow.frames.cell(parameter), sightingOf(function).argument(position));
        }
      }
    }

    /** Fills the value of a call that a library declares as {@code any}, or as holding that. */
    private void takeIfOutside(Op op) {
      Cell source = flow.frames.cell(op.is(Code.AWAIT) ? op.operand(0) : op);
      if (!source.isAssumed) {
        return;
      }
      SeenValues values = sightingOf(op.node()).result();
      Cause cause = causeAt(op.node(), op.node());
      if (source.isVacant()) {
        data.fill(source, values, cause);
        return;
      }
      for (Atom atom : List.copyOf(source.atoms())) {
        List<Type.Variable> holes =
            atom instanceof Known known ? flow.knowns.variablesIn(known.type()) : List.of();
        SeenValues held =
            atom.is(Sort.ARRAY)
                ? values.elements()
                : atom.is(Sort.PROMISE) && op.is(Code.AWAIT) ? values : null;
        if (holes.size() == 1 && held != null) {
          data.fill(Objects.requireNonNull(flow.knowns.cellOf(holes.get(0))), held, cause);
        }
      }
    }

    /** A value that other packages may pass stays open, whatever the tests have passed. */
    private boolean overrules(Gap gap, int guessed, boolean comesFromCallers) {
      SeenData.Trace trace = data.traceOf(gap.cell());
      int sorts = trace == null ? 0 : SeenTypes.sortsOf(trace.values()) & Sort.PRESENT;
      if (trace == null || sorts == 0) {
        return false;
      }
      Callable owner = gap.owner();
      boolean isHandedIn =
          !comesFromCallers && (owner == null || owner.sites.stream().allMatch(it -> it.isImplied));
      boolean isContradicted =
          !Sort.meet(guessed, sorts) && !(comesFromCallers && isConverted(gap.cell()));
      if (isHandedIn && (isContradicted || guessed == Sort.ALL) && data.isData(trace.values())) {
        data.fill(gap.cell(), trace.values(), trace.cause());
        return true;
      }
      if (isContradicted) {
        for (Type type : Types.alternatives(types.widest(trace.values()))) {
          flow.evidence.show(gap.cell(), flow.knowns.of(type), Certainty.FLOWED, trace.cause());
        }
      }
      return isContradicted;
    }

    /** Code that converts a value works with the guessed kind as well as with the seen ones. */
    private static boolean isConverted(Cell cell) {
      return ForwardSlice.of(cell, 0).clues().stream()
          .anyMatch(
              it ->
                  it.use() instanceof Use.Paired
                      || (it.use() instanceof Use.Expects expects && expects.weak()));
    }

    /** The public functions go first, since what they admit flows on to the others. */
    private void admitAll(Stage stage) {
      expressions.forEach((node, op) -> flow.net.later(stage, node, () -> admitValue(op, stage)));
      functions.entrySet().stream()
          .sorted(Comparator.comparing(it -> !it.getValue().callable.isPublic))
          .forEach(
              it ->
                  flow.net.later(
                      stage, it.getKey(), () -> admitArguments(it.getKey(), it.getValue(), stage)));
      functions.forEach(
          (node, frame) -> flow.net.later(stage, node, () -> admitResult(node, frame, stage)));
    }

    private Admission admission(Node probe, Node at, boolean marksAbsences) {
      return new Admission(flow, types, seen, causeAt(probe, at), marksAbsences);
    }

    private void admitValue(Op op, Stage stage) {
      Cell source = flow.frames.cell(op.is(Code.AWAIT) ? op.operand(0) : op);
      if (source.isAssumed) {
        admission(op.node(), op.node(), stage == Stage.OVERFLOW)
            .admit(flow.frames.cell(op), sightingOf(op.node()).result());
      }
    }

    private void admitArguments(Node function, Frame frame, Stage stage) {
      Sighting sighting = sightingOf(function);
      eachParameter(
          function,
          frame,
          (cell, values) -> {
            // Of an object that is taken apart, only what was taken is recorded.
            boolean isWhole = cell.at.child(Role.TARGET).is(Kind.IDENTIFIER);
            admission(function, cell.at, stage == Stage.OVERFLOW && isWhole).admit(cell, values);
            SeenValues after = sighting.after(Probes.parametersOf(function).indexOf(cell.at));
            flow.evidence.note(
                cell, new Cause(cell.at, told(sighting, values) + gains(values, after)));
          });
      for (SeenObject self : sighting.self().objects()) {
        Obj instance = types.instanceFor(self);
        if (instance != null) {
          admission(function, function, false).admitParts(instance, self);
        }
      }
    }

    private void admitResult(Node function, Frame frame, Stage stage) {
      Cell result = frame.callable.result;
      boolean isPlain =
          !function.has(Flag.ASYNC)
              && !function.has(Flag.GENERATOR)
              && frame.function.partner == null;
      if (isPlain && !result.isVacant()) {
        Sighting sighting = sightingOf(function);
        admission(function, function, stage == Stage.OVERFLOW).admit(result, sighting.result());
        flow.evidence.note(result, new Cause(function, told(sighting, sighting.result())));
      }
    }

    private static String told(Sighting sighting, SeenValues values) {
      return sighting.inWords() + (values.isEmpty() ? "" : " as " + values.inWords());
    }

    /** The properties that some object had after a call, and that some lacked before. */
    private static String gains(SeenValues before, SeenValues after) {
      String names =
          after.objects().stream()
              .flatMap(it -> it.properties().keySet().stream())
              .distinct()
              .filter(
                  name ->
                      before.objects().stream().noneMatch(it -> it.properties().containsKey(name)))
              .limit(Limits.EXPLAINED_USES)
              .map(name -> "`" + name + "`")
              .collect(Collectors.joining(", "));
      return names.isEmpty() ? "" : ", which the call gives " + names;
    }
  }
}
