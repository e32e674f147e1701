package typeshift.internal.verify.repair;

import java.util.List;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** What the rules about calls share. */
final class Callees {
  private Callees() {}

  /** The signatures that inference sees on the callee. */
  static List<Signature> signatures(Node call, Scene scene) {
    Type callee = scene.present(scene.solved(call.child(Role.CALLEE)));
    return call.is(Kind.NEW) ? scene.algebra().constructs(callee) : scene.algebra().calls(callee);
  }

  static boolean takes(Signature signature, int count) {
    List<Parameter> parameters = signature.parameters();
    long required = parameters.stream().filter(it -> !it.optional() && !it.rest()).count();
    return count >= required
        && (count <= parameters.size() || parameters.stream().anyMatch(Parameter::rest));
  }

  /** Adds the casts that say that the callee takes just these arguments. */
  static void accept(Node call, Scene scene, List<Fix> fixes) {
    Node callee = call.child(Role.CALLEE);
    Type own = scene.solved(callee);
    Type wanted = new Demands(scene).callable(call);
    if (Expressions.is(callee) && Edits.canCast(callee) && !Scene.isKnown(own)) {
      fixes.add(Fix.cast(callee, wanted));
    }
    Casts.add(callee, own, wanted, scene, fixes);
  }
}
