package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** The code uses a global that nothing declares: it is declared once, for all its uses. */
final class UndeclaredName implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2304, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2868);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node name = fault.node();
    if (name.is(Kind.IDENTIFIER)
        && scene.program().symbolOf(name) == null
        && !scene.isMissingImport(name)) {
      Type solved = scene.solved(name);
      Type type = Scene.isKnown(solved) ? solved : Type.Primitive.ANY;
      fixes.add(Fix.slot(new Choice.Augment(null, Property.of(name.text(), type), name)));
    }
  }
}
