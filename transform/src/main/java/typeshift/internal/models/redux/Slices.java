package typeshift.internal.models.redux;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Joins the reducers of {@code createSlice} to its state, and each to the calls of its action. */
record Slices(Flow flow, ReduxStore redux, Op op) {
  /** False if the reducers are not plainly listed. */
  boolean create(Cell options, Cell result) {
    Node listed = null;
    String title = "";
    for (Node option : op.node().child(Role.ARGUMENT).children()) {
      if (option.is(Kind.PROPERTY) && option.child(Role.KEY).text().equals("reducers")) {
        listed = option.child(Role.VALUE);
      } else if (option.is(Kind.PROPERTY) && option.child(Role.KEY).text().equals("name")) {
        title = option.child(Role.VALUE).text();
      }
    }
    if (listed == null || !listed.is(Kind.OBJECT)) {
      return false;
    }
    Cell state = flow.net.cell(op.node());
    Cell initial = redux.member(options, "initialState", op);
    flow.net.edge(initial, state, Sort.ALL & ~Sort.FUNCTION);
    // Data from outside is no function, though it would be called if it were one.
    flow.net.watch(
        initial,
        Obj.Form.FUNCTION,
        it -> flow.net.edge(flow.calls.invoke(flow.net.cellOf(op.node(), it), op), state));
    String stateName = title + " state";
    flow.net.watch(initial, Obj.Form.PLAIN, obj -> flow.written.name(obj, stateName));
    Cell reducers = redux.member(options, "reducers", op);
    List<Property> actions = new ArrayList<>();
    for (Node reducer : listed.children()) {
      if (!reducer.is(Kind.SPREAD)) {
        String name = reducer.child(Role.KEY).text();
        actions.add(Property.of(name, creator(reducer, redux.member(reducers, name, op), state)));
      }
    }
    Type stateType = redux.variable(state);
    flow.calls.invoke(
        functions(redux.member(options, "extraReducers", op)),
        op,
        redux.cellOf(redux.type("ActionReducerMapBuilder", stateType), op));
    List<Property> members =
        List.of(
            Property.of("name", Type.Primitive.STRING),
            Property.of("reducer", redux.type("Reducer", stateType)),
            Property.of("actions", Types.object(actions)),
            Property.of(
                "getInitialState",
                Types.function(new Signature(List.of(), null, List.of(), stateType))));
    flow.emitter.emit(Types.object(members), result);
    return true;
  }

  private boolean readsAction(Node reducer) {
    Node name =
        reducer.parameters().size() < 2 ? null : reducer.parameters().get(1).child(Role.TARGET);
    Symbol symbol = name != null && name.is(Kind.IDENTIFIER) ? flow.program.symbolOf(name) : null;
    return name != null && (symbol == null || !symbol.references().isEmpty());
  }

  private Cell functions(Cell values) {
    Cell functions = flow.net.cell(op.node());
    flow.net.edge(values, functions, Sort.FUNCTION);
    return functions;
  }

  /** The type of the function that makes the reducer's action. */
  private Type creator(Node member, Cell reducer, Cell state) {
    Node function = member.is(Kind.PROPERTY) ? member.child(Role.VALUE) : member;
    Cell payload = flow.net.cell(member, Cell.Holder.ELEMENT, "payload");
    boolean takesNone = function.kind().isFunction() && !readsAction(function);
    Type action =
        takesNone
            ? redux.type("PayloadAction")
            : redux.type("PayloadAction", redux.variable(payload));
    Cell all = functions(reducer);
    flow.net.edge(redux.member(reducer, "reducer", op), all);
    Cell returned = flow.calls.invoke(all, op, state, redux.cellOf(action, op));
    flow.net.edge(returned, state, Sort.ALL & ~Sort.UNDEFINED);
    flow.gap(Gap.of(payload, Gap.Kind.PART));
    List<Parameter> parameters = List.of(Parameter.of("payload", redux.variable(payload)));
    if (function.is(Kind.OBJECT)) {
      Cell given = flow.net.cell(member, Cell.Holder.ELEMENT, "");
      Site site =
          new Site(
              op,
              null,
              List.of(),
              new Site.Spread(given, null, null),
              flow.net.cell(member),
              false);
      site.isImplied = true;
      flow.calls.call(redux.member(reducer, "prepare", op), site);
      flow.net.edge(redux.member(site.result, "payload", op), payload);
      parameters = List.of(new Parameter("args", Types.array(redux.variable(given)), false, true));
    } else if (takesNone) {
      parameters = List.of();
    }
    Signature make = new Signature(List.of(), null, parameters, action);
    return new Type.Structure(
        new Members(
            List.of(Property.of("type", Type.Primitive.STRING)),
            List.of(make),
            List.of(),
            List.of()));
  }
}
