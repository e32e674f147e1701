package typeshift.internal.models.promises;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.infer.constraints.NewPromises;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Type;

/**
 * Keeps apart the values that are awaited together.
 *
 * <pre>const [rows, count] = await Promise.all([findRows(), countRows()]);</pre>
 */
public final class PromiseModel implements LibraryModel {
  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.calls.add((call, frame, result) -> join(flow, call, frame, result));
  }

  private static boolean join(Flow flow, Op call, Frame frame, Cell result) {
    Node node = call.node();
    if (!joinsLiteral(node, flow)
        || call.arguments().size() != 1
        || !call.arguments().get(0).is(Code.NEW_ARRAY)) {
      return false;
    }
    if (CallSyntax.method(node).equals("race")) {
      race(flow, call, frame, result);
      return true;
    }
    boolean isSettled = CallSyntax.method(node).equals("allSettled");
    List<Parameter> places = new ArrayList<>();
    for (Op element : call.arguments().get(0).operands()) {
      Cell awaited = flow.net.cell(element.node());
      Type given = flow.knowns.variableFor(flow.frames.cell(frame, element));
      flow.emitter.emit(flow.knowns.global("Awaited", given), awaited);
      Type value = flow.knowns.variableFor(awaited);
      places.add(
          Parameter.of("", isSettled ? flow.knowns.global("PromiseSettledResult", value) : value));
    }
    flow.emitter.emit(flow.knowns.global("Promise", new Type.Tuple(places, false)), result);
    return true;
  }

  private static void race(Flow flow, Op call, Frame frame, Cell result) {
    Cell first = flow.net.cell(call.node());
    for (Op element : call.arguments().get(0).operands()) {
      Cell runner = flow.frames.cell(frame, element);
      flow.emitter.await(runner, first);
      flow.net.later(Stage.OPEN, call.node(), () -> endsByTimer(flow, runner, first));
    }
    flow.emitter.emit(flow.knowns.global("Promise", flow.knowns.variableFor(first)), result);
  }

  private static void endsByTimer(Flow flow, Cell runner, Cell first) {
    for (Atom atom : runner.atoms()) {
      if (atom instanceof Known known
          && NewPromises.valueIfUnresolved(known.type(), flow) == Type.Primitive.VOID) {
        flow.net.add(first, flow.net.primitive(Type.Primitive.VOID));
      }
    }
  }

  private static boolean joinsLiteral(Node call, Flow flow) {
    String method = CallSyntax.method(call);
    Node list = method.matches("all|allSettled|race") ? call.find(Role.ARGUMENT) : null;
    return list != null
        && list.is(Kind.ARRAY)
        && !list.children().isEmpty()
        && list.children().stream().noneMatch(it -> it.is(Kind.SPREAD) || it.is(Kind.HOLE))
        && call.find(Role.TYPE_ARGUMENTS) == null
        && flow.program
            .unitOf(call)
            .bindings()
            .isGlobal(call.child(Role.CALLEE).child(Role.OBJECT), "Promise");
  }
}
