package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Node;

/**
 * tsc refuses a guard, an assertion or overloads that the plan wrote: the function goes without.
 */
final class BadSignature implements Rule {
  private static final int OVERLOAD = 2394;

  @Override
  public Set<Integer> codes() {
    return Set.of(1225, 1228, 1229, 1230, OVERLOAD, 2677, 2775, 2776);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    Node function = ImplicitAny.functionAt(marked);
    if (fault.code() == OVERLOAD) {
      if (function != null) {
        fixes.add(Fix.slot(new Choice.Overloads(function, List.of())));
      }
      return;
    }
    List<Node> functions =
        fault.inserted() && function != null
            ? List.of(function)
            : scene.solution().functionsAt(marked);
    fixes.add(new Fix(Fix.Cost.SLOT, functions.stream().<Choice>map(Choice.Plain::new).toList()));
  }

  @Override
  public boolean mendsInsertedText() {
    return true;
  }
}
