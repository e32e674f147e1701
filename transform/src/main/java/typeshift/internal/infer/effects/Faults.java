package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the reads and calls that expect a shape which the object does not have there. */
final class Faults {
  final List<Message> messages = new ArrayList<>();
  private final Traces traces;
  private final Tracking tracking;
  private final Set<Node> missing = new HashSet<>();
  private final Map<ObjectUse, AccessPath> faulty = new HashMap<>();
  private final Set<Node> reported = new HashSet<>();

  Faults(Traces traces, Tracking tracking) {
    this.traces = traces;
    this.tracking = tracking;
  }

  /** Whether the node reads a property that has not been added, and was reported for it. */
  boolean isMissing(Node read) {
    return missing.contains(read);
  }

  /** The property that a use was reported for. */
  @Nullable AccessPath faultOf(ObjectUse use) {
    return faulty.get(use);
  }

  void check(Trace trace) {
    if (trace.broken != null) {
      messages.add(trace.broken);
    }
    for (ObjectUse use : trace.root.uses) {
      Shape shape = trace.at(use);
      if (shape == null
          || trace.deferred.contains(use.op().body())
          || use.op().node().is(Kind.INDEX) && use.op().isSynthetic()) {
        continue;
      }
      if (use.form() == ObjectUse.Form.READ && isSure(trace, shape, use.path())) {
        if (!ReadKinds.isGuarded(use.op(), traces.index)) {
          read(trace, use, shape);
        }
      } else if (use.inner() != null) {
        passed(trace, use, shape);
      }
    }
  }

  /** Whether nothing but the followed code can have touched the property. */
  private boolean isSure(Trace trace, Shape shape, AccessPath path) {
    if (!trace.paths.contains(path)
        || path.isEmpty()
        || path.last().startsWith("[")
        || trace.isBlurred(path)) {
      return false;
    }
    boolean isOwn =
        trace.root.form == TrackedObject.Form.LOCAL || trace.root.form == TrackedObject.Form.THIS;
    boolean isAlone =
        !shape.isShared(path)
            || traces.index.writes(path.last()).stream()
                .allMatch(
                    write ->
                        write.mark() == Op.Mark.INITIAL
                            || trace.changesOf(path).stream().anyMatch(it -> it.site() == write));
    boolean isInherited =
        traces.index.library.algebra().property(Type.Primitive.OBJECT, path.last()) != null
            || traces.index.isOnPrototype(path.last())
            || trace.root.places.keySet().stream().anyMatch(Faults::isGivenPrototype);
    return isAlone
        && !isInherited
        && (isOwn
            ? tracking.initial.holderOf(trace, path).isFresh()
            : tracking.isSplit(trace.root, path));
  }

  private void read(Trace trace, ObjectUse use, Shape shape) {
    AccessPath path = use.path();
    Node node = use.op().node();
    String what = node.is(Kind.PROPERTY) ? "`" + path.last() + "`" : Names.code(node);
    Source change = lastChange(shape, path);
    String alias = change == null ? null : FaultTexts.aliasNote(trace, use, change);
    if (change != null && shape.isOnly(path, Source.Form.DELETED)) {
      report(
          use,
          path,
          alias == null
              ? FaultTexts.explained(
                      Message.warning(
                          "read-after-delete",
                          Place.of(node),
                          what + " is read after it was deleted"),
                      change,
                      "deletes it")
                  .withHelp("read it before it is deleted")
              : FaultTexts.explained(
                      Message.warning(
                          "stale-shape",
                          Place.of(node),
                          what
                              + " is read, but "
                              + alias
                              + ", which has lost `"
                              + path.last()
                              + "`"),
                      change,
                      "deletes it")
                  .withHelp("read it before it is deleted, or keep a copy of the object"));
    } else if (change != null && isMisused(trace, use.op(), shape, path)) {
      String text =
          what
              + " is used as "
              + before(trace, path)
              + ", but "
              + (alias == null ? "" : alias + ", and ")
              + "by now it is "
              + now(shape, path);
      report(
          use,
          path,
          FaultTexts.explained(
                  Message.warning("stale-shape", Place.of(node), text), change, "changes it")
              .withHelp("use it before the change, or as what it has become"));
    } else {
      Message absent = absent(trace, shape, path, use.op(), node, what + " is read");
      if (absent != null) {
        missing.add(node);
        report(use, path, absent);
      }
    }
  }

