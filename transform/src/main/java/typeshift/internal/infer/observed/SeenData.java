package typeshift.internal.infer.observed;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.observed.SeenKind;
import typeshift.internal.observed.SeenObject;
import typeshift.internal.observed.SeenValues;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.types.Type;

/**
 * Gives a value from outside the project the shape that it was seen to have. The objects are made
 * as guessed ones are, so the code's uses may add to them.
 */
final class SeenData {
  private final Flow flow;
  private final SeenTypes types;
  private final SeenCells traces;

  SeenData(Flow flow, SeenTypes types, SeenCells traces) {
    this.flow = flow;
    this.types = types;
    this.traces = traces;
  }

  /** Fills a gap that a dependency has left, before anything is guessed for it. */
  void takeIfOutside(Cell cell) {
    SeenCells.Seen trace = cell.isVacant() ? traces.around(cell) : null;
    if (trace == null || !isData(trace.values()) || !trace.isOutside().getAsBoolean()) {
      return;
    }
    if (trace.isAwaited() && cell.holder == Cell.Holder.RESULT) {
      Cell promised = flow.net.cell(cell.at, Cell.Holder.RESULT, cell.name);
      fill(promised, trace.values(), trace.cause());
      flow.emitter.emit(flow.knowns.global("Promise", flow.knowns.variableFor(promised)), cell);
    } else {
      fill(cell, trace.values(), trace.cause());
    }
  }

  /**
   * Whether the shape says all about the values. Of a function or an instance, the uses say more.
   */
  boolean isData(SeenValues seen) {
    return Sort.meet(SeenTypes.sortsOf(seen), Sort.PRESENT)
        && !seen.kinds().contains(SeenKind.FUNCTION)
        && !seen.kinds().contains(SeenKind.HIDDEN)
        && seen.objects().stream().allMatch(this::isData);
  }

  private boolean isData(SeenObject seen) {
    if (!seen.isPlain()) {
      return types.globalFor(seen) instanceof Type.Named named
          && !named.arguments().contains(Type.Primitive.UNKNOWN);
    }
    return (seen.isListed() || !seen.others().isEmpty())
        && !seen.entries().kinds().contains(SeenKind.FUNCTION);
  }

  /** Fills a cell that has no value yet, if what was seen there is data. */
  void fill(Cell cell, SeenValues seen, Cause cause) {
    if (!cell.isVacant() || !isData(seen)) {
      traces.follow(cell, new SeenCells.Seen(seen, cause, () -> true, false));
      return;
    }
    for (SeenKind kind : seen.kinds()) {
      Stream.ofNullable(kind.primitive()).forEach(it -> add(cell, flow.net.primitive(it), cause));
    }
    SeenValues elements = seen.elements();
    if (elements != null) {
      Obj array = object(Obj.Form.ARRAY, cell, cause);
      array.isList = true;
      fill(flow.heap.entries(array).stored, elements, cause);
    }
    List<SeenObject> plain = seen.objects().stream().filter(SeenObject::isPlain).toList();
    if (!plain.isEmpty()) {
      fill(object(Obj.Form.PLAIN, cell, cause), plain, cell, cause);
    }
    seen.objects().stream()
        .map(types::globalFor)
        .filter(Objects::nonNull)
        .forEach(type -> add(cell, flow.knowns.of(type), cause));
  }

  private void fill(Obj obj, List<SeenObject> variants, Cell cell, Cause cause) {
    SeenObject all = SeenObject.joined(variants);
    boolean isKeyed = cell.uses().stream().anyMatch(Use.Keyed.class::isInstance);
    boolean isDictionary =
        variants.stream().anyMatch(it -> !it.isListed())
            || (all.properties().isEmpty() && !all.others().isEmpty())
            || (isKeyed && !all.others().isEmpty());
    if (isDictionary) {
      fill(flow.heap.entries(obj).stored, all.entries(), cause);
      return;
    }
    all.properties()
        .forEach(
            (name, values) -> {
              PropertySlot slot = flow.heap.slot(obj, name, cell.at);
              fill(slot.stored, values, cause);
              if (values.kinds().contains(SeenKind.ABSENT)) {
                slot.optional = true;
              }
              flow.heap.demand(slot);
            });
    flow.heap.eachDefined(
        obj,
        slot -> {
          if (slot.isEntries()) {
            fill(slot.stored, all.entries(), cause);
          }
        });
  }

  private Obj object(Obj.Form form, Cell cell, Cause cause) {
    Obj obj = flow.net.object(form, cell.at);
    obj.guessDepth = 1;
    add(cell, obj, cause);
    return obj;
  }

  private void add(Cell cell, Atom atom, Cause cause) {
    flow.evidence.show(cell, atom, Certainty.FLOWED, cause);
  }
}
