package typeshift.internal.infer.observed;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.observed.SeenKind;
import typeshift.internal.observed.SeenValues;
import typeshift.internal.solution.Cause;
import typeshift.internal.types.Type;

/** Finds what was seen in a cell: that of a probe, or of a part of what a probe saw. */
final class SeenCells {
  /**
   * What was seen in one cell.
   *
   * @param isOutside whether code of a dependency supplied it, and neither the project nor a caller
   * @param isAwaited whether it was seen only after an {@code await}
   */
  record Seen(SeenValues values, Cause cause, BooleanSupplier isOutside, boolean isAwaited) {
    Seen of(@Nullable SeenValues part) {
      return new Seen(part == null ? new SeenValues() : part, cause, isOutside, false);
    }

    Seen property(String name) {
      SeenValues part = new SeenValues();
      values.objects().stream()
          .map(object -> object.properties().get(name))
          .filter(Objects::nonNull)
          .forEach(part::add);
      return of(part);
    }

    Seen entries() {
      SeenValues part = new SeenValues();
      values.objects().forEach(object -> part.add(object.entries()));
      return of(part);
    }
  }

  private static final int STEPS_BEYOND_LIBRARY = 2;

  private final Flow flow;
  final ForeignValues foreign;
  private final Map<Cell, Seen> traces = new HashMap<>();
  private final Set<Op> confirmed = new HashSet<>();

  SeenCells(Flow flow, ForeignValues foreign) {
    this.foreign = foreign;
    this.flow = flow;
  }

  @Nullable Seen of(Cell cell) {
    return traces.get(cell);
  }

  /**
   * What was seen in a cell of a library's, or else just beyond it. A type argument is seen in the
   * results of the methods that give it, and a callback's argument in its parameter.
   */
  @Nullable Seen around(Cell cell) {
    Seen own = traces.get(cell);
    List<Cell> cells = own == null && cell.isAssumed ? List.of(cell) : List.of();
    for (int steps = 0; steps < STEPS_BEYOND_LIBRARY && !cells.isEmpty(); steps++) {
      cells =
          cells.stream().flatMap(it -> it.edges().stream()).map(Cell.Edge::to).distinct().toList();
      List<Seen> found =
          cells.stream()
              .map(traces::get)
              .filter(it -> it != null && !it.isAwaited && it.isOutside.getAsBoolean())
              .toList();
      if (!found.isEmpty()) {
        SeenValues all = new SeenValues();
        found.forEach(it -> all.add(it.values));
        // That there was no row is said by the method's own type.
        return found.get(0).of(all.without(SeenKind.UNDEFINED));
      }
    }
    return own;
  }

  /** Traces the cell, and the parts of the values that get there. */
  void follow(Cell cell, Seen trace) {
    if (trace.values.isEmpty() || traces.putIfAbsent(cell, trace) != null) {
      return;
    }
    flow.net.watch(
        cell,
        atom -> {
          if (atom instanceof Obj obj && obj.isGuessed() && cell.originOf(obj) == null) {
            flow.heap.eachDefined(obj, slot -> follow(slot.stored, partOf(trace, slot)));
          } else if (atom instanceof Obj obj
              && obj.is(Obj.Form.ARRAY)
              && cell.originOf(obj) == null
              && trace.isOutside.getAsBoolean()) {
            follow(flow.heap.entries(obj).stored, trace.of(trace.values.elements()));
          } else if (atom instanceof Known known && trace.isOutside.getAsBoolean()) {
            follow(known.type(), trace);
          }
        });
  }

  private static Seen partOf(Seen whole, PropertySlot slot) {
    if (slot.owner.is(Obj.Form.ARRAY)) {
      return whole.of(slot.isEntries() ? whole.values.elements() : null);
    }
    return slot.isEntries() ? whole.entries() : whole.property(slot.name);
  }

  /** Traces the parts that a library's type leaves open, as the rows of a query's result. */
  private void follow(Type type, Seen trace) {
    Cell open = flow.knowns.cellOf(type);
    if (open != null) {
      follow(open, trace.of(trace.values));
    } else if (trace.values.isEmpty() || !flow.knowns.mentionsCell(type)) {
      return;
    } else if (type instanceof Type.Union union) {
      union.members().forEach(member -> follow(member, trace));
    } else if (type instanceof Type.ArrayOf array) {
      follow(array.element(), trace.of(trace.values.elements()));
    } else if (trace.isAwaited && KnownAtoms.isGlobal(type, "Promise")) {
      follow(((Type.Named) type).arguments().get(0), trace.of(trace.values));
    } else {
      trace.values.objects().stream()
          .flatMap(object -> object.properties().keySet().stream())
          .distinct()
          .forEach(
              name ->
                  Stream.ofNullable(flow.knowns.member(type, name))
                      .forEach(member -> follow(member, trace.property(name))));
    }
  }

  /** Traces a call, or the call that is awaited. */
  void followCall(Op op, SeenValues values, Cause cause) {
    boolean isAwaited = op.is(Code.AWAIT);
    Op call = isAwaited ? op.operand(0).origin() : op;
    if (!call.is(Code.CALL)) {
      return;
    }
    Cell callee = flow.frames.cell(call.operand(0));
    BooleanSupplier isOutside = () -> foreign.comeFrom(call);
    Seen trace = new Seen(values, cause, isOutside, isAwaited);
    follow(flow.frames.cell(call), trace);
    if (isAwaited) {
      follow(flow.frames.cell(op), trace.of(values));
    }
    flow.net.watch(flow.frames.cell(op), Obj.Form.PLAIN, obj -> confirm(obj, op, values));
    flow.net.watch(
        callee,
        Obj.Form.FUNCTION,
        function -> {
          if (function.callable != null && function.isGuessed()) {
            // All its calls share one result.
            Seen earlier = traces.get(function.callable.result);
            if (earlier == null) {
              follow(
                  function.callable.result,
                  new Seen(values.copy(), cause, () -> foreign.isUntyped(function), isAwaited));
            } else {
              earlier.values.add(values);
            }
          }
        });
  }

  /**
   * An object that a dependency was seen to give is no longer a guess on top of guesses, so the
   * limit on their depth starts anew. Once for each call is enough, and ends in a loop.
   */
  private void confirm(Obj obj, Op call, SeenValues values) {
    if (obj.isGuessed()
        && obj.guessedFor == null
        && !values.objects().isEmpty()
        && confirmed.add(call)) {
      obj.guessDepth = 1;
    }
  }

  /**
   * Traces what the body reads from outside values, where a library may declare that as {@code
   * any}.
   */
  void followReads(Body body) {
    for (Op op : body.ops()) {
      boolean isPart = op.is(Code.READ) || op.is(Code.ELEMENT);
      Seen whole = isPart ? traces.get(flow.frames.cell(op.operand(0).origin())) : null;
      if (whole == null || whole.isAwaited) {
        continue;
      }
      String name = op.is(Code.READ) && op.index() < 0 ? op.name() : null;
      SeenValues elements = whole.values.elements();
      follow(
          flow.frames.cell(op),
          name != null
              ? whole.property(name)
              : elements != null ? whole.of(elements) : whole.entries());
    }
  }
}
