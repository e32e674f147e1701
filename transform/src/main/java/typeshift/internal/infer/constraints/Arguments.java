package typeshift.internal.infer.constraints;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Carries the arguments of calls to parameters, rest parameters and {@code arguments}. */
public final class Arguments {

  private final Flow flow;

  Arguments(Flow flow) {
    this.flow = flow;
  }

  /** How many parameters a function declares before any rest parameter. */
  public static int declaredCount(Body body) {
    List<Op> parameters = body.parameters();
    boolean hasRest =
        !parameters.isEmpty() && parameters.get(parameters.size() - 1).node().has(Flag.REST);
    return parameters.size() - (hasRest ? 1 : 0);
  }

  /** What callers pass at a position. */
  public Cell position(Callable callable, int index) {
    while (callable.passed.size() <= index) {
      int next = callable.passed.size();
      Cell cell = flow.net.cell(callable.result.at);
      callable.passed.add(cell);
      callable.taken.stream()
          .filter(it -> it.from() <= next)
          .forEach(it -> flow.net.edge(cell, it.elements()));
      callable.spread.stream()
          .filter(it -> it.from() <= next)
          .forEach(it -> flow.net.edge(it.elements(), cell));
      List.copyOf(callable.positionListeners).forEach(listener -> listener.accept(next, cell));
    }
    return callable.passed.get(index);
  }

  /** A position that the body reads through {@code arguments}. */
  Cell read(Callable callable, int index) {
    Body body = Objects.requireNonNull(callable.body);
    if (index < declaredCount(body)) {
      return flow.frames.cell(flow.frames.of(callable), body.parameters().get(index));
    }
    if (index >= callable.positionsRead) {
      for (int i = Math.max(callable.positionsRead, declaredCount(body)); i <= index; i++) {
        flow.gap(new Gap(position(callable, i), Gap.Kind.PARAMETER, 0, callable));
      }
      callable.positionsRead = index + 1;
    }
    return position(callable, index);
  }

  /** All the arguments from a position on. */
  Cell rest(Callable callable, int from) {
    for (Callable.Rest rest : callable.taken) {
      if (rest.from() == from) {
        return rest.elements();
      }
    }
    Cell elements = flow.net.cell(callable.result.at, Cell.Holder.ELEMENT, "");
    take(callable, from, elements);
    return elements;
  }

  private void take(Callable callable, int from, Cell elements) {
    callable.taken.add(new Callable.Rest(from, elements));
    callable.passed.stream().skip(from).forEach(cell -> flow.net.edge(cell, elements));
    callable.spread.forEach(spread -> flow.net.edge(spread.elements(), elements));
    flow.gap(new Gap(elements, Gap.Kind.PARAMETER, 0, callable));
  }

  void receive(Frame frame, Op parameter, Cell cell) {
    Node node = parameter.node();
    Type written = flow.written.of(node);
    Cell given;
    if (node.has(Flag.REST)) {
      Obj array = flow.net.object(Obj.Form.ARRAY, node);
      array.maker = parameter;
      array.isList = true;
      given = flow.net.cellOf(node, array);
      take(frame.callable, parameter.index(), flow.heap.entries(array).seen);
    } else {
      given = position(frame.callable, parameter.index());
      flow.gap(new Gap(cell, Gap.Kind.PARAMETER, 0, frame.callable));
    }
    if (written == null) {
      flow.net.edge(given, cell);
      cell.concept = node.has(Flag.REST) ? "" : flow.library.undeclaredName(node);
    } else {
      flow.written.declare(written, given, cell, parameter);
    }
    if (flow.library.isWrittenOptional(node)) {
      flow.net.add(cell, flow.net.primitive(Type.Primitive.UNDEFINED));
    }
  }

  /** Passes the arguments of a call. */
  void pass(Site site, Callable callee) {
    int count = site.arguments.size();
    for (int i = 0; i < count; i++) {
      if (!flow.hooks.takesArgument(site, site.arguments.get(i), position(callee, i))) {
        flow.net.edge(site.arguments.get(i), position(callee, i));
      }
    }
    passOthers(site, callee);
  }

  /** Passes what comes after the listed arguments: a spread, or nothing. */
  void passOthers(Site site, Callable callee) {
    int count = site.arguments.size();
    Site.Spread spread = site.spread;
    int declared = callee.body == null ? 0 : declaredCount(callee.body);
    if (spread == null) {
      for (int i = count; i < declared; i++) {
        Op parameter = Objects.requireNonNull(callee.body).parameters().get(i);
        Cell cell = flow.frames.cell(flow.frames.of(callee), parameter);
        flow.net.add(cell, flow.net.primitive(Type.Primitive.UNDEFINED), site.result);
      }
    } else if (spread.forwarded() != null) {
      forward(spread.forwarded(), callee, count, declared);
    } else if (spread.list() == null || declared <= count) {
      spreadAnyhow(spread.elements(), callee, count);
    } else {
      flow.net.watch(
          spread.list(),
          atom ->
              flow.net.later(Stage.LOOKUP, site.op.node(), () -> spreadArray(atom, site, callee)));
    }
  }

  /** The elements of a literal keep their places. */
  private void spreadArray(Atom list, Site site, Callable callee) {
    int count = site.arguments.size();
    if (list instanceof Obj array
        && array.is(Obj.Form.ARRAY)
        && !array.isList
        && !array.isGuessed()) {
      array.isTakenApart = true;
      for (int i = 0; array.slots.containsKey(String.valueOf(i)); i++) {
        flow.net.edge(flow.entries.position(array, i), position(callee, count + i));
      }
    } else if (!list.is(Sort.NULLISH)) {
      Cell elements = flow.net.cell(site.op.node());
      flow.iteration.iterate(site.op, flow.net.cellOf(site.op.node(), list), -1, elements);
      spreadAnyhow(elements, callee, count);
    }
  }

  private void spreadAnyhow(Cell elements, Callable callee, int from) {
    callee.spread.add(new Callable.Rest(from, elements));
    callee.passed.stream().skip(from).forEach(cell -> flow.net.edge(elements, cell));
    callee.taken.forEach(rest -> flow.net.edge(elements, rest.elements()));
  }

  private void forward(Callable from, Callable to, int offset, int declared) {
    BiConsumer<Integer, Cell> link =
        (index, cell) -> {
          if (index + offset < Limits.FORWARDED_ARGUMENTS) {
            flow.net.edge(cell, position(to, index + offset));
          }
        };
    for (int i = 0; i < from.passed.size() && i < Limits.FORWARDED_ARGUMENTS; i++) {
      link.accept(i, from.passed.get(i));
    }
    from.positionListeners.add(link);
    if (declared > offset && from.body != null && from.sites.isEmpty()) {
      read(from, Math.min(declared - offset, Limits.FORWARDED_ARGUMENTS) - 1);
    }
  }
}
