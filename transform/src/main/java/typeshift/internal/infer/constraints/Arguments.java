package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Carries the arguments of calls to parameters, rest parameters and {@code arguments}. */
public final class Arguments {

  private final Library library;
  private final Network net;
  private final Consumer<Gap> gaps;
  private final Frames frames;
  private final Heap heap;
  private final IterationFlow iteration;
  private final Written writtenTypes;
  final Map<Site.Spread, RestRelay> relays = new HashMap<>();

  Arguments(
      Library library,
      Network net,
      Consumer<Gap> gaps,
      Frames frames,
      Heap heap,
      IterationFlow iteration,
      Written writtenTypes) {
    this.library = library;
    this.net = net;

    this.gaps = gaps;
    this.frames = frames;
    this.heap = heap;
    this.iteration = iteration;
    this.writtenTypes = writtenTypes;
  }

  /** How many parameters a function declares before any rest parameter. */
  public static int declaredCount(Body body) {
    List<Op> parameters = body.parameters();
    boolean hasRest =
        !parameters.isEmpty() && parameters.get(parameters.size() - 1).node().has(Flag.REST);
    return parameters.size() - (hasRest ? 1 : 0);
  }

  /** A position that the body reads through {@code arguments}. */
  Cell read(Callable callable, int index) {
    Body body = Objects.requireNonNull(callable.body);
    if (index < declaredCount(body)) {
      return frames.cell(frames.of(callable), body.parameters().get(index));
    }
    if (index >= callable.positionsRead) {
      for (int i = Math.max(callable.positionsRead, declaredCount(body)); i <= index; i++) {
        gaps.accept(new Gap(frames.position(callable, i), Gap.Kind.PARAMETER, 0, callable));
      }
      callable.positionsRead = index + 1;
    }
    return frames.position(callable, index);
  }

  /** All the arguments from a position on. */
  Cell rest(Callable callable, int from) {
    for (Callable.Rest rest : callable.taken) {
      if (rest.from() == from) {
        return rest.elements();
      }
    }
    Cell elements = net.cell(callable.result.at, Cell.Holder.ELEMENT, "");
    take(callable, from, elements);
    return elements;
  }

  private void take(Callable callable, int from, Cell elements) {
    callable.taken.add(new Callable.Rest(from, elements));
    callable.passed.stream().skip(from).forEach(cell -> net.edge(cell, elements));
    callable.spread.forEach(spread -> net.edge(spread.elements(), elements));
    gaps.accept(new Gap(elements, Gap.Kind.PARAMETER, 0, callable));
  }

  void receive(Frame frame, Op parameter, Cell cell) {
    Node node = parameter.node();
    Type written = writtenTypes.of(node);
    Cell given;
    if (node.has(Flag.REST)) {
      Obj array = net.object(Obj.Form.ARRAY, node);
      array.maker = parameter;
      array.isList = true;
      given = net.cellOf(node, array);
      take(frame.callable, parameter.index(), heap.entries(array).seen);
    } else {
      given = frames.position(frame.callable, parameter.index());
      gaps.accept(new Gap(cell, Gap.Kind.PARAMETER, 0, frame.callable));
    }
    if (written == null) {
      net.edge(given, cell);
      cell.concept = node.has(Flag.REST) ? "" : library.undeclaredName(node);
    } else {
      writtenTypes.declare(written, given, cell, parameter);
    }
    if (library.isWrittenOptional(node)) {
      net.add(cell, net.primitive(Type.Primitive.UNDEFINED));
    }
  }

  /** Passes the arguments of a call. */
  void pass(Site site, Callable callee) {
    int count = site.arguments.size();

    for (int i = 0; i < count; i++) {
      net.edge(site.arguments.get(i), frames.position(callee, i));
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
        Cell cell = frames.cell(frames.of(callee), parameter);
        net.add(cell, net.primitive(Type.Primitive.UNDEFINED), site.result);
      }
    } else if (spread.forwarded() != null) {
      forward(spread.forwarded(), callee, count, declared);
    } else if (relays.containsKey(spread) && declared > count) {
      relay(Objects.requireNonNull(relays.get(spread)), callee, count, declared - 1);
    } else if (spread.list() == null || declared <= count) {
      spreadAnyhow(spread.elements(), callee, count);
    } else {
      net.watch(
          spread.list(),
          atom -> net.later(Stage.LOOKUP, site.op.node(), () -> spreadArray(atom, site, callee)));
    }
  }

  private void relay(RestRelay relay, Callable callee, int first, int last) {
    for (int i = first; i < last; i++) {
      net.edge(
          frames.position(relay.wrapper(), relay.from() + i - first), frames.position(callee, i));
    }
    net.edge(relay.pushed(), frames.position(callee, last));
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
        net.edge(heap.position(array, i), frames.position(callee, count + i));
      }
    } else if (!list.is(Sort.NULLISH)) {
      Cell elements = net.cell(site.op.node());
      iteration.iterate(site.op, net.cellOf(site.op.node(), list), -1, elements);
      spreadAnyhow(elements, callee, count);
    }
  }

  private void spreadAnyhow(Cell elements, Callable callee, int from) {
    callee.spread.add(new Callable.Rest(from, elements));
    callee.passed.stream().skip(from).forEach(cell -> net.edge(elements, cell));
    callee.taken.forEach(rest -> net.edge(elements, rest.elements()));
  }

  private void forward(Callable from, Callable to, int offset, int declared) {
    BiConsumer<Integer, Cell> link =
        (index, cell) -> {
          if (index + offset < Limits.FORWARDED_ARGUMENTS) {
            net.edge(cell, frames.position(to, index + offset));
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
