package typeshift.internal.models.redux;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Follows state and actions through Redux's store, which its own types leave to the user to say.
 * {@link Slices} and {@link Connections} do the same for {@code createSlice} and {@code connect}.
 */
final class ReduxStore {
  private static final List<String> PACKAGES =
      List.of("redux", "@reduxjs/toolkit", "react-redux", "reselect", "redux-thunk");

  private final Flow flow;
  private final Set<Obj> reducers = new HashSet<>();
  private final Map<Unit, Set<String>> imported = new HashMap<>();
  private @Nullable Boolean used;
  private @Nullable Cell root;

  ReduxStore(Flow flow) {
    this.flow = flow;
  }

  /** The names that a file takes from Redux's packages. */
  private Set<String> importedBy(Unit unit) {
    return imported.computeIfAbsent(
        unit,
        unused -> {
          Set<String> names = new HashSet<>();
          for (Node node :
              unit.syntax().text().contains("redux") || unit.syntax().text().contains("reselect")
                  ? unit.syntax().nodes()
                  : List.<Node>of()) {
            if (node.is(Kind.STRING)
                && PACKAGES.contains(node.text())
                && flow.library.module(node) != null) {
              Node holder = node.role() == Role.SOURCE ? node.parent() : node.parent().parent();
              holder.forEach(it -> names.add(it.is(Kind.IDENTIFIER) ? it.text() : ""));
            }
          }
          names.removeAll(Set.of("", "require"));
          return names;
        });
  }

  /** The function of Redux that the node calls without type arguments; empty for any other node. */
  private String calledBy(Node node) {
    if (!node.is(Kind.CALL) || node.find(Role.TYPE_ARGUMENTS) != null) {
      return "";
    }
    Node callee = node.child(Role.CALLEE);
    Node head = callee.is(Kind.MEMBER) ? callee.child(Role.OBJECT) : callee;
    return importedBy(flow.program.unitOf(node)).contains(head.text()) ? callee.text() : "";
  }

