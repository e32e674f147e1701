package typeshift.internal.infer.effects;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Value;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Turns what has happened to a root into how its type differs. */
final class Deltas {
  private final Traces traces;
  private final Tracking tracking;
  private final Map<List<Object>, Op> holders = new HashMap<>();
  private final Map<List<Object>, Op> originals = new HashMap<>();
  private final Map<Value, Op> values = new LinkedHashMap<>();
  private final Map<List<Object>, Type> declared = new HashMap<>();

  Deltas(Traces traces, Tracking tracking, List<Trace> changing) {
    this.traces = traces;
    this.tracking = tracking;
    for (Trace trace : changing) {
      DeclaredChanges contract = trace.contract;
      if (contract != null) {
        contract.clauses.forEach((path, clause) -> declare(trace, contract, path, clause));
      }
    }
  }

  private void declare(
      Trace trace, DeclaredChanges contract, AccessPath path, DeclaredChanges.Clause clause) {
    for (Source source : trace.changesOf(path)) {
      Value value = source.value();
      if (value != null
          && clause.type() != Type.Primitive.NEVER
          && contract.delivers(value, clause)) {
        declared.put(List.of(value, path.last()), clause.type());
      }
    }
  }

  /** How the object at a place differs in a shape. */
  Delta of(Trace trace, Shape shape, AccessPath place) {
    Delta delta = Delta.NONE;
    for (AccessPath path : tracking.splitPaths(trace)) {
      Change change = path.isBelow(place) ? change(trace, path, shape.at(path)) : null;
      if (change != null) {
        delta = delta.with(path.after(place), change);
      }
    }
    return delta;
  }

  /** How a property differs that those sources reach; null if it does not. */
  @Nullable Change change(Trace trace, AccessPath path, Set<Source> sources) {
    if (sources.stream().noneMatch(Source::isChange)) {
      return null;
    }
    Outline.Has had = tracking.initial.has(trace, path);
    boolean replaces = tracking.replaces(trace.root, path) || path.last().equals(AccessPath.EACH);
    List<Value> written =
        sources.stream().map(Source::value).filter(Objects::nonNull).distinct().toList();
    if (replaces
        && had == Outline.Has.MAYBE
        && !trace.deletes(path)
        && tracking.initial.isAlwaysPassed(trace.root, path)) {
      had = Outline.Has.YES;
    }
    boolean isUntouched = sources.stream().anyMatch(it -> it.is(Source.Form.ORIGINAL));
    boolean mayLack =
        (isUntouched && had != Outline.Has.YES)
            || sources.stream().anyMatch(it -> it.is(Source.Form.DELETED));
    mayLack |=
        had != Outline.Has.YES
            && sources.stream().anyMatch(it -> Conversions.keepsAbsence(it.site()));
    boolean mayHave =
        had == Outline.Has.YES
            || had == Outline.Has.MAYBE
            || (had == Outline.Has.UNKNOWN && written.isEmpty());
    boolean keepsOld = mayHave && !sources.stream().allMatch(Source::isChange);
    if (written.isEmpty() && !keepsOld) {
      return new Change(Change.Presence.NEVER, null, null, null, null, true, Delta.NONE);
    }
    if (mayLack && tracking.fills(trace, path)) {
      return null;
    }
    return new Change(
        mayLack ? Change.Presence.SOMETIMES : Change.Presence.ALWAYS,
        written.isEmpty() ? null : holding(path.last(), written),
        keepsOld ? original(trace, path) : null,
        written.size() == 0 ? null : declaredFor(trace, path, written),
        written.size() == 1
            ? PerCallValues.parameterBehind(traces, written.get(0), path, functionOf(trace.root))
            : null,
        replaces,
        Delta.NONE);
  }

  private static Body functionOf(TrackedObject root) {
    return root.array == null ? root.body : functionOf(root.array.root());
  }

  private @Nullable Type declaredFor(Trace trace, AccessPath path, List<Value> written) {
    List<Type> types =
        written.stream()
            .map(value -> declared.get(List.of(value, path.last())))
            .filter(Objects::nonNull)
            .toList();
    Type type = types.size() == written.size() ? Types.union(types) : null;
    return type != null && (trace.contract != null || !isGeneric(type)) ? type : null;
  }

  private static boolean isGeneric(Type type) {
    return Parts.any(type, it -> it instanceof Type.Variable);
  }

  /** A read of a property that has those values, from an object that is made for the purpose. */
  Op holding(String key, List<Value> written) {
    List<Object> id = List.of(key, new LinkedHashSet<>(written));
    Op read = holders.get(id);
    if (read == null) {
      List<Op> ops = written.stream().map(value -> opOf(value, key)).toList();
      Op near = written.get(0).op();
      Rewiring code = Rewiring.atEnd(near.block(), near.node());
      Op holder = code.add(Code.NEW_OBJECT);
      String name = key.startsWith("[") && !key.startsWith("[Symbol") ? "item" : key;
      code.define(holder, name, code.either(ops));
      read = code.read(holder, name);
      holders.put(id, read);
    }
    return read;
  }

  private Op opOf(Value value, String key) {
    Type type = declared.get(List.of(value, key));
    Rewiring code = Rewiring.atEnd(value.op().block(), value.op().node());
    if (type != null && !isGeneric(type)) {
      return code.constant(type);
    }
    if (value.form() == Value.Form.ITSELF) {
      return value.op();
    }
    return values.computeIfAbsent(
        value,
        unused ->
            value.form() == Value.Form.MEMBER
                ? code.read(value.op(), value.key())
                : code.add(
                    Code.CALL,
                    value.op(),
                    code.constant(Type.Primitive.UNDEFINED),
                    code.add(Code.UNKNOWN),
                    code.constant(Type.Primitive.NUMBER)));
  }

  /** The call that stands for a callback's results, whose argument is still to be filled in. */
  @Nullable Op callOf(Op callback) {
    return values.get(new Value(callback, Value.Form.RESULT, ""));
  }

  /** A read of the property from the object as it came. */
  Op original(Trace trace, AccessPath path) {
    Op head = trace.root.heads.isEmpty() ? trace.root.first() : trace.root.heads.get(0);
    if (path.isEmpty()) {
      return head;
    }
    Op known = originals.get(List.of(trace.root, path));
    if (known == null) {
      // A further read would tell inference that callers must pass what the code only tests.
      known = trace.requires(path) ? null : ownRead(trace, path);
      if (known == null) {
        Op object = original(trace, path.parent());
        Rewiring code = Rewiring.atEnd(head.block(), head.node());
        known =
            path.last().equals(AccessPath.EACH)
                ? code.add(Code.ELEMENT, object)
                : code.read(object, path.last());
      }
      originals.put(List.of(trace.root, path), known);
    }
    return known;
  }

  private static @Nullable Op ownRead(Trace trace, AccessPath path) {
    List<Trace.Need> needs = trace.needs.getOrDefault(path, List.of());
    return needs.isEmpty() || trace.root.form == TrackedObject.Form.LOCAL
        ? null
        : needs.get(0).read();
  }
}
