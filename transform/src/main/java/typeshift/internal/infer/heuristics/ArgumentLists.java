package typeshift.internal.infer.heuristics;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Helpers;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Role;

/**
 * Finds the array that a helper gets from its caller, and spreads into the caller's function. Each
 * place of it has a type of its own, so the whole array becomes a type parameter.
 *
 * <pre>function memo(inputs, compute) { return () => compute(...inputs()); }</pre>
 */
record ArgumentLists(Flow flow, Unknowns unknowns, Frame helper) {

  /**
   * Fills the parameters that give such an array.
   *
   * @param generic the positions that take nothing from the calls, which this may add to
   */
  void fill(boolean[] generic, List<Helpers.Copy> copies) {
    boolean isFound = false;
    List<Op> parameters = helper.body.parameters();
    for (Op function : parameters) {
      for (ForwardSlice.Clue clue : ForwardSlice.of(flow.frames.cell(function), 0).clues()) {
        Op list = clue.use() instanceof Use.Called call ? spreadBy(call.site()) : null;
        Op source = list != null && list.is(Code.CALL) ? list.operand(0).origin() : list;
        if (list != null
            && source != null
            && parameters.contains(source)
            && !source.node().has(Flag.REST)
            && source.index() < generic.length
            && function.index() < generic.length
            && flow.frames.cell(source).isVacant()
            && areArrays(list, copies)) {
          generic[source.index()] = true;
          generic[function.index()] = true;
          give(flow.frames.cell(source), source != list);
          isFound = true;
        }
      }
    }
    for (int i = 0; isFound && i < Math.min(generic.length, parameters.size()); i++) {
      generic[i] = generic[i] || takesSettings(i, copies);
    }
  }

  /**
   * Gives the helper an object of its own for the literals that its calls pass. It gets only their
   * primitives, since their lists and callbacks go with each call's own types.
   */
  private boolean takesSettings(int position, List<Helpers.Copy> copies) {
    List<Atom> given = given(position, copies).toList();
    if (given.isEmpty()
        || !given.stream()
            .allMatch(
                it ->
                    it instanceof Obj obj
                        && obj.at.is(Kind.OBJECT)
                        && obj.at.role() == Role.ARGUMENT)) {
      return false;
    }
    Cell parameter = flow.frames.cell(helper.body.parameters().get(position));
    Obj settings = guessed(Obj.Form.PLAIN, parameter);
    for (Atom literal : given) {
      for (PropertySlot slot : ((Obj) literal).slots.values()) {
        if (!slot.writes.isEmpty()) {
          PropertySlot own = flow.heap.slot(settings, slot.name, parameter.at);
          flow.heap.demand(own);
          flow.net.edge(slot.stored, own.stored, Sort.PRIMITIVE | Sort.NULLISH);
        }
      }
    }
    flow.net.add(parameter, settings);
    return true;
  }

  /** An {@code arguments} object can be spread too, and is no tuple. */
  private boolean areArrays(Op list, List<Helpers.Copy> copies) {
    Op source = list.is(Code.CALL) ? list.operand(0).origin() : list;
    return given(source.index(), copies)
        .flatMap(
            it ->
                source != list && it instanceof Obj obj && obj.callable != null
                    ? obj.callable.result.atoms().stream()
                    : Stream.of(it))
        .allMatch(it -> it.is(Sort.ARRAY));
  }

  private static Stream<Atom> given(int position, List<Helpers.Copy> copies) {
    return copies.stream()
        .flatMap(it -> it.callable().passed.stream().skip(position).limit(1))
        .flatMap(it -> it.atoms().stream());
  }

  /** The array that is all the arguments of a call. */
  private static @Nullable Op spreadBy(Site call) {
    if (call.spread == null || call.spread.list() == null || !call.arguments.isEmpty()) {
      return null;
    }
    Op last = call.op.operand(call.op.operands().size() - 1);
    return (last.is(Code.SPREAD) ? last.operand(0) : last).origin();
  }

  private void give(Cell parameter, boolean isCalled) {
    Obj list = guessed(Obj.Form.ARRAY, parameter);
    list.isList = true;
    list.needsArray = true;
    flow.net.add(flow.heap.entries(list).seen, unknowns.createInList(helper.callable));
    Obj given = list;
    if (isCalled) {
      given = guessed(Obj.Form.FUNCTION, parameter);
      given.callable = flow.net.callable(null, parameter.at, parameter.name);
      flow.net.add(given.callable.result, list);
    }
    parameter.reason = new Cause(parameter.at, "it gives the arguments of another parameter");
    flow.net.add(parameter, given);
  }

  private Obj guessed(Obj.Form form, Cell parameter) {
    Obj obj = flow.net.object(form, parameter.at);
    obj.guessDepth = 1;
    obj.guessedFor = helper.callable;
    return obj;
  }
}
