package typeshift.internal.infer.constraints;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Hands the props of a JSX element to its component, or to the type of its tag. */
record Rendering(Flow flow, Frame frame) {
  void render(Op op) {
    Cell props = flow.frames.cell(frame, op.operand(op.operands().size() - 1));
    flow.emitter.emit(ofJsx("Element"), flow.frames.cell(frame, op));
    if (op.name() != null) {
      Type attributes = flow.knowns.member(ofJsx("IntrinsicElements"), op.name());
      flow.acceptor.accept(props, attributes == null ? Type.Primitive.ANY : attributes, op);
      fillRef(op, props);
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
    Type type = flow.knowns.global("React.JSX." + name);
    return type == Type.Primitive.ANY ? flow.knowns.global("JSX." + name) : type;
  }

  /** React puts the element into the object that a tag is given as its {@code ref}. */
  private void fillRef(Op op, Cell props) {
    if (op.node().children(Role.ATTRIBUTE).stream().noneMatch(it -> it.text().equals("ref"))) {
      return;
    }
    Type element =
        Stream.of("HTMLElementTagNameMap", "SVGElementTagNameMap")
            .map(flow.knowns::global)
            .filter(Type.Named.class::isInstance)
            .map(tags -> flow.knowns.member(tags, String.valueOf(op.name())))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (element != null) {
      flow.net.watch(
          props,
          Obj.Form.PLAIN,
          given ->
              flow.net.watch(
                  flow.heap.slot(given, "ref", op.node()).stored, ref -> fill(ref, element)));
    }
  }

  private void fill(Atom ref, Type element) {
    if (ref instanceof Known known && known.is(Sort.RECORD)) {
      for (Type.Variable content : flow.knowns.variablesIn(known.type())) {
        flow.emitter.emit(element, Objects.requireNonNull(flow.knowns.cellOf(content)));
      }
    }
  }
}
