package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** No overload takes the arguments: the one that tsc marks is asserted to suit the likeliest. */
final class NoOverload implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2769);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    Node value = marked.role() == Role.NAME ? marked.parent() : marked;
    Node call = Expressions.callAt(value);
    List<String> types = fault.quotedNear("is not assignable to");
    if (call == null || value.withParentheses().role() != Role.ARGUMENT) {
      if (types.size() >= 2 && call == null) {
        List<String> lines = List.of("'" + types.get(0) + "' '" + types.get(1) + "'");
        new Mismatch()
            .propose(new Fault(2322, lines, marked, false, null, List.of()), scene, fixes);
      }
    } else if (types.size() >= 2) {
      Type seen = scene.seen(types.get(0), value);
      List<Type> candidates = parameterTypes(call, value.withParentheses(), scene);
      Optional.ofNullable(scene.read(types.get(1), value)).ifPresent(candidates::add);
      Algebra algebra = scene.algebra();
      Type present = scene.present(seen);
      candidates.sort(
          Comparator.comparing(
              type ->
                  algebra.isAssignable(present, type)
                      ? 0
                      : algebra.isComparable(seen, type) ? 1 : 2));
      if (present.equals(seen) && SyntaxQuestions.isMember(call.child(Role.CALLEE), "concat")) {
        Callees.byReceiver(call, scene, fixes);
      }
      for (Type candidate : candidates) {
        Mismatch.repair(value, seen, candidate, fault, scene, fixes);
      }
    }
    if (call != null) {
      Callees.accept(call, scene, fixes);
    }
  }

  private static List<Type> parameterTypes(Node call, Node argument, Scene scene) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    int index = arguments.indexOf(argument);
    Set<Type> found = new LinkedHashSet<>();
    Type expected = scene.solution().expectedAt(argument);
    if (Scene.isKnown(expected)) {
      found.add(expected);
    }
    for (Signature signature : Callees.signatures(call, scene)) {
      Type type = Kinds.parameterAt(signature, index);
      if (Scene.isKnown(type)
          && !Writable.mentionsVariable(type)
          && Callees.takes(signature, arguments.size())) {
        found.add(type);
      }
    }
    return new ArrayList<>(found);
  }
}
