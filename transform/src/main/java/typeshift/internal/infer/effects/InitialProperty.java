package typeshift.internal.infer.effects;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What a property of a root is before anything changes it. */
final class InitialProperty {
  private final Traces traces;
  private final Algebra algebra;

  InitialProperty(Traces traces) {
    this.traces = traces;
    this.algebra = traces.index.library.algebra();
  }

  Outline.Has has(Trace trace, AccessPath path) {
    if (path.isEmpty() || path.last().equals(AccessPath.EACH)) {
      return Outline.Has.YES;
    }
    Type holder = written(trace.root, path.parent());
    if (holder != null && AccessPath.argumentOf(path.last()) < 0) {
      Property property = algebra.property(holder, path.last());
      return property == null
          ? Outline.Has.NO
          : property.optional() ? Outline.Has.MAYBE : Outline.Has.YES;
    }
    Property declared = trace.root.first().is(Code.NEW_OBJECT) ? null : declared(trace.root, path);
    if (declared != null && holderOf(trace, path).has(path.last()) == Outline.Has.UNKNOWN) {
      return declared.optional() ? Outline.Has.MAYBE : Outline.Has.YES;
    }
    Outline.Has has = holderOf(trace, path).has(path.last());
    if (has != Outline.Has.UNKNOWN) {
      return has;
    }
    if (!trace.needs.containsKey(path)) {
      boolean isTested =
          trace.anyTime != null
              && trace.anyTime.at(path).stream().anyMatch(it -> it.is(Source.Form.PRESENT));
      return isTested ? Outline.Has.MAYBE : has;
    }
    return trace.requires(path) ? Outline.Has.YES : Outline.Has.MAYBE;
  }

  /** The object that has the property, as it was made: with the root, or by a later write. */
  Outline holderOf(Trace trace, AccessPath path) {
    AccessPath holder = path.parent();
    Outline outline = traces.outlines.inside(trace.root, holder);
    List<Value> later =
        trace.changesOf(holder).stream().map(Source::value).filter(Objects::nonNull).toList();
    return later.isEmpty() || outline.isComplete()
        ? outline
        : traces.outlines.below(new Outline.Field(later, false, false), true);
  }

  /** The type that the author gave the object at a path, if it says more than "an object". */
  @Nullable Type written(TrackedObject root, AccessPath path) {
    ObjectUse array = root.array;
    if (array != null) {
      return written(array.root(), array.path().then(AccessPath.EACH).then(path));
    }
    Type type =
        root.form == TrackedObject.Form.PARAMETER
            ? traces.index.library.written(root.first().node())
            : null;
    for (String step : path.steps()) {
      Property property =
          type == null || step.equals(AccessPath.EACH) ? null : algebra.property(type, step);
      type =
          type != null && step.equals(AccessPath.EACH)
              ? algebra.iterated(type)
              : property == null ? null : property.type();
    }
    boolean isVague =
        type instanceof Type.Primitive
            || (type instanceof Type.ArrayOf list && list.element() == Type.Primitive.ANY);
    return isVague ? null : type;
  }

  /** The rough type of the property. */
  Type typeOf(Trace trace, AccessPath path) {
    if (path.isEmpty()) {
      return traces.rough.of(trace.root.first());
    }
    Type holder = written(trace.root, path.parent());
    Property property =
        holder == null ? declared(trace.root, path) : algebra.property(holder, path.last());
    if (property != null) {
      return property.type();
    }
    if (path.last().equals(AccessPath.EACH) && path.size() == 1) {
      return traces.rough.of(trace.root.first()) instanceof Type.ArrayOf array
          ? array.element()
          : Type.Primitive.UNKNOWN;
    }
    Outline.Field field = holderOf(trace, path).fields().get(path.last());
    if (field != null) {
      Type made = Types.union(field.values().stream().map(traces.rough::of).toList());
      if (made != Type.Primitive.UNKNOWN) {
        return made;
      }
    }
    for (Trace.Need need : trace.needs.getOrDefault(path, List.of())) {
      Type demanded = RoughDemands.of(need.read(), traces);
      if (demanded != null) {
        return demanded;
      }
    }
    return Type.Primitive.UNKNOWN;
  }

  /** The property as the author's type has it, for a variable or for the function that fills it. */
  private @Nullable Property declared(TrackedObject root, AccessPath path) {
    Op variable =
        root.form == TrackedObject.Form.LOCAL && path.size() == 1 ? root.variable() : null;
    if (variable == null) {
      return null;
    }
    Type type = traces.index.library.written(variable.symbol().declaration().parent());
    Call call = traces.graph.callAt(root.first());
    if ((type == null || type == Type.Primitive.ANY) && call != null && call.isDirect()) {
      type = traces.index.library.writtenResult(call.callee().node());
    }
    return type instanceof Type.Named || type instanceof Type.Structure
        ? algebra.property(type, path.last())
        : null;
  }

  /** Whether the root is a parameter that the project calls, always with the property. */
  boolean isAlwaysPassed(TrackedObject root, AccessPath path) {
    List<Call> calls =
        root.isPassed() && path.size() == 1 && root.first().node().find(Role.VALUE) == null
            ? traces.graph.callersOf(root.body)
            : List.of();
    return !calls.isEmpty()
        && calls.stream()
            .allMatch(
                call -> {
                  Op argument = call.argument(root.position());
                  return argument != null
                      && traces.outlines.of(argument, call.op()).has(path.last())
                          == Outline.Has.YES;
                });
  }
}
