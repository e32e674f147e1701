package typeshift.internal.solve.shapes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Body;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Lowered;
import typeshift.internal.lower.Op;
import typeshift.internal.lower.Rewiring;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Rewrites the lowered code so that no object changes its shape: a change goes to an object of its
 * own, and each later use gets a new object that has it. Inference then needs no order of events.
 */
final class Splitter {
  private final Traces traces;
  private final Tracking tracking;
  private final Deltas deltas;
  private final Faults faults;
  private final Views views;

  /** All is worked out on the code as it was, and only then changed. */
  private final List<Runnable> edits = new ArrayList<>();

  Splitter(Analysis analysis) {
    this.traces = analysis.traces();
    this.tracking = analysis.tracking();
    this.deltas = analysis.deltas();
    this.faults = analysis.faults();
    this.views = new Views(traces, tracking);
  }

  void run(List<Trace> changing, Map<Trace, Effect> effects, List<Merger> mergers) {
    effects.values().stream()
        .filter(effect -> effect.isReturned() && !effect.isCopied())
        .forEach(effect -> bypass(effect.body(), effect.position()));
    mergers.stream()
        .filter(it -> it.returns() && !it.isFresh())
        .forEach(merger -> bypass(merger.body(), merger.target()));
    changing.stream().filter(trace -> !tracking.splitPaths(trace).isEmpty()).forEach(this::split);
    effects.forEach(
        (trace, effect) ->
            traces.graph.callersOf(effect.body()).forEach(call -> handOver(trace, effect, call)));
    mergers.forEach(
        merger -> traces.graph.callersOf(merger.body()).forEach(call -> merge(merger, call)));
    changing.stream().filter(trace -> trace.root.isOfMethod).forEach(this::markLate);
    traces.index.bodies.stream()
        .flatMap(body -> List.copyOf(body.ops()).stream())
        .filter(op -> op.is(Code.NEW_OBJECT) && !op.isSynthetic())
        .forEach(this::letLaterWin);
    edits.forEach(Runnable::run);
  }

  /**
   * Gives those who use a call's result the argument that it returns, and not all its arguments.
   */
  private void bypass(Body function, int position) {
    for (Call call : traces.graph.callersOf(function)) {
      Op result = Index.isAsync(function) ? call.awaitedAt() : call.op();
      if (result != null && call.isDirect() && call.argument(position) != null) {
        edits.add(
            () -> forward(traces.index, result, Objects.requireNonNull(call.argument(position))));
      }
    }
  }

  static void forward(Index index, Op result, Op value) {
    for (Op user : List.copyOf(result.users())) {
      Rewiring.replace(user, user.operands().indexOf(result), value);
    }
    Rewiring.note(index.fileOf(result.node()), result.node(), value);
  }

  /**
   * For each source of a merge, the properties that a later one is sure to replace by another sort.
   */
  private List<Set<String>> overwritten(List<Op> sources, Op at) {
    List<Outline> outlines =
        sources.stream().map(source -> traces.outlines.of(source, at)).toList();
    List<Set<String>> found = new ArrayList<>();
    for (int i = 0; i < outlines.size(); i++) {
      Set<String> names = new LinkedHashSet<>();
      for (Outline later : outlines.subList(i + 1, outlines.size())) {
        outlines
            .get(i)
            .fields()
            .forEach(
                (key, field) -> {
                  Outline.Field winner = later.fields().get(key);
                  if (winner != null
                      && !winner.isOptional()
                      && traces.guess.differ(traces.guess.of(field), traces.guess.of(winner))) {
                    names.add(key);
                  }
                });
      }
      found.add(names);
    }
    return found;
  }

  private void letLaterWin(Op literal) {
    List<Op> copies =
        literal.users().stream()
            .filter(
                it -> it.is(Code.COPY) && it.operand(0) == literal && it.mark() == Op.Mark.INITIAL)
            .toList();
    if (copies.size() > 1) {
      List<Set<String>> lost =
          overwritten(copies.stream().map(copy -> copy.operand(1)).toList(), copies.get(0));
      for (int i = 0; i < copies.size(); i++) {
        Rewiring.omit(copies.get(i), lost.get(i));
      }
    }
  }

  /** A field that a method adds is optional in its class. */
  private void markLate(Trace method) {
    for (Use use : method.root.uses) {
      if (use.form() == Use.Form.WRITE
          && tracking.isFollowed(method.root, use.path())
          && !tracking.replaces(method.root, use.path())) {
        edits.add(
            () ->
                Rewiring.after(use.op(), use.op().node()).delete(use.object(), use.path().last()));
      }
    }
  }

  private void split(Trace trace) {
    for (Use use : trace.root.uses) {
      Shape shape = trace.at(use);
      if (use.isChange()) {
        hide(trace, use);
      } else if (shape != null && use.form() == Use.Form.READ) {
        read(trace, use, shape);
      } else if (shape != null && use.isWhole() && traces.mergers.into(use) == null) {
        whole(trace, use, shape);
      }
    }
  }

