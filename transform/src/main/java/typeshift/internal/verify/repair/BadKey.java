package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A key has a type that no property can be named by: it is cast to the part that can. */
final class BadKey implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2464, 2538);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    Node key = marked.is(Kind.COMPUTED_KEY) ? marked.child(Role.VALUE) : marked;
    if (!Expressions.is(key)) {
      return;
    }
    Type bad = fault.code() == 2538 ? scene.read(fault.quoted(0), key) : null;
    if (bad == null ? fault.code() == 2464 : Kinds.isNullish(bad)) {
      fixes.add(Fix.nonNull(key));
    }
    Type seen = Types.union(scene.solved(key), bad == null ? Type.Primitive.NEVER : bad);
    if (bad == Type.Primitive.SYMBOL && key.parent().is(Kind.INDEX)) {
      Node access = key.parent();
      Node object = access.child(Role.OBJECT);
      Type bySymbol = scene.global("Record", bad, new Demands(scene).valueOf(access));
      Casts.extend(object, scene.solved(object), bySymbol, scene, fixes);
    }
    Type keys = Types.union(Type.Primitive.STRING, Type.Primitive.NUMBER);
    Casts.narrow(key, seen, type -> scene.algebra().isAssignable(type, keys), scene, fixes);
    if (bad != Type.Primitive.SYMBOL && !fault.quoted(0).equals("unique symbol")) {
      Casts.add(key, seen, Type.Primitive.STRING, scene, fixes);
    }
  }
}
