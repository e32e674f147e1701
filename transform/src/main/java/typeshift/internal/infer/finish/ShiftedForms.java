package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Shifts;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * The ways to call a function that moves its arguments along when an early one is left out.
 *
 * <pre>if (typeof options === "function") { done = options; options = {}; }</pre>
 */
final class ShiftedForms {
  /**
   * The argument at one position serves as a later parameter.
   *
   * @param store where the body moves it; null where only the types show it
   */
  private record Move(int from, int to, @Nullable Op store) {}

  private final Typer typer;
  private final Body body;
  private final List<Parameter> own;

  ShiftedForms(Typer typer, Body body, List<Parameter> own) {
    this.typer = typer;
    this.body = body;
    this.own = own;
  }

  /** The lists of parameters, the shortest first; none if nothing is shifted. */
  List<List<Parameter>> find() {
    List<List<Move>> cases = storedMoves();
    if (cases.isEmpty()) {
      cases = earlyCallbacks();
    }
    List<Move> all = cases.stream().flatMap(List::stream).toList();
    List<Parameter> proper = new ArrayList<>(own);
    for (Move move : all.stream().sorted(Comparator.comparingInt(Move::from).reversed()).toList()) {
      Parameter source = proper.get(move.from());
      int moved = sortsOf(proper.get(move.to()).type());
      Type rest =
          Types.filter(source.type(), it -> !Sort.within(typer.flow.knowns.sortOf(it), moved));
      if (sortsOf(rest) == 0 || (rest.equals(source.type()) && Sort.meet(sortsOf(rest), moved))) {
        // Nothing tells the two apart, so one signature serves.
        return List.of();
      }
      proper.set(move.from(), new Parameter(source.name(), rest, source.optional(), false));
    }
    for (int to : all.stream().map(Move::to).distinct().toList()) {
      Parameter it = proper.get(to);
      proper.set(
          to,
          new Parameter(
              it.name(),
              Types.filter(it.type(), part -> part != Type.Primitive.UNDEFINED),
              mayBeOmitted(to, all),
              false));
    }
    Set<List<Parameter>> forms = new LinkedHashSet<>();
    cases.forEach(moves -> forms.add(shortForm(moves, proper)));
    forms.add(fullForm(all, proper));
    return forms.size() < 2
        ? List.of()
        : forms.stream().sorted(Comparator.comparingInt(List::size)).toList();
  }

  private int sortsOf(Type type) {
    return typer.flow.knowns.sortOf(type) & Sort.PRESENT;
  }

  /**
   * The moves that each branch makes, where a test has shown that an argument is in the wrong
   * place.
   */
  private List<List<Move>> storedMoves() {
    List<List<Move>> cases = new ArrayList<>();
    for (Block block : body.blocks()) {
      List<Move> moves = new ArrayList<>();
      for (Op op : block.ops()) {
        Op destination =
            op.is(Code.STORE) && Shifts.movesArgument(op) ? Shifts.destinationOf(op) : null;
        if (destination != null
            && destination.index() < own.size()
            && !own.get(destination.index()).rest()) {
          moves.add(new Move(op.operand(0).origin().index(), destination.index(), op));
        }
      }
      if (moves.isEmpty()) {
        continue;
      }
      moves.sort(Comparator.comparingInt(Move::from));
      boolean isRun =
          IntStream.range(1, moves.size())
              .allMatch(
                  i ->
                      moves.get(i).from() == moves.get(i - 1).from() + 1
                          && moves.get(i).to() > moves.get(i - 1).to());
      if (isRun && moves.stream().anyMatch(it -> isTested(it) || fillsAbsence(it))) {
        cases.add(moves);
      }
    }
    return cases;
  }

  private static boolean isTested(Move move) {
    Op value = move.store() == null ? null : move.store().operand(0);
    return value == null
        || (value.is(Code.NARROW)
            && value.test().form() != Test.Form.TRUTHY
            && value.test().form() != Test.Form.NULLISH);
  }

  private boolean fillsAbsence(Move move) {
    Op destination = body.parameters().get(move.to());
    return move.store() != null
        && move.store().block().predecessors().stream()
            .flatMap(it -> it.ops().stream())
            .anyMatch(it -> it.is(Code.NARROW) && it.origin() == destination);
  }