  /**
   * The finding for a property that is needed where it has not been added, or may not have been.
   */
  private @Nullable Message absent(
      Trace trace, Shape shape, AccessPath path, @Nullable Op read, Node at, String needed) {
    Source add =
        trace.changesOf(path).stream()
            .filter(it -> it.is(Source.Form.WRITTEN))
            .findFirst()
            .orElse(null);
    if (add == null
        || tracking.initial.has(trace, path) != Outline.Has.NO
        || (trace.root.isPassed()
            && !traces.roots.isConstructor(trace.root.body)
            && trace.contract == null)) {
      return null;
    }
    for (Source source : shape.at(path)) {
      Source.Condition failed = source.is(Source.Form.ORIGINAL) ? source.result() : null;
      Op call = failed == null ? null : failed.call();
      if (call != null
          && isTold(trace, call, path)
          && (isIgnored(call) || !shape.isChanged(path))) {
        String callee =
            Names.quoted(Objects.requireNonNull(traces.graph.callAt(call)).callee().node());
        return FaultTexts.explained(
                Message.warning(
                    "unchecked-effect",
                    Place.of(at),
                    needed
                        + ", but "
                        + callee
                        + " adds `"
                        + path.last()
                        + "` only with some results"),
                add,
                "adds it")
            .withHelp(
                isIgnored(call)
                    ? "test the result of the call first"
                    : "use it in the branch where the call succeeded");
      }
    }
    Op unawaited = read == null ? null : Awaits.stillRunning(traces, shape.at(path), read);
    if (unawaited != null) {
      return FaultTexts.explained(
              Message.warning(
                  "read-before-init",
                  Place.of(at),
                  needed
                      + " before `"
                      + path.last()
                      + "` is set: "
                      + Names.code(unawaited.node())
                      + " is not awaited"),
              add,
              "sets it")
          .withHelp("await the call first");
    }
    return shape.isOnly(path, Source.Form.ORIGINAL)
        ? FaultTexts.explained(
                Message.warning(
                    "read-before-init",
                    Place.of(at),
                    needed + " before `" + path.last() + "` is set"),
                add,
                "sets it")
            .withHelp("move this below the code that sets it")
        : null;
  }

  /** Whether some result of the call is sure to mean that the property was added. */
  private boolean isTold(Trace trace, Op call, AccessPath path) {
    for (Trace.Meeting meeting : trace.meetings) {
      AccessPath inner = meeting.innerPath();
      if (meeting.use().op() == call && meeting.path().equals(path) && inner != null) {
        Trace callee = traces.of(Objects.requireNonNull(meeting.use().inner()));
        return callee.exits.stream()
            .map(exit -> callee.where(result -> Outcomes.overlaps(result, exit.result())))
            .anyMatch(shape -> shape != null && shape.isSet(inner));
      }
    }
    return false;
  }

  private static boolean isIgnored(Op value) {
    return value.users().stream()
        .allMatch(user -> (user.is(Code.AWAIT) || user.is(Code.STORE)) && isIgnored(user));
  }

