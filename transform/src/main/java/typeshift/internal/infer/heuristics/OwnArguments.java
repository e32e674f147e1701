package typeshift.internal.infer.heuristics;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Keeps what the package passes to its own public functions from becoming what callers must pass,
 * where they never get such an object from it.
 *
 * <pre>
 * export const total = (items) => sum(items, (it) => it.price);  total([{ price: 1, sku: "a" }]);
 * </pre>
 */
final class OwnArguments {
  private final Flow flow;
  private final Set<Obj> outgoing;
  private final Set<Obj> seen = new HashSet<>();

  OwnArguments(Flow flow, Set<Obj> outgoing) {
    this.flow = flow;
    this.outgoing = outgoing;
  }

  void generalize(Cell parameter, Callable owner) {
    loosenLiterals(parameter);
    List<Atom> records = parameter.atoms().stream().filter(it -> it.is(Sort.RECORD)).toList();
    if (records.isEmpty() || !records.stream().allMatch(it -> isOutOfReach(it, parameter))) {
      return;
    }
    List<ForwardSlice.Clue> clues = ForwardSlice.of(parameter, Limits.TIERS_FOR_GUESS).clues();
    if (Contracts.suffice(MemberUses.of(clues), clues)
        && clues.stream().allMatch(it -> it.tier() <= 1)
        && owner.homes.stream().noneMatch(it -> it.is(Obj.Form.INSTANCE))) {
      Obj contract = flow.net.object(Obj.Form.PLAIN, parameter.at);
      contract.guessDepth = 1;
      contract.guessedFor = owner;
      contract.isContract = true;
      flow.net.assuming(
          Basis.of(parameter, Certainty.DEMANDED), () -> flow.net.add(parameter, contract));
    }
  }

  private boolean isOutOfReach(Atom value, Cell parameter) {
    return value instanceof Obj obj
        ? obj.is(Obj.Form.INSTANCE) && obj.original == null && !outgoing.contains(obj)
        : Contracts.isSingleton(value, parameter, flow);
  }

  /** A property that nothing reads is not asked of callers. */
  private void loosenLiterals(Cell cell) {
    for (Atom atom : cell.atoms()) {
      if (atom instanceof Obj obj
          && obj.maker != null
          && isWrittenAsArgument(obj.at)
          && seen.add(obj)) {
        if (obj.entries != null) {
          loosenLiterals(obj.entries.stored);
        }
        for (PropertySlot slot :
            obj.is(Obj.Form.PLAIN) ? obj.slots.values() : List.<PropertySlot>of()) {
          if (slot.isDefined()
              && slot.reads.isEmpty()
              && slot.copiedTo.isEmpty()
              && obj.usedAs == null) {
            slot.optional = true;
          }
          loosenLiterals(slot.stored);
        }
      }
    }
  }

  private static boolean isWrittenAsArgument(Node literal) {
    Node outer = literal.parent();
    return literal.role() == Role.ARGUMENT
        || ((outer.is(Kind.ARRAY) || outer.is(Kind.OBJECT) || outer.is(Kind.PROPERTY))
            && isWrittenAsArgument(outer));
  }
}
