package typeshift.internal.infer.effects;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the functions that return a copy of an argument with some properties added or left out, as
 * {@code { ...item, id }} and the rest of a pattern do.
 */
final class Derivations {
  private Derivations() {}

  /** How the result differs from the parameter; null if it is no such copy. */
  static @Nullable Delta of(ShapeAnalysis analysis, TrackedObject root) {
    Traces traces = analysis.traces();
    Body function = root.body;
    List<Op> returns = traces.index.returns(function);
    Op copy = returns.size() == 1 ? returns.get(0).operand(0).origin() : null;
    if (copy == null
        || !copy.is(Code.NEW_OBJECT)
        || root.form != TrackedObject.Form.PARAMETER
        || Index.isAsync(function)
        || Names.ofFunction(function.node()).isEmpty()) {
      return null;
    }
    List<Op> parts = Index.partsOf(copy);
    TrackedObject held = traces.roots.holding(copy);
    boolean isOnlyCopied =
        !parts.isEmpty()
            && parts.get(0).is(Code.COPY)
            && parts.stream().skip(1).allMatch(it -> it.is(Code.WRITE) && it.name() != null)
            && root.uses.stream().anyMatch(use -> use.op() == parts.get(0) && use.path().isEmpty())
            && root.uses.stream()
                .allMatch(
                    use ->
                        use.op() == parts.get(0)
                            || (use.path().isEmpty()
                                ? use.form() == ObjectUse.Form.NAME
                                : !use.isChange()))
            && (held == null
                || held.uses.stream()
                    .allMatch(
                        use ->
                            use.form() == ObjectUse.Form.NAME
                                || use.form() == ObjectUse.Form.RETURN));
    if (!isOnlyCopied || !traces.graph.isClosed(function) || !servesSeveral(traces, root)) {
      return null;
    }
    Delta delta = Delta.NONE;
    for (Node item :
        copy.node().is(Kind.SPREAD) ? copy.node().parent().children() : List.<Node>of()) {
      Node key = item.find(Role.KEY);
      if (key != null && key.is(Kind.COMPUTED_KEY)) {
        return null;
      } else if (key != null) {
        delta =
            delta.with(
                AccessPath.EMPTY.then(key.text()),
                new Change(Change.Presence.NEVER, null, null, null, null, true, Delta.NONE));
      }
    }
    for (Op write : parts.subList(1, parts.size())) {
      String key = String.valueOf(write.name());
      Op value = analysis.deltas().holding(key, List.of(Value.of(write.operand(1))));
      delta =
          delta.with(
              AccessPath.EMPTY.then(key),
              new Change(Change.Presence.ALWAYS, value, null, null, null, true, Delta.NONE));
    }
    return delta.isEmpty() ? null : delta;
  }

  /**
   * Whether it is for objects of any shape: callers pass different literals, or others may call it.
   */
  private static boolean servesSeveral(Traces traces, TrackedObject root) {
    Set<Set<String>> shapes = new HashSet<>();
    for (Call call : traces.graph.callersOf(root.body)) {
      Op argument = call.isDirect() ? call.argument(root.position()) : null;
      Outline outline =
          argument == null ? Outline.UNKNOWN : traces.outlines.of(argument, call.op());
      if (!outline.isComplete() || !outline.isPlain()) {
        return false;
      }
      shapes.add(outline.fields().keySet());
    }
    return shapes.size() > 1 || traces.graph.isExported(root.body);
  }
}
