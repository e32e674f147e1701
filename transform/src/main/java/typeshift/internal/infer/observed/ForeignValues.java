package typeshift.internal.infer.observed;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Tells the values that a dependency supplies, whose seen shape is their type, from those that come
 * from the project or its callers. In a run of the tests, the latter are fixtures.
 *
 * <pre>db.prepare(sql).get(id);  // a dependency's
 * items.slice(1);           // whatever the caller passed</pre>
 */
final class ForeignValues {
  private static final Set<String> RELAYS = Set.of("call", "apply", "bind");
  private static final List<String> COLLECTIONS = List.of("Map", "Set", "WeakMap", "WeakSet");

  private final Flow flow;
  private final Set<Obj> untyped = new HashSet<>();

  ForeignValues(Flow flow) {
    this.flow = flow;
  }

  /**
   * Notes what is guessed for a value that a dependency gives without a type, and for its parts.
   */
  void enterAt(Cell cell) {
    flow.net.watch(
        cell,
        atom -> {
          if (atom instanceof Obj obj
              && obj.isGuessed()
              && obj.guessedFor == null
              && cell.originOf(obj) == null
              && untyped.add(obj)) {
            flow.heap.eachDefined(obj, slot -> enterAt(slot.stored));
            if (obj.callable != null) {
              enterAt(obj.callable.result);
            }
          }
        });
  }

  /** Whether the call reaches only a dependency, as far as is known by now. */
  boolean comeFrom(Op call) {
    if (!call.is(Code.CALL) && !call.is(Code.CONSTRUCT)) {
      return false;
    }
    List<Atom> callees =
        flow.frames.cell(call.operand(0)).atoms().stream()
            .filter(it -> Sort.meet(it.sort(), Sort.FUNCTION))
            .toList();
    return !callees.isEmpty()
        && callees.stream().allMatch(it -> !(it instanceof Obj function) || isUntyped(function))
        && !handsBack(call);
  }

  /** Whether only a dependency calls the function. */
  boolean arePassedTo(Callable function) {
    return isGivenToUntyped(function)
        || (!function.isPublic
            && !function.sites.isEmpty()
            && function.sites.stream().allMatch(it -> it.isImplied && comeFrom(it.op)));
  }

  /** Whether the function is written as an argument of a dependency that has no types. */
  boolean isGivenToUntyped(Callable function) {
    Node node = function.result.at;
    Op call = node.role() == Role.ARGUMENT ? flow.lowered(node).valueOf(node.parent()) : null;
    return call != null
        && comeFrom(call)
        && !flow.frames.cell(call.operand(0)).objects(Obj.Form.FUNCTION).isEmpty();
  }

  boolean isUntyped(Obj function) {
    return untyped.contains(function);
  }

  /** The language's own methods give what was put into their receiver. */
  private boolean handsBack(Op call) {
    return call.is(Code.CALL)
        && (RELAYS.contains(String.valueOf(call.name()))
            || flow.frames.cell(call.operand(1)).atoms().stream()
                .anyMatch(ForeignValues::isCollection));
  }

  private static boolean isCollection(Atom receiver) {
    return receiver.is(Sort.ARRAY | Sort.STRING)
        || (receiver instanceof Known known
            && COLLECTIONS.stream().anyMatch(name -> KnownAtoms.isGlobal(known.type(), name)));
  }
}
