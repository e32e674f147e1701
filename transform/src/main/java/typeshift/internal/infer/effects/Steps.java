package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;

/** What each operation does to the shape of one root. */
final class Steps {

  private final Traces traces;
  private final Trace trace;
  private final TrackedObject root;
  private final Map<Op, List<ObjectUse>> uses = new LinkedHashMap<>();
  private final Map<ObjectUse, Trace> inner = new HashMap<>();
  private final Map<Op, List<ObjectUse>> awaited = new LinkedHashMap<>();

  private final Set<Op> tests = new LinkedHashSet<>();

  Steps(Traces traces, Trace trace) {
    this.traces = traces;
    this.trace = trace;
    this.root = trace.root;
  }

  /** Finds the properties that change, and the operations that matter to them. */
  void survey() {
    List<ObjectUse> ordered = new ArrayList<>(root.uses);
    ordered.sort(Comparator.comparingInt(use -> use.op().node().start()));
    for (ObjectUse use : ordered) {
      TrackedObject element = use.inner();
      if (element == null || element.loop == null) {
        uses.computeIfAbsent(use.op(), unused -> new ArrayList<>(1)).add(use);
      }

      if (use.form() == ObjectUse.Form.MERGE || traces.mergers.into(use) != null) {
        surveyMerge(use);
      } else if (use.isChange()) {
        meet(use, use.path(), null);
        // An object that comes to hold itself has a recursive type, which must be declared.
        if (use.op().is(Code.WRITE)
            && AccessPath.EMPTY.equals(root.places.get(use.op().operand(1)))) {
          trace.blurred.add(use.path());
        }
      } else if (element != null && !traces.mergers.isSource(use)) {
        surveyInner(use);
      }
    }
    if (trace.paths.size() > Limits.CHANGED_PATHS) {
      trace.isLost = true;
      trace.paths.clear();
    }
    root.places.keySet().stream().filter(op -> op.is(Code.NARROW)).forEach(tests::add);
  }

  private void meet(ObjectUse use, AccessPath path, @Nullable AccessPath innerPath) {
    trace.paths.add(path);
    trace.meetings.add(new Trace.Meeting(use, path, innerPath));
  }

  private void surveyMerge(ObjectUse use) {
    Map<AccessPath, Set<Source>> writes = traces.mergers.writes(use);
    if (writes == null) {
      trace.blurred.add(use.path());
    } else {
      trace.merges.put(use, writes);
      writes.keySet().forEach(path -> meet(use, path, null));
    }
  }

  private void surveyInner(ObjectUse use) {
    Trace callee = traces.inside(use);
    inner.put(use, callee);
    for (AccessPath path : callee.blurred) {
      trace.blurred.add(Objects.requireNonNullElse(outer(use, path), use.path()));
    }
    if (callee.isLost) {
      trace.blurred.add(use.path());
      return;
    }
    for (AccessPath path : callee.paths) {
      AccessPath outer = outer(use, path);
      if (outer == null) {
        trace.blurred.add(use.path());
        callee.blurred.add(path);
      } else {
        meet(use, outer, path);
      }
    }
    Call call = traces.graph.callAt(use.op());
    if (call != null && !callee.paths.isEmpty()) {
      Op await =
          Index.isAsync(call.callee()) && (call.isDirect() || call.isEach())
              ? call.awaitedAt()
              : null;
      if (await != null) {
        awaited.computeIfAbsent(await, unused -> new ArrayList<>()).add(use);
      }
      noteTests(await == null ? use.op() : await);
    }
  }

  private void noteTests(Op result) {
    for (Op user : result.users()) {
      if (user.is(Code.STORE) || user.is(Code.LOAD) || (user.is(Code.NARROW) && tests.add(user))) {
        noteTests(user);
      }
    }
  }

  /** The path of this root that a callee's or an element's path is; null if it cannot be told. */
  @Nullable AccessPath outer(ObjectUse use, AccessPath path) {
    return outer(traces, use, path);
  }

  static @Nullable AccessPath outer(Traces traces, ObjectUse use, AccessPath path) {
    AccessPath outer =
        use.form() == ObjectUse.Form.EACH ? use.path().then(AccessPath.EACH) : use.path();
    Call call = traces.graph.callAt(use.op());
    for (String step : path.steps()) {
      int position = AccessPath.argumentOf(step);
      String name = position < 0 ? step : call == null ? null : keyOf(use.root(), call, position);
      if (name == null) {
        return null;
      }
      outer = outer.then(name);
    }
    return outer.size() > Limits.LEVELS_OF_CHANGE ? null : outer;
  }

