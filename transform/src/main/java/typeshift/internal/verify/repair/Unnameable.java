package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * tsc cannot write the declaration of an export, since what it infers there has no name in this
 * file. No comment silences that, so the type is written out.
 */
final class Unnameable implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2742, 2883, 4023, 4024, 4025, 4029, 4031, 4053, 4055, 4058, 4060, 4082, 7056);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    Node holder =
        marked.is(Kind.IDENTIFIER) || marked.role() == Role.KEY ? marked.parent() : marked;
    Node value = holder.kind().isFunction() ? holder : holder.find(Role.VALUE);
    if (value == null) {
      return;
    }
    if (value.kind().isFunction()) {
      annotate(Slot.result(value), scene.solution().signatureOf(value).result(), fixes);
    } else if (holder.is(Kind.EXPORT_DEFAULT)) {
      fixes.add(Fix.cast(value, scene.solved(value)));
      fixes.add(
          new Fix(Fix.Cost.HATCH, List.of(new Choice.Cast(value, List.of(Type.Primitive.ANY)))));
    } else if (holder.is(Kind.DECLARATOR) || holder.is(Kind.FIELD)) {
      annotate(Slot.value(holder), scene.solved(value), fixes);
    }
  }

  private static void annotate(Slot slot, Type type, List<Fix> fixes) {
    fixes.add(Fix.annotate(slot, type));
    fixes.add(new Fix(Fix.Cost.HATCH, List.of(new Choice.Annotate(slot, Type.Primitive.ANY))));
  }
}
