package typeshift.internal.models.redux;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Gives a component the props that {@code connect} maps, beside those that its callers pass. */
record Connections(Flow flow, ReduxStore redux, Op op) {
  void connect(List<Cell> mappers, Cell component, Cell result) {
    Node at = op.node();
    Cell own = flow.net.cell(at, Cell.Holder.PARAMETER, "ownProps");
    Obj props = flow.net.object(Obj.Form.PLAIN, at);
    redux.eachSlot(
        own,
        slot -> {
          flow.heap.noteWrite(flow.heap.slot(props, slot.name, at), op);
          flow.heap.slot(props, slot.name, at).copiedFrom.add(slot);
          flow.net.edge(slot.stored, flow.heap.slot(props, slot.name, at).stored);
        });
    if (!mappers.isEmpty()) {
      add(flow.calls.invoke(mappers.get(0), op, redux.root(at), own), props);
    }
    Cell dispatch = redux.cellOf(redux.dispatch(at), op);
    if (mappers.size() < 2) {
      redux.put(props, "dispatch", dispatch, op);
    } else {
      Cell mapper = flow.net.cell(at);
      flow.net.edge(mappers.get(1), mapper, Sort.FUNCTION);
      add(flow.calls.invoke(mapper, op, dispatch, own), props);
      redux.eachSlot(mappers.get(1), slot -> redux.put(props, slot.name, bound(slot.stored), op));
    }
    List<Cell> arguments = List.of(flow.net.cellOf(at, props));
    flow.net.watch(
        component,
        Obj.Form.FUNCTION,
        it ->
            flow.calls.enter(
                it,
                new Site(op, null, arguments, null, flow.net.cell(at), it.at.kind().isClass())));
    flow.gap(Gap.of(own, Gap.Kind.CONTENTS));
    Declaration connected = flow.library.exportedType("react", "FunctionComponent");
    flow.emitter.emit(
        connected == null
            ? Type.Primitive.ANY
            : new Type.Named(connected, List.of(redux.variable(own))),
        result);
  }

  private void add(Cell mapped, Obj props) {
    redux.eachSlot(mapped, slot -> redux.put(props, slot.name, slot.stored, op));
  }

  /** A function that hands its arguments to an action's creator, and dispatches the action. */
  private Cell bound(Cell creator) {
    Obj wrapper = flow.net.object(Obj.Form.FUNCTION, op.node());
    Callable callable = flow.net.callable(null, op.node(), "");
    wrapper.callable = callable;
    wrapper.maker = op;
    Site.Spread forwarded = new Site.Spread(flow.net.cell(op.node()), callable, null);
    Cell actions = flow.net.cell(op.node());
    flow.calls.call(creator, new Site(op, null, List.of(), forwarded, actions, false));
    // Dispatching a thunk gives what the thunk returns.
    flow.net.watch(
        actions,
        action -> {
          if (action instanceof Obj obj && obj.callable != null) {
            flow.net.edge(obj.callable.result, callable.result);
          } else {
            flow.net.add(callable.result, flow.net.primitive(Type.Primitive.VOID));
          }
        });
    return flow.net.cellOf(op.node(), wrapper);
  }
}