  private static @Nullable String keyOf(TrackedObject root, Call call, int position) {
    Op argument = call.argument(position);
    String passedOn = argument == null ? null : UseFinder.keyStep(root, argument);
    return passedOn != null ? passedOn : call.textOf(position);
  }

  List<Op> operations() {
    List<Op> all = new ArrayList<>(uses.keySet());
    all.addAll(awaited.keySet());
    all.addAll(tests);

    return all;
  }

  /** The shape after the operation; null if it never ends normally. */
  @Nullable Shape apply(Op op, Shape before, Consumer<Shape> mayThrow) {
    if (tests.contains(op)) {
      if (!Outcomes.isBranch(op)) {
        return before;
      }
      // Where a parameter holds no object, nobody has a shape to care about.
      boolean isAbsent =
          root.form == TrackedObject.Form.PARAMETER
              && AccessPath.EMPTY.equals(root.places.get(op))
              && op.test().form() != Test.Form.TYPEOF
              && !Outcomes.mayPass(Type.Primitive.OBJECT, op.test());
      return isAbsent ? null : tested(op, before);
    }
    Shape shape = before;
    for (ObjectUse use : awaited.getOrDefault(op, List.of())) {
      shape = shape == null ? null : finished(use, shape, mayThrow);
    }
    for (ObjectUse use : uses.getOrDefault(op, List.of())) {
      shape = shape == null ? null : used(use, shape, mayThrow);
    }
    return shape;
  }

  private @Nullable Shape used(ObjectUse use, Shape shape, Consumer<Shape> mayThrow) {
    Map<AccessPath, Set<Source>> merged = trace.merges.get(use);
    if (merged != null) {
      Shape after = shape;
      for (Map.Entry<AccessPath, Set<Source>> write : merged.entrySet()) {
        Set<Source> sources = new LinkedHashSet<>(write.getValue());
        if (sources.remove(Source.ORIGINAL)) {
          sources.addAll(shape.at(write.getKey()));
        }
        after = change(after, write.getKey(), sources);
      }
      return after;
    }
    Op op = use.op();
    return switch (use.form()) {
      case WRITE -> change(shape, use.path(), Set.of(Source.written(op, Value.of(op.operand(1)))));
      case DELETE -> change(shape, use.path(), Set.of(Source.deleted(op)));
      case PASS, EACH -> inner.containsKey(use) ? passed(use, shape, mayThrow) : shape;
      default -> {
        AccessPath kept = new Needs(traces, trace).kept(use);
        yield kept == null ? shape : shape.keeping(kept);
      }
    };
  }

  private Shape change(Shape shape, AccessPath path, Set<Source> sources) {
    if (shape.isShared(path)) {
      trace.shared.add(path);
    }
    return shape.replacing(path, sources);
  }

  private @Nullable Shape passed(ObjectUse use, Shape shape, Consumer<Shape> mayThrow) {
    Body callee = Objects.requireNonNull(use.inner()).body;
    if (!Index.isAsync(callee)) {
      return use.form() == ObjectUse.Form.EACH
          ? everyElement(use, noting(use, shape, mayThrow))
          : finished(use, shape, mayThrow);
    }
    boolean isHandedOn =
        use.op().users().stream().anyMatch(it -> it.is(Code.RETURN))
            && Index.isAsync(use.op().body());
    if (isHandedOn && use.form() == ObjectUse.Form.PASS) {
      return finished(use, shape, mayThrow);
    }
    Call call = traces.graph.callAt(use.op());
    boolean isAwaitedAtOnce =
        call != null && !call.isEach() && use.op().node().parent().is(Kind.AWAIT);
    return isAwaitedAtOnce ? shape : partWay(use, shape);
  }

  private Shape noting(ObjectUse use, Shape shape, Consumer<Shape> mayThrow) {
    mayThrow.accept(partWay(use, shape));
    return shape;
  }

  /** The shape while a callee or a loop has done only part of its work. */
  Shape partWay(ObjectUse use, Shape shape) {
    Trace callee = Objects.requireNonNull(inner.get(use));
    Shape passing = callee.isLost ? null : callee.anyTime;
    return passing == null ? shape : shape.join(applied(use, shape, passing, null));
  }

  Shape everyElement(ObjectUse use, Shape shape) {
    Trace element = Objects.requireNonNull(inner.get(use));
    Shape end = element.isLost ? null : element.onReturn();
    return end == null ? shape : applied(use, shape, end, null);
  }

