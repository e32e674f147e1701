package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Value;
import typeshift.internal.types.Type;

/**
 * Tells the writes that give a property another type from those that only give it another value.
 */
record Retypes(Traces traces, InitialProperty initial) {
  /** Whether the property holds values of different sorts at different times. */
  boolean isRetyped(Trace trace, AccessPath path) {
    if (isNormalised(trace, path)
        || isConvertedFromUnknown(trace, path)
        || isClearedByKey(trace, path)) {
      return true;
    }
    List<Type> types = new ArrayList<>();
    if (initial.has(trace, path) != Outline.Has.NO) {
      types.add(initial.typeOf(trace, path));
    }
    for (Source source : trace.changesOf(path)) {
      Value value = source.value();
      Op via = source.via();
      Shape before = via == null ? null : trace.before(via);
      if (value == null || Conversions.keepsValue(source.site())) {
        continue;
      }
      List<Type> earlier = new ArrayList<>(types);
      for (Source prior : before == null ? Set.<Source>of() : before.at(path)) {
        if (prior.value() != null && prior.via() != via) {
          earlier.add(traces.rough.of(prior.value()));
        }
      }
      if (earlier.stream().anyMatch(old -> traces.rough.differ(old, traces.rough.of(value)))
          || isOtherObject(trace, path, value)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a literal gives way to an instance of a library's class, or to one with other keys. */
  private boolean isOtherObject(Trace trace, AccessPath path, Value value) {
    if (trace.root.form != TrackedObject.Form.LOCAL
        || path.isEmpty()
        || value.form() != Value.Form.ITSELF) {
      return false;
    }
    Op made = traces.graph.origins.plain(value.op());
    if (!made.is(Code.NEW_OBJECT) && !made.is(Code.CONSTRUCT)) {
      return false;
    }
    Outline old =
        traces.outlines.below(initial.holderOf(trace, path).fields().get(path.last()), false);
    if (!old.isComplete() || !old.isPlain() || old.fields().isEmpty()) {
      return false;
    }
    Outline now = traces.outlines.of(made, null);
    return made.is(Code.CONSTRUCT)
        || (now.isComplete()
            && !now.fields().isEmpty()
            && Collections.disjoint(old.fields().keySet(), now.fields().keySet()));
  }

  /**
   * Whether the property is converted wherever a test finds another form, and the object goes on to
   * code in which tsc does not know of that test.
   */
  boolean isNormalised(Trace trace, AccessPath path) {
    return trace.changesOf(path).stream().anyMatch(it -> Conversions.keepsValue(it.site()))
        && trace.root.uses.stream()
            .anyMatch(
                use -> {
                  Shape shape = trace.at(use);
                  return shape != null
                      && shape.isOnly(path, Source.Form.WRITTEN)
                      && (use.isWhole()
                          ? path.isBelow(use.path())
                          : use.path().equals(path)
                              && shape.at(path).stream().anyMatch(it -> it.via() != it.site()));
                });
  }

  /**
   * Whether a callee empties the property that it is told, which no one type of its own can say.
   */
  private boolean isClearedByKey(Trace trace, AccessPath path) {
    return initial.has(trace, path) == Outline.Has.YES
        && trace.changesOf(path).stream()
            .anyMatch(
                it ->
                    it.site() != null
                        && it.site().name() == null
                        && it.site() != it.via()
                        && it.value() != null
                        && Outcomes.isNullish(traces.rough.of(it.value())));
  }

  /** As in {@code row.at = new Date(row.at)}, where no caller shows what the property was. */
  private boolean isConvertedFromUnknown(Trace trace, AccessPath path) {
    List<Trace.Need> reads =
        trace.root.form == TrackedObject.Form.PARAMETER
                && traces.graph.callersOf(trace.root.body).isEmpty()
            ? trace.needs.getOrDefault(path, List.of())
            : List.of();
    for (Source source : reads.isEmpty() ? Set.<Source>of() : trace.changesOf(path)) {
      Op value = source.value() == null ? null : source.value().op().origin();
      if (value != null
          && (value.is(Code.CALL) || value.is(Code.CONSTRUCT))
          && !value.arguments().isEmpty()
          && traces.index.builtIn(value).matches("[A-Z]\\w+|parse(Int|Float)")
          && reads.stream().anyMatch(it -> it.read().node() == value.operand(2).origin().node())) {
        return initial.typeOf(trace, path) == Type.Primitive.UNKNOWN;
      }
    }
    return false;
  }
}