  /** Gives the result of a call of Redux's; false if it is no such call. */
  boolean call(Op op, Frame frame, Cell result) {
    Node node = op.node();
    if (!isUsed() || !node.is(Kind.CALL)) {
      return false;
    }
    List<Cell> arguments = op.arguments().stream().map(it -> flow.frames.cell(frame, it)).toList();
    String name = calledBy(node);
    if (name.equals("useDispatch")) {
      flow.emitter.emit(dispatch(node), result);
      return true;
    }
    if (name.equals("connect") || name.isEmpty() || arguments.isEmpty()) {
      Op maker = op.operand(0).origin();
      boolean connects =
          !arguments.isEmpty() && maker.is(Code.CALL) && calledBy(maker.node()).equals("connect");
      if (connects) {
        List<Cell> mappers =
            maker.arguments().stream().map(it -> flow.frames.cell(frame, it)).toList();
        new Connections(flow, this, op).connect(mappers, arguments.get(0), result);
      }
      return connects || name.equals("connect");
    }
    Cell first = arguments.get(0);
    switch (name) {
      case "useSelector" -> flow.net.edge(flow.calls.invoke(first, op, root(node)), result);
      case "createStore", "legacy_createStore" -> store(first, op, result);
      case "configureStore" -> store(member(first, "reducer", op), op, result);
      case "combineReducers" ->
          flow.emitter.emit(type("Reducer", variable(stateOf(first, op))), result);
      case "createSlice" -> {
        return new Slices(flow, this, op).create(first, result);
      }
      case "createSelector" -> selector(op, frame, result);
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean isUsed() {
    if (used == null) {
      used = flow.program.units().stream().anyMatch(unit -> !importedBy(unit).isEmpty());
    }
    return used;
  }

  /** A function that another returns, and whose first parameter is {@code dispatch}, is a thunk. */
  void recognizeThunk(Frame frame) {
    Node node = frame.body.node();
    boolean isReturned = node.role() == Role.BODY || node.parent().is(Kind.RETURN);
    List<Op> parameters = frame.body.parameters();
    if (isReturned
        && !parameters.isEmpty()
        && Names.ofParameter(parameters.get(0).node()).equals("dispatch")
        && isUsed()) {
      Op op = parameters.get(0);
      Type getState =
          Types.function(new Signature(List.of(), null, List.of(), variable(root(node))));
      flow.calls.invoke(
          flow.net.cellOf(node, frame.function),
          op,
          cellOf(dispatch(node), op),
          cellOf(getState, op));
    }
  }

  /** The state of the whole store. */
  Cell root(Node at) {
    if (root == null) {
      root = flow.net.cell(at);
    }
    return root;
  }

  Type dispatch(Node at) {
    Type thunks =
        type(
            "ThunkDispatch",
            variable(root(at)),
            Type.Primitive.UNKNOWN,
            type("Action", Type.Primitive.STRING));
    return thunks == Type.Primitive.ANY ? type("Dispatch") : thunks;
  }

  /** An instance of a type that one of the packages exports; {@code any} if none does. */
  Type type(String name, Type... arguments) {
    for (String specifier : List.of("@reduxjs/toolkit", "redux", "redux-thunk")) {
      Declaration found = flow.library.exportedType(specifier, name);
      if (found != null) {
        return new Type.Named(
            found, List.copyOf(Algebras.bind(found.typeParameters(), List.of(arguments)).values()));
      }
    }
    return Type.Primitive.ANY;
  }

  Type variable(Cell cell) {
    return flow.knowns.variableFor(cell);
  }

  Cell cellOf(Type type, Op op) {
    Cell cell = flow.net.cell(op.node());
    flow.emitter.emit(type, cell);
    return cell;
  }

  /** The values of a property of the objects, which they need not have. */
  Cell member(Cell objects, String name, Op op) {
    Cell values = flow.net.cell(op.node());
    eachSlot(
        objects, slot -> flow.net.edge(slot.stored, values, slot.name.equals(name) ? Sort.ALL : 0));
    return values;
  }

  void eachSlot(Cell objects, Consumer<PropertySlot> listener) {
    flow.net.watch(
        objects,
        atom -> {
          if (atom instanceof Obj obj && obj.is(Sort.RECORD)) {
            flow.heap.eachDefined(
                obj,
                slot -> {
                  if (!slot.isEntries()) {
                    listener.accept(slot);
                  }
                });
          }
        });
  }

  /** Gives a new object a property that it always has. */
  void put(Obj obj, String name, Cell values, Op op) {
    PropertySlot slot = flow.heap.slot(obj, name, op.node());
    slot.optional = false;
    flow.heap.noteWrite(slot, op);
    flow.net.edge(values, slot.stored);
  }

  private void store(Cell reducer, Op op, Cell result) {
    Cell state = stateOf(reducer, op);
    flow.net.watch(state, Obj.Form.PLAIN, obj -> flow.written.name(obj, "RootState"));
    flow.net.edge(state, root(op.node()));
    flow.emitter.emit(type("Store", variable(state)), result);
  }

  /** The state that a reducer, or an object of reducers, keeps. */
  private Cell stateOf(Cell reducer, Op op) {
    Cell state = flow.net.cell(op.node());
    flow.net.watch(
        reducer,
        atom -> {
          if (atom instanceof Known known) {
            flow.algebra.calls(known.type()).stream()
                .limit(1)
                .forEach(it -> flow.emitter.emit(it.result(), state));
          } else if (atom instanceof Obj obj && obj.is(Obj.Form.FUNCTION)) {
            run(obj, op);
            flow.net.edge(
                Objects.requireNonNull(obj.callable).result, state, Sort.ALL & ~Sort.UNDEFINED);
          } else if (atom instanceof Obj obj && reducers.add(obj)) {
            Obj combined = flow.net.object(Obj.Form.PLAIN, op.node());
            eachSlot(
                flow.net.cellOf(op.node(), obj),
                slot -> put(combined, slot.name, stateOf(slot.stored, op), op));
            flow.net.add(state, combined);
          }
        });
    return state;
  }

  /** Calls a reducer with its own results, and with the actions whose types it names. */
  private void run(Obj reducer, Op op) {
    Callable callable = Objects.requireNonNull(reducer.callable);
    if (!reducers.add(reducer) || callable.body == null) {
      return;
    }
    Cell actions = flow.net.cell(op.node());
    flow.calls.invoke(flow.net.cellOf(op.node(), reducer), op, callable.result, actions);
    flow.net.later(
        Stage.MISSING,
        op.node(),
        () -> collectActions(Objects.requireNonNull(callable.body), actions));
  }

  private void collectActions(Body reducer, Cell actions) {
    Set<Atom> handled = new HashSet<>();
    reducer
        .node()
        .forEach(
            node -> {
              boolean isLabel =
                  (node.parent().is(Kind.CASE) && node.role() == Role.TEST)
                      || (node.role() == Role.RIGHT && node.parent().text().matches("===?"));
              Op label = isLabel ? flow.lowered(node).valueOf(node) : null;
              if (label != null) {
                handled.addAll(flow.frames.cell(label).atoms());
              }
            });
    handled.removeIf(
        atom -> !(atom instanceof Known known && known.type() instanceof Type.Literal));
    for (Obj obj : List.copyOf(flow.net.objects())) {
      PropertySlot tag = obj.at.is(Kind.OBJECT) ? obj.defined("type") : null;
      if (tag != null && tag.stored.atoms().stream().anyMatch(handled::contains)) {
        flow.net.add(actions, obj);
      }
    }
  }

  /** {@code createSelector([a, b], combine)}, and the same without the brackets. */
  private void selector(Op op, Frame frame, Cell result) {
    List<Op> inputs = new ArrayList<>(op.arguments());
    Op combiner = inputs.remove(inputs.size() - 1);
    if (!inputs.isEmpty() && inputs.get(0).is(Code.NEW_ARRAY)) {
      inputs = inputs.get(0).operands();
    }
    Cell state = root(op.node());
    Cell extra = flow.net.cell(op.node(), Cell.Holder.ELEMENT, "");
    Cell[] selected =
        inputs.stream()
            .map(it -> flow.calls.invoke(flow.frames.cell(frame, it), op, state, extra))
            .toArray(Cell[]::new);
    Type combined = variable(flow.calls.invoke(flow.frames.cell(frame, combiner), op, selected));
    List<Parameter> parameters =
        List.of(
            Parameter.of("state", variable(state)),
            new Parameter("argument", variable(extra), true, false));
    flow.emitter.emit(Types.function(new Signature(List.of(), null, parameters, combined)), result);
  }
}