  /**
   * Where a helper or a variable picks the callback, an earlier parameter has the last one's
   * function among its types.
   */
  private List<List<Move>> earlyCallbacks() {
    int last = body.parameters().size() - 1;
    if (last < 1
        || last >= own.size()
        || own.get(last).rest()
        || sortsOf(own.get(last).type()) != Sort.FUNCTION) {
      return List.of();
    }
    List<Type> callbacks =
        Types.alternatives(own.get(last).type()).stream().filter(it -> sortsOf(it) != 0).toList();
    List<List<Move>> cases = new ArrayList<>();
    for (int i = last - 1;
        i >= 0 && Types.alternatives(own.get(i).type()).containsAll(callbacks);
        i--) {
      cases.add(List.of(new Move(i, last, null)));
    }
    return cases;
  }

  /**
   * Whether the body copes without the parameter, apart from looking for it in an earlier place.
   */
  private boolean mayBeOmitted(int position, List<Move> all) {
    List<Move> arriving = all.stream().filter(it -> it.to() == position).toList();
    Cell cell = typer.flow.frames.cell(body.parameters().get(position));
    ForwardSlice uses = ForwardSlice.of(cell, 1);
    if (typer.flow.library.isWrittenOptional(cell.at)
        || (typer.isForCallers()
            && own.get(position).optional()
            && (cell.sorts() & Sort.PRESENT) != Sort.FUNCTION
            && uses.tierOfUnguardedUse(typer.flow) > 1
            && arriving.stream().allMatch(it -> mayBeAbsent(it.from())))) {
      return true;
    }
    if (uses.tierOfUnguardedUse(typer.flow) > 1
        && uses.clues().stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.Tested test
                        && it.tier() == 0
                        && test.survivesFailing())) {
      // `if (typeof done === "function") done()`
      return true;
    }
    long asked = uses.probes(typer.flow).size();
    return Sort.meet(cell.sorts(), Sort.UNDEFINED)
        && arriving.stream().anyMatch(it -> isTested(it) || all.size() > 1)
        && asked > arriving.stream().filter(this::fillsAbsence).count();
  }

  private List<Parameter> shortForm(List<Move> moves, List<Parameter> proper) {
    int from = moves.get(0).from();
    List<Parameter> form = new ArrayList<>(proper.subList(0, from));
    for (Move move : moves) {
      Parameter it = proper.get(move.to());
      form.add(
          new Parameter(it.name(), it.type(), it.optional() && mayBeAbsent(move.from()), false));
    }
    form.addAll(proper.subList(moves.get(moves.size() - 1).to() + 1, proper.size()));
    return inOrder(form);
  }

  /** A parameter that can be skipped is there in this form, unless nothing comes after it. */
  private List<Parameter> fullForm(List<Move> all, List<Parameter> proper) {
    List<Parameter> form = new ArrayList<>(proper);
    for (Move move : all) {
      Parameter it = proper.get(move.from());
      form.set(
          move.from(),
          Parameter.of(
              it.name(),
              mayBeAbsent(move.from())
                  ? Types.union(it.type(), Type.Primitive.UNDEFINED)
                  : it.type()));
    }
    return inOrder(form);
  }

  /** No optional parameter may come before a required one. */
  private static List<Parameter> inOrder(List<Parameter> form) {
    boolean isFollowed = false;
    for (int i = form.size() - 1; i >= 0; i--) {
      Parameter it = form.get(i);
      if (isFollowed && it.optional()) {
        form.set(i, Parameter.of(it.name(), Types.union(it.type(), Type.Primitive.UNDEFINED)));
      }
      isFollowed |= !it.optional() && !it.rest();
    }
    return List.copyOf(form);
  }

  private boolean mayBeAbsent(int position) {
    Cell cell = typer.flow.frames.cell(body.parameters().get(position));
    return Sort.meet(cell.sorts(), Sort.UNDEFINED)
        || (typer.isForCallers() && !ForwardSlice.of(cell, 0).probes(typer.flow).isEmpty());
  }
}
