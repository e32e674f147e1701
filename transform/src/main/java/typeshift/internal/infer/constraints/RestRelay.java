package typeshift.internal.infer.constraints;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Role;

/**
 * A wrapper's rest parameter on its way to the wrapped function. The arguments keep their places,
 * and a callback that was pushed goes last.
 *
 * <pre>(...args) => new Promise((resolve) => { args.push(resolve); method(...args); })</pre>
 *
 * @param from the position of the rest parameter
 */
record RestRelay(Callable wrapper, int from, Cell pushed) {

  /**
   * Null unless the list is a rest parameter, of one copy of a wrapper, that gets one more value
   * and is handed on.
   */
  static @Nullable RestRelay of(Op list, Frame frame, Frames frames) {
    Op rest = list.origin();
    Frame owner = frame;
    while (owner != null && owner.body != rest.body()) {
      owner = owner.parent;
    }
    if (owner == null
        || owner.depth == 0
        || !rest.is(Code.PARAMETER)
        || !rest.node().has(Flag.REST)) {
      return null;
    }
    List<Cell> pushed =
        list.body().ops().stream()
            .filter(
                it ->
                    it.is(Code.CALL) && "push".equals(it.name()) && it.operand(1).origin() == rest)
            .flatMap(it -> it.arguments().stream())
            .map(it -> frames.cell(frame, it))
            .toList();
    Symbol symbol = rest.body().unit().bindings().symbolOf(rest.node().child(Role.TARGET));
    return symbol != null && pushed.size() == 1 && symbol.references().size() == 2
        ? new RestRelay(owner.callable, rest.index(), pushed.get(0))
        : null;
  }
}
