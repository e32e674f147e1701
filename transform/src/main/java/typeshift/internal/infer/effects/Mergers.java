package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Merger;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/**
 * Finds the functions that copy one argument's properties into another, or both into a new object.
 */
final class Mergers {

  private final Traces traces;
  private final Map<Body, Optional<Merger>> known = new LinkedHashMap<>();

  Mergers(Traces traces) {
    this.traces = traces;
  }

  /** The merger whose target the use passes. */
  @Nullable Merger into(ObjectUse use) {
    Merger merger = calledBy(use);
    return merger != null && merger.target() == Objects.requireNonNull(use.inner()).position()
        ? merger
        : null;
  }

  boolean isSource(ObjectUse use) {
    Merger merger = calledBy(use);
    return merger != null
        && merger.sources().contains(Objects.requireNonNull(use.inner()).position());
  }

  @Nullable Merger calledBy(ObjectUse use) {
    TrackedObject inner = use.inner();
    return inner == null || use.form() != ObjectUse.Form.PASS ? null : of(inner.body);
  }

  List<Merger> all() {
    return traces.index.bodies.stream().map(this::of).filter(Objects::nonNull).toList();
  }

  @Nullable Merger of(Body function) {
    return known.computeIfAbsent(function, it -> Optional.ofNullable(recognise(it))).orElse(null);
  }

  private @Nullable Merger recognise(Body function) {
    List<Op> parameters = function.parameters();
    boolean isVariadic = parameters.stream().anyMatch(it -> it.node().has(Flag.REST));
    if (parameters.size() < (isVariadic ? 1 : 2)
        || parameters.size() > 4
        || function.usesArguments()
        || !traces.graph.isClosed(function)
        || function.node().kind().isClass()
        || Index.isAsync(function)) {
      return null;
    }
    List<Op> ops = new ArrayList<>(function.ops());
    function.inner().forEach(callback -> ops.addAll(callback.ops()));
    boolean isTyped = parameters.stream().anyMatch(it -> saysSomething(it.node()));
    Merger merger =
        ops.size() > Limits.OPERATIONS_OF_MERGER || isTyped
            ? null
            : new MergerReader(traces, function, ops).read();
    return isVariadic
            && merger != null
            && (merger.isDeep() || merger.fillsGaps() || !merger.isVariadic())
        ? null
        : merger;
  }

  private boolean saysSomething(Node parameter) {
    Type written = traces.index.library.written(parameter);
    return written != null && written != Type.Primitive.ANY && written != Type.Primitive.OBJECT;
  }

  /** What a merge writes, where the properties of its sources are known; else null. */
  @Nullable Map<AccessPath, Set<Source>> writes(ObjectUse use) {
    Merger merger = into(use);
    Call call = traces.graph.callAt(use.op());
    List<Op> sources =
        merger == null || call == null
            ? List.of(use.op().operand(1))
            : call.sourcesOf(merger).stream().map(call::argument).filter(Objects::nonNull).toList();
    Map<AccessPath, Set<Source>> writes = new LinkedHashMap<>();
    for (Op source : sources) {
      Outline outline = traces.outlines.of(source, use.op());
      if (!outline.isComplete()) {
        return null;
      }
      copy(use, use.path(), outline, merger != null && merger.isDeep(), writes);
    }
    if (merger != null && merger.fillsGaps()) {
      Outline target = traces.outlines.inside(use.root(), use.path());
      writes.keySet().removeIf(path -> target.has(path.last()) == Outline.Has.YES);
    }
    return writes;
  }

  private void copy(
      ObjectUse use,
      AccessPath target,
      Outline source,
      boolean isDeep,
      Map<AccessPath, Set<Source>> writes) {
    source
        .fields()
        .forEach(
            (key, field) -> {
              AccessPath path = target.then(key);
              Outline inner =
                  isDeep && path.size() < Limits.LEVELS_OF_DEEP_MERGE
                      ? traces.outlines.below(field, false)
                      : Outline.UNKNOWN;
              if (inner.isComplete()
                  && inner.isPlain()
                  && traces.outlines.inside(use.root(), path).isPlain()) {
                copy(use, path, inner, true, writes);
                return;
              }
              Set<Source> sources = new LinkedHashSet<>();
              field.values().forEach(value -> sources.add(Source.written(use.op(), value)));
              if (field.isOptional()) {
                sources.addAll(writes.getOrDefault(path, Set.of(Source.ORIGINAL)));
              }
              writes.put(path, sources);
            });
  }
}