  @Nullable Shape finished(ObjectUse use, Shape shape, Consumer<Shape> mayThrow) {
    Trace callee = Objects.requireNonNull(inner.get(use));
    Shape any = callee.onReturn();
    mayThrow.accept(partWay(use, shape));
    if (callee.isLost || any == null) {
      return callee.isLost || !traces.isActive(callee.root) ? shape : null;
    }
    Shape after = applied(use, shape, any, null);
    Map<Type, Shape> byResult = new LinkedHashMap<>();
    callee.exits.forEach(exit -> byResult.merge(exit.result(), exit.shape(), Shape::join));
    Shape told = null;
    for (Map.Entry<Type, Shape> exit : byResult.entrySet()) {
      Shape one =
          applied(use, shape, exit.getValue(), new Source.Condition(use.op(), exit.getKey()));
      told = told == null ? one : told.join(one);
    }
    for (AccessPath path : callee.paths) {
      AccessPath outer = outer(use, path);
      boolean depends =
          byResult.values().stream().anyMatch(it -> !it.at(path).equals(any.at(path)));
      if (outer != null && depends && told != null) {
        after = after.with(outer, told.at(outer));
      }
    }
    return after;
  }

  private Shape applied(
      ObjectUse use, Shape before, Shape effect, Source.@Nullable Condition condition) {
    Shape after = before;
    List<AccessPath> paths = new ArrayList<>(effect.cells().keySet());
    paths.sort(Comparator.comparingInt(AccessPath::size));
    for (AccessPath path : paths) {
      AccessPath outer = outer(use, path);
      if (outer == null || !trace.paths.contains(outer)) {
        continue;
      }
      Set<Source> sources = new LinkedHashSet<>();
      for (Source source : effect.at(path)) {
        if (source.isChange()) {
          sources.add(
              source.through(
                  use.op(),
                  PerCallValues.passed(
                      traces, traces.graph.callAt(use.op()), source.value(), path)));
        } else if (source.is(Source.Form.PRESENT)) {
          for (Source old : present(after.at(outer))) {
            sources.add(
                old.isChange() || !effect.isChanged(path) ? old : old.through(use.op(), null));
          }
        } else {
          for (Source old : after.at(outer)) {
            sources.add(
                old.is(Source.Form.ORIGINAL) && effect.isChanged(path)
                    ? old.through(use.op(), null)
                    : old);
          }
        }
      }
      if (condition != null) {
        sources =
            sources.stream()
                .map(it -> it.when(condition))
                .collect(Collectors.toCollection(LinkedHashSet::new));
      }
      after = effect.isChanged(path) ? change(after, outer, sources) : after.with(outer, sources);
    }
    for (AccessPath path : Objects.requireNonNull(inner.get(use)).kept) {
      after = after.keeping(Objects.requireNonNullElse(outer(use, path), use.path()));
    }
    return after;
  }

  private static Set<Source> present(Set<Source> sources) {
    Set<Source> found = new LinkedHashSet<>();
    for (Source source : sources) {
      if (!source.is(Source.Form.DELETED)) {
        found.add(source.is(Source.Form.ORIGINAL) ? source.as(Source.Form.PRESENT) : source);
      }
    }
    return found.isEmpty() ? sources : found;
  }

  private Shape tested(Op narrow, Shape shape) {
    Test test = narrow.test();
    AccessPath path = root.places.get(narrow);
    if (path == null) {
      Op result = narrow.origin();
      Op call = result.is(Code.AWAIT) ? result.operand(0).origin() : result;
      return shape.knowing(call, type -> Outcomes.mayPass(type, test));
    }
    if (test.form() == Test.Form.HAS && test.holds()) {
      path = path.then(test.name());
    } else if (Outcomes.mayPass(Type.Primitive.UNDEFINED, test)) {
      return shape;
    }
    return trace.paths.contains(path) ? shape.with(path, present(shape.at(path))) : shape;
  }

  void collectNeeds() {
    new Needs(traces, trace).collect(inner);
  }

  /** The shapes that the object passes through during a call that it is an argument of. */
  Shape whileRunning(Op call, Shape before) {
    Shape shape = before;
    for (ObjectUse use : uses.getOrDefault(call, List.of())) {
      boolean isCallee =
          use.form() == ObjectUse.Form.PASS
              && inner.containsKey(use)
              && Objects.requireNonNull(traces.graph.callAt(call)).isDirect();
      shape = isCallee ? partWay(use, shape) : shape;
    }
    return shape;
  }
}
