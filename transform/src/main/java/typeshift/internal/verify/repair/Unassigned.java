package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** tsc cannot see that a variable or field gets its value before it is read. */
final class Unassigned implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2454, 2564, 2565);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    if (marked.parent().is(Kind.FIELD) && marked.role() == Role.KEY) {
      fixes.add(Fix.slot(new Choice.Definite(marked.parent())));
      return;
    }
    Symbol symbol = marked.is(Kind.IDENTIFIER) ? scene.program().symbolOf(marked) : null;
    if (symbol != null) {
      Node declarator = symbol.declaration().parent();
      if (Holder.isFree(declarator, scene) && declarator.find(Role.VALUE) == null) {
        fixes.add(Fix.slot(new Choice.Definite(declarator)));
      }
    }
    Node read = marked.is(Kind.NAME) ? marked.parent() : marked;
    if (Expressions.is(read)) {
      fixes.add(Fix.nonNull(read));
    }
  }
}
