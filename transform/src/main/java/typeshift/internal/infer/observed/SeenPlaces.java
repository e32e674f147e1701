package typeshift.internal.infer.observed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.observed.Observations;
import typeshift.internal.observed.Probes;
import typeshift.internal.observed.SeenObject;
import typeshift.internal.observed.SeenValues;
import typeshift.internal.observed.Sighting;
import typeshift.internal.solution.Cause;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The parameters, results and calls that a recording has values for. */
final class SeenPlaces {
  private record SeenParameter(Cell cell, SeenValues values, SeenValues after) {}

  private final Flow flow;
  private final Observations seen;
  private final SeenTypes types;
  private final Map<Node, Frame> functions = new LinkedHashMap<>();
  private final List<Op> calls = new ArrayList<>();

  SeenPlaces(Flow flow, Observations seen, SeenTypes types) {
    this.flow = flow;
    this.seen = seen;
    this.types = types;
  }

  /** The flow must have all its code. */
  void find(SeenCells traces) {
    List<Frame> frames = flow.frames.bases().stream().filter(it -> !it.body.hasFailed()).toList();
    for (Frame frame : frames) {
      Node function = frame.body.function();
      if (function != null && seen.sightings().containsKey(function)) {
        functions.put(function, frame);
        for (SeenParameter parameter : parametersOf(function, frame)) {
          Cause cause = causeAt(function, parameter.cell.at);
          traces.follow(
              parameter.cell,
              new SeenCells.Seen(
                  parameter.values,
                  cause,
                  () -> traces.foreign.arePassedTo(frame.callable),
                  false));
        }
      }
      for (Op op : frame.body.ops()) {
        if ((op.is(Code.CALL) || op.is(Code.AWAIT)) && seen.sightings().containsKey(op.node())) {
          calls.add(op);
          traces.followCall(op, sightingOf(op.node()).result(), causeAt(op.node(), op.node()));
        }
      }
    }
    frames.forEach(frame -> traces.followReads(frame.body));
  }

  /** The public functions go first, since what they admit flows on to the others. */
  void admitAll(Stage stage) {
    boolean isLast = stage == Stage.OVERFLOW;
    calls.forEach(op -> flow.net.later(stage, op.node(), () -> admitValue(op, isLast)));
    functions.entrySet().stream()
        .sorted(Comparator.comparing(it -> !it.getValue().callable.isPublic))
        .forEach(
            it ->
                flow.net.later(
                    stage, it.getKey(), () -> admitArguments(it.getKey(), it.getValue(), isLast)));
    functions.forEach(
        (node, frame) -> flow.net.later(stage, node, () -> admitResult(node, frame, isLast)));
  }

  private void admitValue(Op op, boolean isLast) {
    SeenValues values = sightingOf(op.node()).result();
    Admission admission = admission(op.node(), op.node(), flow.frames.base(op.body()), isLast);
    Op call = op.is(Code.AWAIT) ? op.operand(0).origin() : op;
    if (flow.frames.cell(call).isAssumed) {
      admission.admit(flow.frames.cell(op), values);
    } else if (call.is(Code.CALL)) {
      for (Obj callee : flow.frames.cell(call.operand(0)).objects(Obj.Form.FUNCTION)) {
        Cell result = Objects.requireNonNull(callee.callable).result;
        if (callee.isGuessed()
            && !result.isVacant()
            && (call == op || Sort.meet(result.sorts(), Sort.PRESENT & ~Sort.PROMISE))) {
          admission.admit(result, values);
        }
      }
    }
  }

  private void admitArguments(Node function, Frame frame, boolean isLast) {
    Sighting sighting = sightingOf(function);
    for (SeenParameter parameter : parametersOf(function, frame)) {
      Node at = parameter.cell.at;
      // Of an object that is taken apart, only what was taken is recorded.
      boolean isWhole = at.child(Role.TARGET).is(Kind.IDENTIFIER);
      admission(function, at, frame, isLast && isWhole).admit(parameter.cell, parameter.values);
      flow.evidence.note(
          parameter.cell, new Cause(at, told(sighting, parameter.values) + gains(parameter)));
    }
    for (SeenObject self : sighting.self().objects()) {
      Obj instance = types.instanceFor(self);
      if (instance != null) {
        admission(function, function, frame, false).admitParts(instance, self);
      }
    }
  }

  private void admitResult(Node function, Frame frame, boolean isLast) {
    Cell result = frame.callable.result;
    boolean isPlain =
        !function.has(Flag.ASYNC)
            && !function.has(Flag.GENERATOR)
            && frame.function.partner == null;
    if (isPlain && !result.isVacant()) {
      Sighting sighting = sightingOf(function);
      admission(function, function, frame, isLast).admit(result, sighting.result());
      flow.evidence.note(result, new Cause(function, told(sighting, sighting.result())));
    }
  }

  private List<SeenParameter> parametersOf(Node function, Frame frame) {
    List<Node> nodes = Probes.parametersOf(function);
    Sighting sighting = sightingOf(function);
    List<SeenParameter> all = new ArrayList<>();
    for (Op parameter : frame.body.parameters()) {
      int position = nodes.indexOf(parameter.node());
      if (position >= 0 && !parameter.node().child(Role.TARGET).is(Kind.ARRAY_PATTERN)) {
        all.add(
            new SeenParameter(
                flow.frames.cell(parameter),
                sighting.argument(position),
                sighting.after(position)));
      }
    }
    return all;
  }

  private Admission admission(Node probe, Node at, Frame frame, boolean marksAbsences) {
    return new Admission(flow, types, seen, causeAt(probe, at), frame.callable, marksAbsences);
  }

  private Sighting sightingOf(Node node) {
    return Objects.requireNonNull(seen.sightings().get(node));
  }

  private Cause causeAt(Node probe, Node at) {
    return new Cause(at, "it was " + sightingOf(probe).inWords() + " of a recorded run");
  }

  private static String told(Sighting sighting, SeenValues values) {
    return sighting.inWords() + (values.isEmpty() ? "" : " as " + values.inWords());
  }

  /** The properties that some object had after a call, and that none had before. */
  private static String gains(SeenParameter parameter) {
    String names =
        parameter.after.objects().stream()
            .flatMap(it -> it.properties().keySet().stream())
            .distinct()
            .filter(
                name ->
                    parameter.values.objects().stream()
                        .noneMatch(it -> it.properties().containsKey(name)))
            .limit(Limits.EXPLAINED_USES)
            .map(name -> "`" + name + "`")
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "" : ", which the call gives " + names;
  }
}
