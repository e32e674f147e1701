package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A function or promise is tested although its type says that it is there: it may be missing. */
final class AlwaysDefined implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(1345, 2774, 2801);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node tested = fault.node().is(Kind.NAME) ? fault.node().parent() : fault.node();
    if (!Expressions.is(tested) || !Edits.canCast(tested)) {
      return;
    }
    if (fault.code() == 1345) {
      Casts.admit(tested, Type.Primitive.VOID, new Demands(scene).ofAllUses(tested), scene, fixes);
    }
    Type own = scene.solved(tested);
    if (fault.code() != 1345 && Places.isGlobalFunction(tested, own, scene)) {
      fixes.add(Fix.cast(tested, Types.union(Places.typeOf(tested), Type.Primitive.UNDEFINED)));
    }
    if (fault.code() != 1345 && Scene.isKnown(own) && scene.size(own) <= 8) {
      fixes.add(Fix.cast(tested, Types.union(scene.withoutAny(own), Type.Primitive.UNDEFINED)));
    }
    fixes.add(Fix.cast(tested, Type.Primitive.UNKNOWN));
  }
}
