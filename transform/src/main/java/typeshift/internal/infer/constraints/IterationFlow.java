package typeshift.internal.infer.constraints;

import java.util.Objects;
import java.util.function.Consumer;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;

/** What a loop, a spread or a pattern takes out of a value. */
final class IterationFlow {
  private final Algebra algebra;
  private final Network net;
  private final Consumer<Gap> gaps;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Emitter emitter;
  private final MapTrees mapTrees;

  IterationFlow(
      Algebra algebra,
      Network net,
      Consumer<Gap> gaps,
      KnownAtoms knowns,
      Heap heap,
      Emitter emitter,
      MapTrees mapTrees) {
    this.algebra = algebra;
    this.net = net;
    this.gaps = gaps;
    this.knowns = knowns;
    this.heap = heap;
    this.emitter = emitter;
    this.mapTrees = mapTrees;
  }

  /** Gives the cell each element, or with an index the one at that place. */
  void iterate(Op op, Cell iterable, int index, Cell out) {
    iterable.use(new Use.Iterated(op, out));
    net.watch(iterable, atom -> iterate(op, atom, index, out));
  }

  private void iterate(Op op, Atom atom, int index, Cell out) {
    if (atom instanceof Known known && !atom.is(Sort.NULLISH)) {
      Type element = algebra.iterated(known.type());
      if (index >= 0
          && algebra.unfold(known.type()) instanceof Type.Tuple tuple
          && index < tuple.elements().size()
          && !tuple.elements().get(index).rest()) {
        element = tuple.elements().get(index).type();
      }
      element = element == null ? algebra.indexed(known.type(), Type.Primitive.NUMBER) : element;
      emitter.emit(element == null ? Type.Primitive.ANY : element, out);
      mapTrees.onData(known, data -> iterate(op, knowns.of(data), index, out));
    } else if (atom instanceof Obj obj && obj.is(Obj.Form.ARRAY)) {
      obj.isTakenApart |= index >= 0;
      obj.isLoopedOver |= op.node().is(Kind.FOR_OF);
      obj.needsArray |= !op.node().is(Kind.FOR_OF);
      obj.isAwaitedOver |= op.node().is(Kind.FOR_OF) && op.node().has(Flag.DELEGATING);
      net.edge(index >= 0 ? heap.position(obj, index) : heap.entries(obj).seen, out);
    } else if (atom instanceof Obj obj) {
      net.later(Stage.LOOKUP, op.node(), () -> iterateObject(op, obj, out));
    }
  }

  private void iterateObject(Op op, Obj obj, Cell out) {
    PropertySlot method = obj.provider("[Symbol.iterator]");
    method = method == null ? obj.provider("[Symbol.asyncIterator]") : method;
    Type base = obj.libraryBase();
    if (method != null) {
      Cell iterator = net.cell(op.node());
      net.watch(
          method.stored,
          Obj.Form.FUNCTION,
          it -> net.edge(Objects.requireNonNull(it.callable).result, iterator));
      net.watch(
          iterator,
          atom -> {
            if (atom instanceof Known) {
              iterate(op, atom, -1, out);
            }
          });
    } else if (base != null) {
      iterate(op, knowns.of(base), -1, out);
    }
    gaps.accept(Gap.of(out, Gap.Kind.CONTENTS));
  }
}
