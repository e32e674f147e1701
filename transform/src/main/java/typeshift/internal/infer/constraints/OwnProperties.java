package typeshift.internal.infer.constraints;

import java.util.HashSet;
import java.util.Set;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/**
 * Makes an object of its own for a built-in's instance that is given properties, since those belong
 * to this instance and not to its class.
 *
 * <pre>
 * const promise = new Promise(start); promise.cancel = stop;
 * </pre>
 */
record OwnProperties(Network net, KnownAtoms knowns) {
  /** The cell for the call's result, which leads to the operation's own. */
  Cell resultOf(Op call, Cell own) {
    Set<String> names = new HashSet<>();
    collect(call, names);
    if (names.isEmpty()) {
      return own;
    }
    Cell result = net.cell(call.node());
    net.leadsTo(result, own, Sort.ALL);
    net.watch(
        result,
        atom ->
            net.add(own, gains(atom, call, names) ? extension((Known) atom, call) : atom, result));
    return result;
  }

  /** The names that the body writes to the value. */
  private static void collect(Op value, Set<String> names) {
    for (Op user : value.users()) {
      if (user.is(Code.STORE)) {
        collect(user, names);
      } else if (user.is(Code.WRITE) && user.operand(0) == value && user.name() != null) {
        names.add(user.name());
      } else if (user.is(Code.COPY)
          && user.operand(0) == value
          && user.operand(1).is(Code.NEW_OBJECT)) {
        collect(user.operand(1), names);
      }
    }
  }

  private boolean gains(Atom atom, Op call, Set<String> names) {
    return atom instanceof Known known
        && known.type() instanceof Type.Named
        && KnownAtoms.isBuiltIn(known.type())
        && (atom.is(Sort.PROMISE)
            || (call.is(Code.CONSTRUCT)
                && atom.is(Sort.RECORD)
                && !knowns.extendsGlobal(known.type(), "EventTarget")))
        && names.stream().anyMatch(name -> knowns.member(known.type(), name) == null);
  }

  private Obj extension(Known base, Op call) {
    Obj obj = net.instanceOf(base, call.node());
    obj.maker = call;
    return obj;
  }
}
