package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** A value that may be null or undefined is used: it gets {@code !}. */
final class PossiblyAbsent implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2531, 2532, 2533, 2721, 2722, 2723, 18047, 18048, 18049);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node value = fault.node();
    if (!Expressions.is(value)) {
      return;
    }
    Type written = scene.written(Slot.cast(value));
    if (written == null) {
      fixes.add(Fix.nonNull(value));
    }
    Type known = written != null ? written : scene.solved(value);
    Casts.add(value, known, scene.present(known), scene, fixes);
  }
}
