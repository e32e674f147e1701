package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * A literal has a property that its type lacks: a shape of ours gains it, or the literal is cast.
 */
final class ExcessProperty implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2353, 2561);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node item = fault.node().parent();
    Node literal = item.parent();
    if (!literal.is(Kind.OBJECT)) {
      return;
    }
    Type printed = scene.read(fault.quoted(1), literal);
    Type target = printed != null ? printed : scene.solution().expectedAt(literal);
    Node value = item.is(Kind.PROPERTY) ? item.child(Role.VALUE) : null;
    String name = item.child(Role.KEY).text();
    if (target != null && value != null && !name.isEmpty() && !name.equals("constructor")) {
      Type type = scene.withoutAny(Kinds.widened(scene.solved(value)));
      MissingMember.declare(target, new Property(name, type, true, false, false), scene, fixes);
    }
    if (Scene.isKnown(target)) {
      fixes.add(Fix.cast(literal, scene.withoutAny(target)));
    }
  }
}
