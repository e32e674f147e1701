package typeshift.internal.verify.repair;

import java.util.List;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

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

  /** Adds the cast of a method's receiver that makes the method take these arguments. */
  static void byReceiver(Node call, Scene scene, List<Fix> fixes) {
    Node callee = call.child(Role.CALLEE);
    if (!callee.is(Kind.MEMBER)) {
      return;
    }
    Node receiver = callee.child(Role.OBJECT);
    Type own = scene.present(scene.solved(receiver));
    List<Type> kinds =
        Scene.isKnown(own) ? Types.alternatives(scene.algebra().unfold(own)) : List.of();
    if (callee.text().equals("concat")
        && kinds.stream().allMatch(Type.ArrayOf.class::isInstance)
        && scene.solved(call) instanceof Type.ArrayOf joined) {
      // The result holds what both lists do, and tsc types it by the first.
      Casts.add(receiver, own, scene.withoutAny(joined), scene, fixes);
    } else if (kinds.size() > 1) {
      int count = call.children(Role.ARGUMENT).size();
      Type able = scene.narrow(own, it -> hasMethod(it, callee.text(), count, scene));
      if (!able.equals(own)) {
        Casts.add(receiver, own, able, scene, fixes);
      }
    }
  }

  /** Adds the cast for a callee that stands for all functions, and so takes no argument. */
  static void ofAnyFunction(Node call, Scene scene, List<Fix> fixes) {
    Node callee = call.find(Role.CALLEE);
    boolean isOfList =
        callee != null
            && callee.is(Kind.MEMBER)
            && scene.present(scene.solved(callee.child(Role.OBJECT))) instanceof Type.ArrayOf;
    if (callee != null && !isOfList && Edits.canCast(callee)) {
      Type real = scene.narrow(scene.solved(callee), it -> takesValues(it, scene));
      fixes.add(Fix.cast(callee, Scene.isKnown(real) ? real : new Demands(scene).callable(call)));
    }
  }

  private static boolean takesValues(Type function, Scene scene) {
    return !Kinds.isNullish(function)
        && scene.algebra().calls(function).stream()
            .anyMatch(it -> it.typeAt(0) != Type.Primitive.NEVER);
  }

  private static boolean hasMethod(Type type, String name, int count, Scene scene) {
    Property method = scene.algebra().property(type, name);
    return method != null
        && scene.algebra().calls(method.type()).stream().anyMatch(it -> takes(it, count));
  }

  /** Adds the casts that say that the callee takes just these arguments. */
  static void accept(Node call, Scene scene, List<Fix> fixes) {
    byReceiver(call, scene, fixes);
    Node callee = call.child(Role.CALLEE);
    Type own = scene.solved(callee);
    Type wanted = new Demands(scene).callable(call);
    if (Expressions.is(callee) && Edits.canCast(callee) && !Scene.isKnown(own)) {
      fixes.add(Fix.cast(callee, wanted));
    }
    Casts.add(callee, own, wanted, scene, fixes);
  }
}
