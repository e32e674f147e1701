package typeshift.internal.verify.repair;

import java.util.List;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Flag;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** An error lies inside a type that the plan wrote, as when a name is not in scope there. */
final class BadAnnotation {
  private BadAnnotation() {}

  /** First the slot goes without; if tsc needs a type there, it becomes {@code any}. */
  static void propose(Slot slot, List<Fix> fixes) {
    if (slot.part() == Slot.Part.CAST) {
      fixes.add(new Fix(Fix.Cost.CAST, List.of(new Choice.Cast(slot.node(), List.of()))));
      return;
    }
    fixes.add(Fix.slot(new Choice.Annotate(slot, null)));
    if (slot.part() != Slot.Part.TYPE_ARGUMENTS) {
      Type any = slot.node().has(Flag.REST) ? Types.array(Type.Primitive.ANY) : Type.Primitive.ANY;
      fixes.add(new Fix(Fix.Cost.HATCH, List.of(new Choice.Annotate(slot, any))));
    }
  }
}
