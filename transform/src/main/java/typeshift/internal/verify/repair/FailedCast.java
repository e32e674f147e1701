package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** tsc refuses a cast that typeshift wrote: it goes by way of what the two types share. */
final class FailedCast implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2352);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node value = fault.node();
    Type wanted = scene.written(Slot.cast(value));
    while (wanted == null && value.parent().is(Kind.PARENTHESIZED)) {
      value = value.parent();
      wanted = scene.written(Slot.cast(value));
    }
    boolean isForeseen =
        scene.history().find(Slot.cast(value)) == null && Expressions.isPath(value);
    if (wanted != null && value.role() == Role.CALLEE && value.parent().is(Kind.NEW)) {
      // A constructor function and its type have no signature in common, only that they are
      // functions.
      fixes.add(Fix.cast(value, scene.global("Function"), wanted));
    } else if (wanted != null && isForeseen) {
      // The plan guessed what tsc would ask for here. Without the cast, tsc says it.
      fixes.add(Fix.slot(new Choice.Cast(value, List.of())));
    }
    if (wanted != null) {
      Casts.bridge(value, scene.seen(fault.quoted(0), value), wanted, scene, fixes);
    }
  }

  @Override
  public boolean mendsInsertedText() {
    return true;
  }
}
