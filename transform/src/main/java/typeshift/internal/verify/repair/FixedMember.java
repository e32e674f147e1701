package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A property is deleted that must be there, or assigned although it is read-only. */
final class FixedMember implements RepairRule {
  private static final int READ_ONLY = 2540;

  @Override
  public Set<Integer> codes() {
    return Set.of(READ_ONLY, 2704, 2790);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node access =
        fault.node().role() == Role.KEY ? fault.node().parent() : fault.node().unparenthesized();
    Node object = access.find(Role.OBJECT);
    if (object == null || !Edits.canCast(object)) {
      return;
    }
    Type own = scene.present(scene.solved(object));
    if (fault.code() == 2790 && (own instanceof Type.Named || own instanceof Type.Variable)) {
      fixes.add(Fix.cast(object, scene.global("Partial", own)));
    }
    if (access.is(Kind.MEMBER)) {
      Property known = scene.algebra().property(own, access.text());
      Type type = scene.withoutAny(known != null ? known.type() : Type.Primitive.UNKNOWN);
      Property free = new Property(access.text(), type, fault.code() != READ_ONLY, false, false);
      fixes.add(Fix.cast(object, Types.object(List.of(free))));
    }
  }
}
