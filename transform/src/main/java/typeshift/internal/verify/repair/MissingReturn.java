package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A function can end without the result that the plan gave it: the result allows that. */
final class MissingReturn implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2355, 2366, 2534, 2847);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node function = ImplicitAny.functionAt(fault.node());
    Holder result = function == null ? null : Holder.ofResult(function, scene);
    if (result != null) {
      if (fault.code() == 2366) {
        fixes.add(result.as(Types.union(result.type(), Type.Primitive.UNDEFINED)));
      }
      fixes.add(result.as(Types.union(scene.present(result.type()), Type.Primitive.VOID)));
    }
    if (function != null && scene.written(Slot.result(function)) != null) {
      fixes.add(Fix.slot(new Choice.Annotate(Slot.result(function), null)));
    }
  }

  @Override
  public boolean mendsInsertedText() {
    return true;
  }
}
