package typeshift.internal.infer.constraints;

import java.util.List;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/** Hands the props of a JSX element to its component, or to the type of its tag. */
record Rendering(Flow flow, Frame frame) {
  void render(Op op) {
    Cell props = flow.frames.cell(frame, op.operand(op.operands().size() - 1));
    flow.emitter.emit(ofJsx("Element"), flow.frames.cell(frame, op));
    if (op.name() != null) {
      Type attributes = flow.knowns.member(ofJsx("IntrinsicElements"), op.name());
      flow.acceptor.accept(props, attributes == null ? Type.Primitive.ANY : attributes, op);
      flow.hooks.tags.forEach(listener -> listener.accept(op, props));
      return;
    }
    Cell component = flow.frames.cell(frame, op.operand(0));
    Site call = new Site(op, null, List.of(props), null, flow.net.cell(op.node()), false);
    Site construction = new Site(op, null, List.of(props), null, flow.net.cell(op.node()), true);
    call.result.use(new Use.Expects(op, ofJsx("Element"), false));
    component.use(new Use.Called(op, call));
    flow.net.watch(
        component,
        atom -> {
          if (atom instanceof Obj function && function.is(Obj.Form.FUNCTION)) {
            flow.calls.enter(function, function.at.kind().isClass() ? construction : call);
          } else if (atom instanceof Known known && known.is(Sort.FUNCTION)) {
            boolean isClass = flow.algebra.calls(known.type()).isEmpty();
            flow.libraryCalls.call(known.type(), isClass ? construction : call);
          }
        });
  }

  private Type ofJsx(String name) {
    for (String namespace : flow.hooks.jsxNamespaces) {
      Type type = flow.knowns.global(namespace + "." + name);
      if (type != Type.Primitive.ANY) {
        return type;
      }
    }
    return flow.knowns.global("JSX." + name);
  }
}
