package typeshift.internal.infer.effects;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Rewrites the lowered code so that no object changes its shape: a change goes to an object of its
 * own, and each later use gets a new object that has it. Inference then needs no order of events.
 */
final class Splitter {
  private final Traces traces;
  private final Tracking tracking;
  private final Deltas deltas;
  private final Faults faults;
  private final IrEdits rewrites;

  Splitter(ShapeAnalysis analysis, IrEdits rewrites) {
    this.traces = analysis.traces();
    this.tracking = analysis.tracking();
    this.deltas = analysis.deltas();
    this.faults = analysis.faults();
    this.rewrites = rewrites;
  }

  /** A field that a method adds is optional in its class. */
  void markLate(Trace method) {
    for (ObjectUse use : method.root.uses) {
      if (use.form() == ObjectUse.Form.WRITE
          && tracking.isFollowed(method.root, use.path())
          && !tracking.replaces(method.root, use.path())
          && !isSetByConstructor(use)) {
        rewrites.later(
            () ->
                Rewiring.after(use.op(), use.op().node()).delete(use.object(), use.path().last()));
      }
    }
  }

  private boolean isSetByConstructor(ObjectUse write) {
    return write.path().size() == 1
        && traces.index.writes(write.path().last()).stream()
            .anyMatch(
                it ->
                    it.operand(0).origin().is(Code.THIS)
                        && it.node().file().equals(write.op().node().file())
                        && traces.roots.isConstructor(it.body()));
  }

  void split(Trace trace) {
    for (ObjectUse use : trace.root.uses) {
      Shape shape = trace.at(use);
      if (use.isChange()) {
        hide(trace, use);
      } else if (shape != null && use.form() == ObjectUse.Form.READ) {
        read(trace, use, shape);
      } else if (shape != null
          && use.isWhole()
          && traces.mergers.into(use) == null
          && !keepsItsType(use)) {
        whole(trace, use, shape);
      }
    }
  }

  private void hide(Trace trace, ObjectUse use) {
    Op op = use.op();
    Map<AccessPath, Set<Source>> merged = trace.merges.getOrDefault(use, Map.of());
    boolean isHidden =
        use.form() == ObjectUse.Form.MERGE
            ? merged.keySet().stream().anyMatch(path -> tracking.isSplit(trace.root, path))
            : tracking.isHidden(trace.root, use.path())
                && (use.path().isEmpty() || !tracking.fills(trace, use.path()));
    if (isHidden) {
      rewrites.writeBackMerge(trace, use);
      rewrites.later(
          () ->
              Rewiring.replace(
                  op,
                  0,
                  Rewiring.before(op, op.node())
                      .add(
                          use.path().isEmpty() && op.is(Code.WRITE)
                              ? Code.NEW_ARRAY
                              : Code.NEW_OBJECT)));
    }
  }

  private void read(Trace trace, ObjectUse use, Shape shape) {
    AccessPath path = use.path();
    Op op = use.op();
    Delta around = deltas.of(trace, shape, path.parent());
    if (around.changes().containsKey(AccessPath.EACH) && !path.last().equals("length")) {
      replace(op, 0, around, trace.root);
      return;
    }
    if (!tracking.isSplit(trace.root, path) || AccessPath.argumentOf(path.last()) >= 0) {
      return;
    }
    Change change = around.changes().get(path.last());
    boolean isLacking =
        tracking.initial.has(trace, path) == Outline.Has.NO
            && (change == null || change.is(Change.Presence.NEVER));
    if (isLacking || faults.isMissing(op.node())) {
      change = expected(trace, path, faults.isMissing(op.node()));
    } else if (faults.faultOf(use) != null) {
      return;
    }
    Change seen = change;
    if (seen != null && !seen.is(Change.Presence.NEVER) && !seen.is(Change.Presence.SAME)) {
      rewrites.later(
          () ->
              Rewiring.replace(
                  op,
                  0,
                  rewrites.views.holding(
                      path.last(),
                      seen.holding(Delta.NONE),
                      op.operand(0),
                      Rewiring.before(op, op.node()))));
    }
  }

  /** The property as code expects it that comes too early. A fault widens no type. */
  private @Nullable Change expected(Trace trace, AccessPath path, boolean isFault) {
    Set<Source> sources = trace.changesOf(path);
    sources.removeIf(source -> source.is(Source.Form.DELETED));
    if (!isFault) {
      sources.add(Source.ORIGINAL);
    }
    return deltas.change(trace, path, sources);
  }

  private void whole(Trace trace, ObjectUse use, Shape atUse) {
    AccessPath fault = faults.faultOf(use);
    Shape shape = faults.hoped(use, atUse);
    if (fault != null) {
      Set<Source> expected = trace.changesOf(fault);
      expected.removeIf(source -> source.is(Source.Form.DELETED));
      shape =
          shape.with(
              fault,
              tracking.initial.has(trace, fault) == Outline.Has.NO
                  ? expected
                  : Set.of(Source.ORIGINAL));
    }
    Delta delta = deltas.of(trace, shape, use.path());
    TrackedObject element = use.inner();
    if (element != null && element.loop != null) {
      // The item of `entries()` gets its type through the read of that method.
      element.heads.stream()
          .filter(head -> head.index() < 0)
          .forEach(head -> replace(head, 0, delta, trace.root));
    } else if ((use.form() != ObjectUse.Form.RECEIVE && (element == null || !element.isOfMethod))
        || delta.changes().containsKey(AccessPath.EACH)
        || delta.changes().containsKey(String.valueOf(use.op().name()))) {
      replace(use.op(), use.operand(), delta, trace.root);
    }
  }

  private void replace(Op user, int operand, Delta delta, TrackedObject root) {
    if (delta.isEmpty()) {
      return;
    }
    Node name = Objects.requireNonNullElse(root.variable(), root.first()).node();
    Set<String> order =
        traces
            .outlines
            .inside(root, root.places.getOrDefault(user.operand(operand), AccessPath.EMPTY))
            .fields()
            .keySet();
    rewrites.later(
        () -> {
          Op old = user.operand(operand);
          Op view = rewrites.views.of(old, delta, order, Rewiring.before(user, name));
          Rewiring.replace(user, operand, view);
          Lowered file = traces.index.fileOf(user.node());
          Node holder =
              user.is(Code.STORE) || user.is(Code.WRITE) ? user.node().parent() : user.node();
          for (Node expression :
              user.node().is(Kind.PROPERTY) ? user.node().children() : holder.children()) {
            if (file.valueOf(expression) == old
                && expression.role() != Role.TARGET
                && expression.role() != Role.OBJECT) {
              Rewiring.note(file, expression, view);
            }
          }
        });
  }

  /** An assigned variable and an exported one have the type that they were declared with. */
  private boolean keepsItsType(ObjectUse use) {
    Op op = use.op();
    return op.is(Code.STORE)
        ? !traces.index.declares(op)
        : op.is(Code.WRITE)
            && op.mark() == Op.Mark.INITIAL
            && op.operand(0).is(Code.EXPORTS)
            && use.object().is(Code.LOAD)
            && use.object().node().role() != Role.VALUE;
  }
}