  private void passed(Trace trace, ObjectUse use, Shape shape) {
    TrackedObject inner = Objects.requireNonNull(use.inner());
    Trace callee = traces.of(inner);
    for (AccessPath innerPath : callee.needs.keySet()) {
      AccessPath path = Steps.outer(traces, use, innerPath);
      if (path == null || !callee.requires(innerPath) || !isSure(trace, shape, path)) {
        continue;
      }
      List<Trace.Need> needs = Objects.requireNonNull(callee.needs.get(innerPath));
      Op read = needs.get(0).read();
      boolean isInline = !inner.isPassed() || Names.ofFunction(inner.body.node()).isEmpty();
      Node at =
          isInline && read.node().file().equals(use.op().node().file())
              ? read.node()
              : use.op().node();
      String needed =
          isInline
              ? Names.code(read.node()) + " is read"
              : Names.quoted(inner.body.node()) + " reads `" + path.last() + "`";
      Source change = lastChange(shape, path);
      Message message;
      if (change != null && shape.isOnly(path, Source.Form.DELETED)) {
        message =
            FaultTexts.explained(
                    Message.warning(
                        isInline ? "read-after-delete" : "stale-shape",
                        Place.of(at),
                        needed + ", which has been deleted by now"),
                    change,
                    "deletes it")
                .withHelp("move this above the code that deletes it");
      } else if (change != null
          && needs.stream()
              .anyMatch(need -> !need.isGuarded() && isMisused(trace, need.read(), shape, path))) {
        message =
            FaultTexts.explained(
                    Message.warning(
                        "stale-shape",
                        Place.of(at),
                        needed
                            + " as "
                            + before(trace, path)
                            + ", but by now it is "
                            + now(shape, path)),
                    change,
                    "changes it")
                .withHelp("move this above the code that changes it");
      } else {
        // A closure that runs later may well find the property there.
        Closures closures = new Closures(traces, inner);
        boolean isLate = needs.stream().allMatch(need -> closures.isLate(need.read().body()));
        message =
            isLate
                ? null
                : absent(
                    trace, shape, path, Index.isAsync(inner.body) ? null : use.op(), at, needed);
      }
      if (message != null && reported.add(at)) {
        report(
            use, path, isInline ? message : message.withNote("it is read", Place.of(read.node())));
      }
    }
  }

  private boolean isMisused(Trace trace, Op read, Shape shape, AccessPath path) {
    Type old = tracking.initial.typeOf(trace, path);
    return shape.isOnly(path, Source.Form.WRITTEN)
        && traces.rough.differ(old, current(shape, path))
        && RoughDemands.rejecting(read, old, current(shape, path), traces) != null;
  }

  private Type current(Shape shape, AccessPath path) {
    return Types.union(
        shape.at(path).stream()
            .map(Source::value)
            .filter(Objects::nonNull)
            .map(traces.rough::of)
            .toList());
  }

  private String before(Trace trace, AccessPath path) {
    return FaultTexts.described(traces.rough, tracking.initial.typeOf(trace, path));
  }

  private String now(Shape shape, AccessPath path) {
    return FaultTexts.described(traces.rough, current(shape, path));
  }

  private static @Nullable Source lastChange(Shape shape, AccessPath path) {
    return shape.at(path).stream()
        .filter(Source::isChange)
        .reduce((first, second) -> second)
        .orElse(null);
  }

  private void report(ObjectUse use, AccessPath path, Message message) {
    faulty.put(use, path);
    messages.add(message);
  }

  /**
   * The shape to pass to a callee. What it requires and the object only may lack, as in a later
   * round of a loop, is taken to be there, since that is no certain fault.
   */
  Shape hoped(ObjectUse use, Shape shape) {
    TrackedObject inner = use.inner();
    Trace callee = inner == null || use.form() != ObjectUse.Form.PASS ? null : traces.of(inner);
    Shape hoped = shape;
    for (AccessPath innerPath : callee == null ? Set.<AccessPath>of() : callee.needs.keySet()) {
      AccessPath path = Steps.outer(traces, use, innerPath);
      if (path != null
          && callee != null
          && callee.requires(innerPath)
          && shape.isChanged(path)
          && !faulty.containsKey(use)) {
        Set<Source> sources = new LinkedHashSet<>(shape.at(path));
        boolean lacks = tracking.initial.has(traces.of(use.root()), path) == Outline.Has.NO;
        sources.removeIf(
            it ->
                it.is(Source.Form.DELETED)
                    || (it.isChange() && it.via() == use.op())
                    || (lacks && it.is(Source.Form.ORIGINAL)));
        hoped = sources.isEmpty() ? hoped : hoped.with(path, sources);
      }
    }
    return hoped;
  }

  private static boolean isGivenPrototype(Op object) {
    return object.users().stream()
        .anyMatch(
            it ->
                it.is(Code.INHERIT) && it.operand(0) == object && !it.operand(1).is(Code.CONSTANT));
  }
}
