package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Effect;
import typeshift.internal.solution.Need;
import typeshift.internal.solution.Value;
import typeshift.internal.types.Type;

/** Rewrites the calls of a function that has an effect, so that each caller keeps its own types. */
final class CallEffects {
  private final Traces traces;
  private final Tracking tracking;
  private final Deltas deltas;
  private final IrEdits rewrites;

  CallEffects(ShapeAnalysis analysis, IrEdits rewrites) {
    this.traces = analysis.traces();
    this.tracking = analysis.tracking();
    this.deltas = analysis.deltas();
    this.rewrites = rewrites;
  }

  /** Passes only what the callee needs, and makes its changes on an argument that is not split. */
  void handOver(Trace callee, Effect effect, Call call) {
    int operand = call.operandOf(effect.position());
    Op argument = call.argument(effect.position());
    if (argument == null) {
      return;
    }
    Op op = call.op();
    TrackedObject outer = traces.roots.holding(argument);
    ObjectUse use =
        outer == null
            ? null
            : outer.uses.stream()
                .filter(it -> it.op() == op && it.operand() == operand)
                .findFirst()
                .orElse(null);
    Need need = call.isEach() ? null : effect.need();
    Shape end = Objects.requireNonNullElse(callee.onReturn(), Shape.NONE);
    for (AccessPath path : callee.paths) {
      AccessPath outerPath = use == null ? null : Steps.outer(traces, use, path);
      boolean isHidden =
          need != null
              || (tracking.isSplit(callee.root, path)
                  && (path.isEmpty() || !tracking.fills(callee, path)));
      if (isHidden
          && (outer == null || outerPath == null || !tracking.isHidden(outer, outerPath))) {
        List<String> steps = new ArrayList<>(call.isEach() ? List.of(AccessPath.EACH) : List.of());
        path.steps()
            .forEach(
                step ->
                    steps.add(
                        AccessPath.argumentOf(step) < 0
                            ? step
                            : call.textOf(AccessPath.argumentOf(step))));
        if (!steps.contains(null)) {
          Set<Source> changes =
              callee.changesOf(path).stream()
                  .map(it -> it.through(op, PerCallValues.passed(traces, call, it.value(), path)))
                  .collect(Collectors.toCollection(LinkedHashSet::new));
          rewrites.writeBack(
              op,
              operand,
              new AccessPath(steps),
              changes,
              tracking.isSplit(callee.root, path)
                  && !end.isSet(path)
                  && !(path.size() == 1
                      && traces.outlines.of(argument, op).has(steps.get(0)) == Outline.Has.YES));
        }
      }
    }
    if (effect.isCopied()) {
      Set<String> order = traces.outlines.of(argument, op).fields().keySet();
      rewrites.later(
          () ->
              IrEdits.forward(
                  traces.index,
                  op,
                  rewrites.views.of(
                      op.operand(operand), effect.after(), order, Rewiring.before(op, op.node()))));
    }
    String taken =
        need == null || effect.returnedKey() < 0 ? null : call.textOf(effect.returnedKey());
    if (taken != null) {
      rewrites.later(
          () ->
              IrEdits.forward(
                  traces.index,
                  op,
                  Rewiring.before(op, op.node()).read(op.operand(operand), taken)));
    }
    if (call.isEach()
        && effect.need() != null
        && "forEach".equals(op.name())
        && !op.operand(2).is(Code.FUNCTION)
        && call.callee().parameters().size() < 3) {
      visit(call, effect.need());
    }
    Change each = effect.after().changes().get(AccessPath.EACH);
    Value converter = each == null ? null : each.generic();
    if (converter != null && converter.form() == Value.Form.RESULT && call.isDirect()) {
      convert(call, operand, converter.op().index());
    } else if (need != null) {
      Outline outline = traces.outlines.of(argument, op);
      rewrites.later(
          () ->
              Rewiring.replace(
                  op,
                  operand,
                  rewrites.views.projection(
                      op.operand(operand),
                      need,
                      path ->
                          path.size() > 1
                              || outline.fields().containsKey(path.last())
                              || (!outline.isComplete() && callee.deletes(path)),
                      AccessPath.EMPTY,
                      Rewiring.before(op, op.node()))));
    }
  }

  /**
   * Calls a named function that {@code forEach} is given with only what it needs of the elements.
   */
  private void visit(Call call, Need need) {
    Op op = call.op();
    Outline element =
        traces.outlines.below(
            traces.outlines.of(op.operand(1), op).fields().get(AccessPath.EACH), false);
    rewrites.later(
        () -> {
          Rewiring code = Rewiring.before(op, op.node());
          Op part =
              rewrites.views.projection(
                  code.add(Code.ELEMENT, op.operand(1)),
                  need,
                  path -> path.size() > 1 || element.fields().containsKey(path.last()),
                  AccessPath.EMPTY,
                  code);
          List<Op> operands =
              new ArrayList<>(
                  List.of(op.operand(2), code.constant(Type.Primitive.UNDEFINED), part));
          if (call.callee().parameters().size() > 1) {
            operands.add(code.constant(Type.Primitive.NUMBER));
          }
          code.add(Code.CALL, operands);
          Rewiring.replace(op, 2, code.add(Code.UNKNOWN));
        });
  }

  /** Calls the callback where it is passed, with this call's elements alone. */
  private void convert(Call call, int operand, int position) {
    Op op = call.op();
    Op callback = call.argument(position);
    rewrites.later(
        () -> {
          Op applied = callback == null ? null : deltas.callOf(callback);
          Rewiring code = Rewiring.before(op, op.node());
          if (applied != null) {
            Rewiring.replace(applied, 2, code.add(Code.ELEMENT, op.operand(operand)));
            Rewiring.replace(op, call.operandOf(position), code.add(Code.UNKNOWN));
            Rewiring.replace(op, operand, code.add(Code.UNKNOWN));
          }
        });
  }
}