  private void hide(Trace trace, Use use) {
    Op op = use.op();
    Map<AccessPath, Set<Source>> merged = trace.merges.getOrDefault(use, Map.of());
    boolean isHidden =
        use.form() == Use.Form.MERGE
            ? merged.keySet().stream().anyMatch(path -> tracking.isSplit(trace.root, path))
            : tracking.isSplit(trace.root, use.path())
                && (use.path().isEmpty() || !tracking.fills(trace, use.path()));
    if (isHidden) {
      writeBackMerge(trace, use);
      edits.add(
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

  private void read(Trace trace, Use use, Shape shape) {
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
        tracking.baseline.has(trace, path) == Outline.Has.NO
            && (change == null || change.is(Change.Presence.NEVER));
    if (isLacking || faults.isMissing(op.node())) {
      change = expected(trace, path, faults.isMissing(op.node()));
    } else if (faults.faultOf(use) != null) {
      return;
    }
    Change seen = change;
    if (seen != null && !seen.is(Change.Presence.NEVER) && !seen.is(Change.Presence.SAME)) {
      edits.add(
          () ->
              Rewiring.replace(
                  op,
                  0,
                  views.holding(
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

  private void whole(Trace trace, Use use, Shape atUse) {
    AccessPath fault = faults.faultOf(use);
    Shape shape = faults.hoped(use, atUse);
    if (fault != null) {
      Set<Source> expected = trace.changesOf(fault);
      expected.removeIf(source -> source.is(Source.Form.DELETED));
      shape =
          shape.with(
              fault,
              tracking.baseline.has(trace, fault) == Outline.Has.NO
                  ? expected
                  : Set.of(Source.ORIGINAL));
    }
    Delta delta = deltas.of(trace, shape, use.path());
    Root element = use.inner();
    if (element != null && element.loop != null) {
      element.heads.forEach(head -> replace(head, 0, delta, trace.root));
    } else if ((use.form() != Use.Form.RECEIVE && (element == null || !element.isOfMethod))
        || delta.changes().containsKey(AccessPath.EACH)
        || delta.changes().containsKey(String.valueOf(use.op().name()))) {
      replace(use.op(), use.operand(), delta, trace.root);
    }
  }

  private void replace(Op user, int operand, Delta delta, Root root) {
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
    edits.add(
        () -> {
          Op old = user.operand(operand);
          Op view = views.of(old, delta, order, Rewiring.before(user, name));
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

  /** Passes only what the callee needs, and makes its changes on an argument that is not split. */
  private void handOver(Trace callee, Effect effect, Call call) {
    int operand = call.operandOf(effect.position());
    Op argument = call.argument(effect.position());
    if (argument == null) {
      return;
    }
    Op op = call.op();
    Root outer = traces.roots.holding(argument);
    Use use =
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
      if (isHidden && (outer == null || outerPath == null || !tracking.isSplit(outer, outerPath))) {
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
                  .map(it -> it.through(op, Generics.passed(traces, call, it.value(), path)))
                  .collect(Collectors.toCollection(LinkedHashSet::new));
          writeBack(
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
      edits.add(
          () ->
              forward(
                  traces.index,
                  op,
                  views.of(
                      op.operand(operand), effect.after(), order, Rewiring.before(op, op.node()))));
    }
    Change each = effect.after().changes().get(AccessPath.EACH);
    Value converter = each == null ? null : each.generic();
    if (converter != null && converter.form() == Value.Form.RESULT && call.isDirect()) {
      convert(call, operand, converter.op().index());
    } else if (need != null) {
      Outline outline = traces.outlines.of(argument, op);
      edits.add(
          () ->
              Rewiring.replace(
                  op,
                  operand,
                  views.projection(
                      op.operand(operand),
                      need,
                      path ->
                          path.size() > 1
                              || outline.fields().containsKey(path.last())
                              || (!outline.isComplete()
                                  && callee.changesOf(path).stream()
                                      .anyMatch(it -> it.is(Source.Form.DELETED))),
                      AccessPath.EMPTY,
                      Rewiring.before(op, op.node()))));
    }
  }

  /** Calls the callback where it is passed, with this call's elements alone. */
  private void convert(Call call, int operand, int position) {
    Op op = call.op();
    Op callback = call.argument(position);
    edits.add(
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

  private void writeBack(
      Op op, int operand, AccessPath path, Set<Source> changes, boolean isConditional) {
    List<Value> values =
        changes.stream().map(Source::value).filter(Objects::nonNull).distinct().toList();
    Op value = values.isEmpty() ? null : deltas.holding(path.last(), values);
    boolean mayLack =
        isConditional || changes.stream().anyMatch(source -> source.is(Source.Form.DELETED));
    edits.add(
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

  private void writeBackMerge(Trace trace, Use use) {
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

  /** Does at the call what the merger would do, so that its callers' objects do not meet in it. */
  private void merge(Merger merger, Call call) {
    Op op = call.op();
    if (merger.body().node().contains(op.node()) || !call.isDirect()) {
      return;
    }
    List<Integer> sources =
        merger.sources().stream()
            .filter(it -> call.argument(it) != null)
            .map(call::operandOf)
            .toList();
    Op target = merger.isFresh() ? null : call.argument(merger.target());
    Root outer = target == null ? null : traces.roots.holding(target);
    Use use =
        outer == null
            ? null
            : outer.uses.stream()
                .filter(it -> it.op() == op && traces.mergers.into(it) != null)
                .findFirst()
                .orElse(null);
    boolean isKnown = use != null && traces.of(use.root()).merges.containsKey(use);
    List<Set<String>> overwritten = overwritten(sources.stream().map(op::operand).toList(), op);
    if (use != null && isKnown) {
      writeBackMerge(traces.of(use.root()), use);
    }
    edits.add(
        () -> {
          Rewiring code = Rewiring.before(op, op.node());
          if (merger.isFresh()) {
            Op merged = code.add(Code.NEW_OBJECT);
            for (int i = 0; i < sources.size(); i++) {
              code.spread(merged, op.operand(sources.get(i)), overwritten.get(i));
            }
            forward(traces.index, op, merged);
          } else if (target != null && !isKnown && !merger.isDeep()) {
            sources.forEach(
                source ->
                    code.add(
                        Code.COPY,
                        op.operand(call.operandOf(merger.target())),
                        op.operand(source)));
          }
          for (int i = call.first(); i < op.operands().size(); i++) {
            Rewiring.replace(op, i, code.add(Code.UNKNOWN));
          }
        });
  }
}
