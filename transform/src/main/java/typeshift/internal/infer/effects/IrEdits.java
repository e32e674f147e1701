package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Value;
import typeshift.internal.types.Type;

/**
 * The changes to the lowered code. All are worked out on the code as it was, and only then made.
 */
final class IrEdits {
  final Views views;
  private final Traces traces;
  private final Tracking tracking;
  private final Deltas deltas;
  private final List<Runnable> edits = new ArrayList<>();
  private final List<Runnable> cuts = new ArrayList<>();

  IrEdits(ShapeAnalysis analysis) {
    this.traces = analysis.traces();
    this.tracking = analysis.tracking();
    this.deltas = analysis.deltas();
    this.views = new Views(traces, tracking);
  }

  void later(Runnable edit) {
    edits.add(edit);
  }

  /** For a change that cuts off an argument, which the others may still need. */
  void last(Runnable edit) {
    cuts.add(edit);
  }

  void makeAll() {
    edits.forEach(Runnable::run);
    cuts.forEach(Runnable::run);
  }

  /**
   * Gives those who use a call's result the argument that it returns, and not all its arguments.
   */
  void bypass(Body function, int position) {
    for (Call call : traces.graph.callersOf(function)) {
      Op result = Index.isAsync(function) ? call.awaitedAt() : call.op();
      if (result != null
          && (result == call.op() || result.operand(0).origin() == call.op())
          && call.isDirect()
          && call.argument(position) != null) {
        later(() -> forward(traces.index, result, Objects.requireNonNull(call.argument(position))));
      }
    }
  }

  static void forward(Index index, Op result, Op value) {
    for (Op user : List.copyOf(result.users())) {
      Rewiring.replace(user, user.operands().indexOf(result), value);
    }
    if (!result.isSynthetic()) {
      Rewiring.note(index.fileOf(result.node()), result.node(), value);
    }
  }

  void writeBack(Op op, int operand, AccessPath path, Set<Source> changes, boolean isConditional) {
    List<Value> values =
        changes.stream().map(Source::value).filter(Objects::nonNull).distinct().toList();
    Op value = values.isEmpty() ? null : deltas.holding(path.last(), values);
    boolean mayLack =
        isConditional || changes.stream().anyMatch(source -> source.is(Source.Form.DELETED));
    later(
        () -> {
          Rewiring code = Rewiring.after(op, op.node());
          Op object = op.operand(operand);
          for (String step : path.parent().steps()) {
            object =
                step.equals(AccessPath.EACH)
                    ? code.add(Code.ELEMENT, object)
                    : code.read(object, step);
          }
          if (value != null && path.last().equals(AccessPath.EACH)) {
            code.add(Code.WRITE, object, value, code.constant(Type.Primitive.NUMBER));
          } else if (value != null) {
            code.write(object, path.last(), value);
          }
          if (mayLack && !path.last().equals(AccessPath.EACH)) {
            code.delete(object, path.last());
          }
        });
  }

  void writeBackMerge(Trace trace, ObjectUse use) {
    trace
        .merges
        .getOrDefault(use, Map.of())
        .forEach(
            (path, sources) -> {
              if (!tracking.isSplit(trace.root, path)) {
                writeBack(use.op(), use.operand(), path.after(use.path()), sources, false);
              }
            });
  }
}
