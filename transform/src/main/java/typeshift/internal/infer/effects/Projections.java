package typeshift.internal.infer.effects;

import java.util.List;
import java.util.Objects;
import typeshift.internal.bind.Symbol;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Test;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Tells the functions that can be generic in an argument, and get only what they need of it. */
final class Projections {
  private Projections() {}

  /**
   * Whether a type parameter can be the parameter's type: it has none, and holds only its argument.
   */
  static boolean isPlainParameter(Traces traces, Tracking tracking, TrackedObject root) {
    Node target = root.first().node().child(Role.TARGET);
    Symbol symbol = target.is(Kind.IDENTIFIER) ? traces.index.program.symbolOf(target) : null;
    boolean isCallback =
        Names.ofFunction(root.body.node()).isEmpty() && !traces.graph.isExported(root.body);
    boolean hasDefault =
        root.places.entrySet().stream()
            .anyMatch(
                it ->
                    it.getKey().is(Code.PHI)
                        && it.getValue().isEmpty()
                        && it.getKey().operands().stream()
                            .anyMatch(op -> op.origin().is(Code.NEW_OBJECT)));
    return (symbol == null ? target.is(Kind.OBJECT_PATTERN) : !symbol.isReassigned())
        && !hasDefault
        && !isCallback
        && root.first().node().find(Role.VALUE) == null
        && tracking.initial.written(root, AccessPath.EMPTY) == null;
  }

  /** Whether the function uses no more of its argument than its needs list. */
  static boolean isProjected(Traces traces, Tracking tracking, Trace trace) {
    TrackedObject root = trace.root;
    List<AccessPath> split = tracking.splitPaths(trace);
    if (split.isEmpty()
        || !root.isPassed()
        || !traces.graph.isClosed(root.body)
        || split.contains(AccessPath.EMPTY)
        || root.body.node().kind().isClass()) {
      return false;
    }
    if (root.form == TrackedObject.Form.PARAMETER && !isPlainParameter(traces, tracking, root)) {
      return false;
    }
    boolean isGivenAlways =
        traces.graph.callersOf(root.body).stream()
            .allMatch(
                call ->
                    call.argument(root.position()) != null
                        && !Objects.requireNonNull(call.argument(root.position()))
                            .origin()
                            .is(Code.CONSTANT));
    boolean isTested =
        root.places.entrySet().stream()
            .anyMatch(
                it ->
                    it.getValue().isEmpty()
                        && it.getKey().is(Code.NARROW)
                        && !isHarmless(
                            it.getKey().test(),
                            traces.graph.callersOf(root.body),
                            root.position(),
                            traces));
    boolean iterates =
        trace.needs.keySet().stream()
            .anyMatch(
                path ->
                    path.steps().get(0).equals(AccessPath.EACH)
                        && split.stream()
                            .noneMatch(it -> it.steps().get(0).equals(AccessPath.EACH)));
    // Options that a caller only hands on have no type of their own to keep.
    boolean completesOptions =
        split.stream().anyMatch(path -> tracking.fills(trace, path))
            && traces.graph.callersOf(root.body).stream()
                .map(call -> call.argument(root.position()))
                .anyMatch(it -> it != null && traces.identity.head(it).is(Code.PARAMETER));
    return isGivenAlways
        && !completesOptions
        && !isTested
        && !iterates
        && trace.usedWhole.stream()
            .noneMatch(place -> split.stream().anyMatch(path -> path.isBelow(place)));
  }

  /**
   * Whether a test of the argument leaves it an object: it asks for a property, or no caller fails
   * it.
   */
  private static boolean isHarmless(Test test, List<Call> calls, int position, Traces traces) {
    return switch (test.form()) {
      case HAS, TAGGED -> true;
      case TRUTHY, NULLISH, EQUALS ->
          !calls.isEmpty()
              && calls.stream()
                  .map(call -> call.argument(position))
                  .allMatch(
                      it ->
                          it != null
                              && traces.graph.origins.of(it).stream()
                                  .allMatch(origin -> origin.is(Code.NEW_OBJECT)));
      default -> false;
    };
  }
}
