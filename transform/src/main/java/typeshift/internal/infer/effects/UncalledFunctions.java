package typeshift.internal.infer.effects;

import java.util.Objects;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Kind;

/** Judges the changes of the functions that the project itself never calls. */
record UncalledFunctions(Traces traces, InitialProperty initial, ChangeJudge judge) {
  /** Whether a function that only other projects call changes the shape of what they pass. */
  boolean isEntry(Trace trace, AccessPath path) {
    Body function = trace.root.body;
    if (!traces.graph.isClosed(function)
        || !traces.graph.callersOf(function).isEmpty()
        || !(traces.graph.isExported(function) || function.node().is(Kind.FUNCTION_DECLARATION))
        || traces.roots.isConstructor(function)
        || trace.usedWhole.stream().anyMatch(path::isBelow)) {
      return false;
    }
    if (PerCallValues.convertsEach(traces, trace, path)) {
      return true;
    }
    Outline.Has has = initial.has(trace, path);
    boolean isNew =
        has == Outline.Has.NO || (has == Outline.Has.UNKNOWN && !isMadeElsewhere(path.last()));
    boolean isKeyed = AccessPath.argumentOf(path.last()) >= 0;
    return !callsBack(function)
        && !isKeyed
        && (isNew || trace.deletes(path) || judge.retypes(trace, path));
  }

  /** Whether the project makes objects with that property, which the parameter then likely is. */
  private boolean isMadeElsewhere(String name) {
    return traces.index.writes(name).stream()
        .anyMatch(
            write -> write.mark() == Op.Mark.INITIAL || write.operand(0).origin().is(Code.THIS));
  }

  /** Middleware passes the object on by calling back, and its caller never sees the change. */
  private boolean callsBack(Body function) {
    return function.parameters().stream()
        .map(traces.roots::holding)
        .filter(Objects::nonNull)
        .flatMap(root -> root.places.entrySet().stream())
        .anyMatch(
            place ->
                place.getValue().isEmpty()
                    && place.getKey().users().stream()
                        .anyMatch(it -> it.is(Code.CALL) && it.operand(0) == place.getKey()));
  }
}
