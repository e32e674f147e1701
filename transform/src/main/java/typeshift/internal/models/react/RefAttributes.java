package typeshift.internal.models.react;

import java.util.Objects;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** React puts the element into the object that a tag is given as its {@code ref}. */
record RefAttributes(Flow flow) {
  void fill(Op tag, Cell props) {
    boolean hasRef =
        tag.node().children(Role.ATTRIBUTE).stream().anyMatch(it -> it.text().equals("ref"));
    Type element =
        hasRef ? ReactRefs.ofTag(String.valueOf(tag.name()), flow.library.names()) : null;
    if (element != null) {
      flow.net.watch(
          props,
          Obj.Form.PLAIN,
          given ->
              flow.net.watch(
                  flow.heap.slot(given, "ref", tag.node()).stored, ref -> fill(ref, element)));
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
