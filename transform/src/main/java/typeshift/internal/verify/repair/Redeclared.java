package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Two declarations of one {@code var} must have one type: all get the one that it needs. */
final class Redeclared implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2403);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node name = fault.node();
    Holder holder = Holder.of(name, scene);
    Type first = scene.read(fault.quoted(1), name);
    Type later = scene.read(fault.quoted(2), name);
    if (holder != null) {
      fixes.add(holder.as(holder.type()));
      if (first != null && later != null) {
        fixes.add(holder.as(Types.union(first, later)));
      }
    }
    if (first != null && Holder.isFree(name.parent(), scene)) {
      fixes.add(Fix.annotate(Slot.value(name.parent()), first));
    }
  }
}
