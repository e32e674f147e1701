package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.Merger;

/** Does at each call what a merger would do, so that its callers' objects do not meet in it. */
record MergerCalls(Traces traces, IrEdits rewrites) {

  /**
   * A new object that is merged: what each source loses, and the inner objects that are merged too.
   */
  private record Merge(List<Set<String>> lost, Map<String, Merge> inside) {}

  void rewrite(Merger merger, Call call) {
    Op op = call.op();
    if (merger.body().node().contains(op.node()) || !call.isDirect()) {
      return;
    }
    List<Integer> sources = call.sourcesOf(merger).stream().map(call::operandOf).toList();
    if (merger.isFresh() && merger.isDeep() && isPatchedWhole(op, sources)) {
      rewrites.later(() -> IrEdits.forward(traces.index, op, op.operand(sources.get(0))));
    } else if (merger.isFresh()) {
      List<Outline> outlines =
          sources.stream().map(it -> traces.outlines.of(op.operand(it), op)).toList();
      Merge merge = plan(outlines, merger.isDeep() ? Limits.LEVELS_OF_DEEP_MERGE : 0);
      rewrites.later(
          () ->
              IrEdits.forward(
                  traces.index,
                  op,
                  make(
                      merge,
                      sources.stream().map(op::operand).toList(),
                      Rewiring.before(op, op.node()))));
    } else if (call.argument(merger.target()) != null) {
      mergeInto(call.operandOf(merger.target()), sources, merger.isDeep(), op);
    }
    rewrites.later(
        () -> {
          for (int i = call.first(); i < op.operands().size(); i++) {
            Rewiring.replace(op, i, Rewiring.before(op, op.node()).add(Code.UNKNOWN));
          }
        });
  }

  private void mergeInto(int target, List<Integer> sources, boolean isDeep, Op op) {
    TrackedObject root = traces.roots.holding(op.operand(target));
    for (ObjectUse use : root == null ? List.<ObjectUse>of() : root.uses) {
      if (use.op() == op && traces.of(use.root()).merges.containsKey(use)) {
        rewrites.writeBackMerge(traces.of(use.root()), use);
        return;
      }
    }
    // A deep patch that was copied in would make the inner objects look partial.
    if (!isDeep || !isWhole(op.operand(target))) {
      rewrites.later(
          () ->
              sources.forEach(
                  source ->
                      Rewiring.before(op, op.node())
                          .add(Code.COPY, op.operand(target), op.operand(source))));
    }
  }

  private boolean isWhole(Op object) {
    return traces.graph.origins.of(object).stream()
        .allMatch(it -> it.is(Code.NEW_OBJECT) && !it.node().children().isEmpty());
  }

  /** Whether what comes from outside is merged over a whole object, whose type the result has. */
  private boolean isPatchedWhole(Op call, List<Integer> sources) {
    if (sources.size() != 2 || !isWhole(call.operand(sources.get(0)))) {
      return false;
    }
    Op patch = traces.identity.head(call.operand(sources.get(1)));
    Outline base = traces.outlines.of(call.operand(sources.get(0)), call);
    return (patch.is(Code.PARAMETER) || !traces.outlines.of(patch, call).isComplete())
        && traces.graph.origins.of(patch).stream()
            .allMatch(
                it -> addsNothing(traces.outlines.of(it, null), base, Limits.LEVELS_OF_DEEP_MERGE));
  }

  private boolean addsNothing(Outline patch, Outline base, int depth) {
    return depth == 0
        || !base.isComplete()
        || patch.fields().entrySet().stream()
            .allMatch(
                it ->
                    base.has(it.getKey()) != Outline.Has.NO
                        && addsNothing(
                            traces.outlines.below(it.getValue(), false),
                            traces.outlines.below(base.fields().get(it.getKey()), false),
                            depth - 1));
  }

  private Merge plan(List<Outline> sources, int depth) {
    Merge merge = new Merge(new ArrayList<>(), new LinkedHashMap<>());
    for (int i = 0; i < sources.size(); i++) {
      Set<String> lost = new LinkedHashSet<>();
      List<Outline> later = sources.subList(i + 1, sources.size());
      sources
          .get(i)
          .fields()
          .forEach(
              (key, field) -> {
                List<Outline> inner =
                    depth == 0
                        ? List.of()
                        : sources.stream()
                            .map(it -> traces.outlines.below(it.fields().get(key), false))
                            .toList();
                if (depth > 0 && inner.stream().allMatch(it -> it.isPlain() && it.isComplete())) {
                  merge.inside().put(key, plan(inner, depth - 1));
                  lost.add(key);
                } else if (later.stream().anyMatch(it -> replaces(it.fields().get(key), field))) {
                  lost.add(key);
                }
              });
      merge.lost().add(lost);
    }
    return merge;
  }

  private boolean replaces(Outline.@Nullable Field later, Outline.Field earlier) {
    return later != null
        && !later.isOptional()
        && traces.rough.differ(traces.rough.of(earlier), traces.rough.of(later));
  }

  private static Op make(Merge merge, List<Op> sources, Rewiring code) {
    Op merged = code.add(Code.NEW_OBJECT);
    for (int i = 0; i < sources.size(); i++) {
      code.spread(merged, sources.get(i), merge.lost().get(i));
    }
    merge
        .inside()
        .forEach(
            (key, inner) ->
                code.define(
                    merged,
                    key,
                    make(inner, sources.stream().map(it -> code.read(it, key)).toList(), code)));
    return merged;
  }

  /**
   * A property that a later spread replaces with another sort of value does not get into the
   * literal.
   */
  void letLaterWin(Op literal) {
    List<Op> copies = Index.partsOf(literal).stream().filter(it -> it.is(Code.COPY)).toList();
    for (Op write : copies.isEmpty() ? List.<Op>of() : Index.partsOf(literal)) {
      if (write.is(Code.WRITE)
          && copies.stream()
              .anyMatch(
                  it ->
                      it.id() > write.id()
                          && replaces(
                              traces.outlines.of(it.operand(1), it).fields().get(write.name()),
                              Outline.Field.of(write.operand(1))))) {
        rewrites.last(
            () -> Rewiring.replace(write, 0, Rewiring.before(write, write.node()).nothing()));
      }
    }
    if (copies.size() > 1) {
      Merge merge =
          plan(copies.stream().map(it -> traces.outlines.of(it.operand(1), it)).toList(), 0);
      for (int i = 0; i < copies.size(); i++) {
        Rewiring.omit(copies.get(i), merge.lost().get(i));
      }
    }
  }
}
