package typeshift.internal.models.react;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Type;

/** Carries what is dispatched through React's {@code useReducer} to the reducer. */
final class ReducerHook {
  private ReducerHook() {}

  /** Gives the result of a call of the hook; false if it is no such call. */
  static boolean call(Flow flow, Op op, Frame frame, Cell result) {
    Node node = op.node();
    boolean isHook =
        node.is(Kind.CALL)
            && node.child(Role.CALLEE).text().equals("useReducer")
            && node.find(Role.TYPE_ARGUMENTS) == null
            && op.arguments().size() >= 2;
    Declaration dispatch = isHook ? flow.library.exportedType("react", "Dispatch") : null;
    if (dispatch == null) {
      return false;
    }
    List<Cell> arguments = op.arguments().stream().map(it -> flow.frames.cell(frame, it)).toList();
    Cell state = flow.net.cell(node);
    Cell actions = flow.net.cell(node, Cell.Holder.ELEMENT, "action");
    flow.net.edge(
        arguments.size() > 2
            ? flow.calls.invoke(arguments.get(2), op, arguments.get(1))
            : arguments.get(1),
        state);
    flow.net.edge(flow.calls.invoke(arguments.get(0), op, state, actions), state);
    Type send = new Type.Named(dispatch, List.of(flow.knowns.variableFor(actions)));
    List<Parameter> pair =
        List.of(Parameter.of("", flow.knowns.variableFor(state)), Parameter.of("", send));
    flow.emitter.emit(new Type.Tuple(pair, false), result);
    return true;
  }
}
