package typeshift.internal.infer.effects;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Effect;
import typeshift.internal.solution.Need;
import typeshift.internal.types.Type;

/** Sums up the trace of a parameter as what callers need to know. */
final class Effects {
  private final Traces traces;
  private final Tracking tracking;
  private final Deltas deltas;
  private final Trace trace;
  private final List<AccessPath> split;

  private Effects(ShapeAnalysis analysis, Trace trace) {
    this.traces = analysis.traces();
    this.tracking = analysis.tracking();
    this.deltas = analysis.deltas();
    this.trace = trace;
    this.split = tracking.splitPaths(trace);
  }

  /** The effect on a parameter; null if the root is none, or its callers see no change. */
  static @Nullable Effect of(ShapeAnalysis analysis, Trace trace) {
    TrackedObject root = trace.root;
    boolean isCalled = root.isPassed() && analysis.traces().graph.isClosed(root.body);
    return isCalled && !analysis.tracking().splitPaths(trace).isEmpty()
        ? new Effects(analysis, trace).effect()
        : null;
  }

  /** The effect of a function that returns a changed copy of the parameter; null for any other. */
  static @Nullable Effect ofCopy(ShapeAnalysis analysis, TrackedObject root) {
    Delta delta = Derivations.of(analysis, root);
    Traces traces = analysis.traces();
    if (delta == null || !Projections.isPlainParameter(traces, analysis.tracking(), root)) {
      return null;
    }
    Effects effects = new Effects(analysis, traces.of(root));
    List<Call> calls = traces.graph.callersOf(root.body);
    return new Effect(
        root.body,
        root.position(),
        effects.need(),
        delta,
        null,
        true,
        true,
        false,
        calls.stream().anyMatch(effects::isStranger),
        Map.of(),
        -1,
        calls.stream().map(Call::op).toList());
  }

  private Effect effect() {
    TrackedObject root = trace.root;
    Shape end = trace.onReturn();
    List<Call> calls = traces.graph.callersOf(root.body);
    return new Effect(
        root.body,
        root.position(),
        Projections.isProjected(traces, tracking, trace) ? need() : null,
        end == null ? Delta.NONE : deltas.of(trace, end, AccessPath.EMPTY),
        whenTrue(),
        traces.identity.returnedBy(root.body) == root.position()
            && root.form == TrackedObject.Form.PARAMETER,
        false,
        calls.stream().allMatch(this::isNewsTo),
        calls.stream().anyMatch(this::isStranger),
        keys(),
        returnedKey(),
        calls.stream()
            .filter(call -> call.isDirect() && !call.isBorrowed())
            .map(Call::op)
            .toList());
  }

  private @Nullable Delta whenTrue() {
    boolean isBoolean =
        trace.exits.stream()
            .allMatch(
                exit ->
                    exit.result() instanceof Type.Literal literal
                        && literal.base() == Type.Primitive.BOOLEAN);
    Shape passed = trace.where(result -> Outcomes.mayBeTruthy(result, true));
    Shape failed = trace.where(result -> Outcomes.mayBeTruthy(result, false));
    return !isBoolean
            || passed == null
            || failed == null
            || split.stream().anyMatch(failed::isChanged)
            || split.stream().noneMatch(passed::isSet)
        ? null
        : deltas.of(trace, passed, AccessPath.EMPTY);
  }

  private boolean isNewsTo(Call call) {
    Op argument = call.argument(trace.root.position());
    TrackedObject outer = argument == null ? null : traces.roots.holding(argument);
    if (outer == null) {
      return argument != null && argument.is(Code.NEW_OBJECT);
    }
    Trace caller = traces.of(outer);
    Shape shape = caller.before(call.op());
    return caller.meetings.stream()
        .filter(
            meeting -> meeting.use().op() == call.op() && tracking.isSplit(outer, meeting.path()))
        .anyMatch(
            meeting ->
                (shape == null || !shape.isSet(meeting.path()))
                    && tracking.initial.has(caller, meeting.path()) != Outline.Has.YES);
  }

  private boolean isStranger(Call call) {
    Op argument = call.argument(trace.root.position());
    Outline outline = argument == null ? Outline.UNKNOWN : traces.outlines.of(argument, call.op());
    return (outline.isComplete() || !trace.needs.isEmpty())
        && Stream.concat(trace.needs.keySet().stream(), trace.paths.stream())
            .noneMatch(path -> path.size() == 1 && outline.fields().containsKey(path.last()));
  }

  private Map<Integer, Boolean> keys() {
    Map<Integer, Boolean> keys = new TreeMap<>();
    for (AccessPath path : Stream.concat(split.stream(), trace.needs.keySet().stream()).toList()) {
      int position = path.isEmpty() ? -1 : AccessPath.argumentOf(path.steps().get(0));
      if (position >= 0 && path.size() == 1) {
        keys.put(position, trace.needs.containsKey(path) || trace.onlyDeletes(path));
      }
    }
    return keys;
  }

  private int returnedKey() {
    List<Op> returns = traces.index.returns(trace.root.body);
    Op read = returns.size() == 1 ? returns.get(0).operand(0).origin() : null;
    AccessPath path = read == null ? null : trace.root.places.get(read);
    Shape shape = read == null ? null : trace.before(read);
    return path == null
            || path.size() != 1
            || shape == null
            || shape.isChanged(path)
            || Index.isAsync(trace.root.body)
        ? -1
        : AccessPath.argumentOf(path.last());
  }

  private Need need() {
    Need top = Need.ofObject();
    for (AccessPath path : trace.needs.keySet()) {
      add(top, path);
    }
    for (AccessPath path : trace.paths) {
      boolean isOnlyDeleted = trace.onlyDeletes(path);
      add(
          top,
          !split.contains(path) || isOnlyDeleted || path.last().equals(AccessPath.EACH)
              ? path
              : path.parent());
    }
    return top;
  }

  /** Whether every caller has a property that the function only tests, and does not change. */
  private boolean isAlwaysPassed(AccessPath path) {
    return (!trace.paths.contains(path)
            || (tracking.replaces(trace.root, path) && !trace.deletes(path)))
        && tracking.initial.isAlwaysPassed(trace.root, path);
  }

  /** Adds the path as far as it leads to changes, and one step more. */
  private void add(Need top, AccessPath path) {
    Need need = top;
    AccessPath at = AccessPath.EMPTY;
    for (String step : path.steps()) {
      AccessPath each = at.then(AccessPath.EACH);
      AccessPath here = at.then(step);
      boolean isOfArray =
          !step.equals(AccessPath.EACH) && split.stream().anyMatch(it -> it.startsWith(each));
      if (isOfArray
          || AccessPath.argumentOf(step) >= 0
          || (split.contains(here)
              && !here.equals(path)
              && !trace.needs.containsKey(here)
              && !step.equals(AccessPath.EACH))) {
        return;
      }
      boolean leadsOn = split.stream().anyMatch(it -> it.isBelow(here));
      boolean isOptional =
          trace.needs.containsKey(here)
              ? !trace.requires(here) && !isAlwaysPassed(here)
              : (split.contains(here)
                      || (trace.paths.contains(here)
                          && tracking.initial.has(trace, here) == Outline.Has.MAYBE))
                  && !step.equals(AccessPath.EACH);
      need =
          need.inside()
              .computeIfAbsent(
                  step,
                  unused ->
                      new Need(
                          leadsOn ? null : deltas.original(trace, here),
                          isOptional,
                          new LinkedHashMap<>()));
      at = here;
      if (!leadsOn) {
        return;
      }
    }
  }
}
