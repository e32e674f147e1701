package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A comparison that tsc holds to be pointless: the tested value is said to be possibly that too.
 */
final class NoOverlap implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2367, 2678);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    if (marked.parent().is(Kind.CASE) && fault.code() == 2678) {
      widen(
          marked.parent().parent().child(Role.VALUE),
          fault.quoted(1),
          marked,
          fault.quoted(0),
          scene,
          fixes);
    } else if (marked.is(Kind.BINARY)) {
      Node left = marked.child(Role.LEFT);
      Node right = marked.child(Role.RIGHT);
      if (left.children().isEmpty() && !left.is(Kind.IDENTIFIER) && !left.is(Kind.THIS)) {
        widen(right, fault.quoted(1), left, fault.quoted(0), scene, fixes);
      } else {
        widen(left, fault.quoted(0), right, fault.quoted(1), scene, fixes);
      }
    }
  }

  private static void widen(
      Node tested, String ownText, Node other, String otherText, Scene scene, List<Fix> fixes) {
    Type own = scene.seen(ownText, tested);
    Type wider = Kinds.widened(Types.union(own, scene.seen(otherText, other)));
    if (Edits.canCast(tested)) {
      if (Scene.isKnown(wider)
          && scene.size(wider) <= 8
          && !Kinds.mentions(wider, NoOverlap::isShunned)) {
        fixes.add(Fix.cast(tested, wider));
      }
      fixes.add(Fix.cast(tested, Type.Primitive.UNKNOWN));
    }
  }

  /** The types of the built-in prototypes, which linters refuse. */
  private static boolean isShunned(Type type) {
    return type == Type.Primitive.ANY
        || Stream.of("Number", "String", "Boolean", "Symbol", "BigInt", "Object", "Function")
            .anyMatch(it -> Kinds.isGlobal(type, it));
  }
}
