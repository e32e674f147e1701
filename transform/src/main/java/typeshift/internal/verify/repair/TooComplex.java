package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Node;

/** tsc gives up on a type in a cast, after a long time in each round: the cast goes. */
final class TooComplex implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2589, 2590, 2859);
  }

  @Override
  public boolean mendsInsertedText() {
    return true;
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node value = fault.node().unparenthesized();
    if (scene.written(Slot.cast(value)) != null) {
      fixes.add(Fix.cast(value));
    } else if (fault.slot() != null) {
      BadAnnotation.propose(fault.slot(), fixes);
    }
  }
}
