package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Something is called, or used with {@code new}, whose type does not allow it: it is cast. */
final class NotCallable implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2348, 2349, 2350, 2351, 2679, 2684, 7009);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node call = callOf(fault);
    if (call == null) {
      return;
    }
    Node callee = call.child(Role.CALLEE);
    List<String> printed = fault.quotedNear("ype '");
    boolean namesCallee = fault.code() == 2349 || fault.code() == 2351 || fault.code() == 2348;
    Type seen = scene.seen(namesCallee && !printed.isEmpty() ? printed.get(0) : "", callee);
    Demands demands = new Demands(scene);
    if (fault.code() == 2684 && callee.is(Kind.MEMBER)) {
      Node receiver = callee.child(Role.OBJECT);
      Type wanted = scene.read(fault.quoted(3), receiver);
      Mismatch.repair(receiver, scene.seen(fault.quoted(1), receiver), wanted, fault, scene, fixes);
    } else if (fault.code() != 2684) {
      oneOfSeveral(call, seen, scene, fixes);
      Callees.byReceiver(call, scene, fixes);
      Casts.narrow(callee, seen, type -> demands.suits(callee, type), scene, fixes);
      if (fault.code() != 2349 && fault.code() != 2351) {
        Casts.extend(callee, seen, demands.callable(call), scene, fixes);
      }
    }
    Casts.add(callee, seen, demands.callable(call), scene, fixes);
  }

  private static @Nullable Node callOf(Fault fault) {
    Node marked = fault.node();
    return switch (fault.code()) {
      case 2349, 2351 -> Expressions.callAt(marked);
      case 2684 ->
          marked.role() == Role.OBJECT
              ? Expressions.callAt(marked.parent())
              : marked.is(Kind.CALL) ? marked : Expressions.callAt(marked);
      default -> marked.is(Kind.CALL) || marked.is(Kind.NEW) ? marked : null;
    };
  }

  /**
   * The alternatives of the receiver each have the method, but with signatures that do not join.
   */
  private static void oneOfSeveral(Node call, Type seen, Scene scene, List<Fix> fixes) {
    Node callee = call.child(Role.CALLEE);
    if (!callee.is(Kind.MEMBER) || !(seen instanceof Type.Union)) {
      return;
    }
    Node receiver = callee.child(Role.OBJECT);
    Type all = scene.present(scene.solved(receiver));
    List<Type> parts = Types.alternatives(scene.algebra().unfold(all));
    if (parts.size() > 1 && parts.stream().allMatch(Type.ArrayOf.class::isInstance)) {
      List<Type> elements = parts.stream().map(part -> ((Type.ArrayOf) part).element()).toList();
      Casts.add(receiver, all, Types.array(Types.union(elements)), scene, fixes);
    }
  }
}
