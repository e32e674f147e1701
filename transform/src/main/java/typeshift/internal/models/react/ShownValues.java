package typeshift.internal.models.react;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Notes the values that React turns into text: a {@code key}, and the children of a tag. */
record ShownValues(Flow flow) {
  void note(Frame frame) {
    for (Op op : frame.body.ops()) {
      for (Node part : op.is(Code.RENDER) ? op.node().children() : List.<Node>of()) {
        if (part.is(Kind.JSX_ATTRIBUTE) && part.text().equals("key")) {
          expect(part.find(Role.VALUE), Type.Primitive.STRING, op, frame);
        } else if (part.is(Kind.JSX_HOLE) && op.name() != null) {
          expect(part, flow.knowns.global("React.ReactNode"), op, frame);
        }
      }
    }
  }

  private void expect(@Nullable Node hole, Type type, Op element, Frame frame) {
    Node expression = hole == null ? null : hole.find(Role.VALUE);
    Op value = expression == null ? null : flow.lowered(expression).valueOf(expression);
    if (value != null && type != Type.Primitive.ANY) {
      flow.frames.cell(frame, value).use(new Use.Expects(element, type, true));
    }
  }
}
