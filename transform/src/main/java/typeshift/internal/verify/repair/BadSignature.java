package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * tsc refuses a guard, an assertion or overloads that the plan wrote: the function goes without.
 */
final class BadSignature implements RepairRule {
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
    Node call = Expressions.callAt(marked);
    if (!fault.inserted() && call != null) {
      declareCallee(call, scene, fixes);
    }
  }

  /** A library's assertion needs a declared type on the name that it is called through. */
  private static void declareCallee(Node call, Scene scene, List<Fix> fixes) {
    Node name = call.child(Role.CALLEE);
    while (name.is(Kind.MEMBER)) {
      name = name.child(Role.OBJECT);
    }
    Holder holder = Holder.of(name, scene);
    if (holder != null && Scene.isKnown(holder.type())) {
      fixes.add(holder.as(holder.type()));
    }
    Callees.accept(call, scene, fixes);
  }

  @Override
  public boolean mendsInsertedText() {
    return true;
  }
}
