package typeshift.internal.verify.repair;

import java.util.List;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Makes the types that the plan wrote on a function agree with the place that it goes to. */
final class Callbacks {
  private Callbacks() {}

  static void conform(Node marked, Type wanted, Fault fault, Scene scene, List<Fix> fixes) {
    Node parent = marked.parent();
    if (parent.is(Kind.ARROW) && marked.role() == Role.BODY) {
      // tsc marks the body, although the written result is what does not suit.
      Type written = scene.written(Slot.result(parent));
      if (written != null
          && !parent.has(Flag.ASYNC)
          && !scene.algebra().isAssignable(written, wanted)) {
        fixes.add(Fix.slot(new Choice.Annotate(Slot.result(parent), null)));
      }
      return;
    }
    // A method cannot be cast, as any other function can.
    List<Signature> calls = scene.algebra().calls(scene.present(wanted));
    if (!parent.is(Kind.METHOD) || marked.role() != Role.KEY || calls.isEmpty()) {
      return;
    }
    Signature expected = calls.get(0);
    List<String> names = fault.quotedNear("Types of parameters");
    List<Node> parameters = SyntaxQuestions.parametersOf(parent);
    for (int i = 0; i < parameters.size(); i++) {
      Node parameter = parameters.get(i);
      Type passed = Kinds.parameterAt(expected, i);
      if (passed == null && !parameter.has(Flag.REST) && Holder.isFree(parameter, scene)) {
        fixes.add(Fix.slot(new Choice.OptionalParameter(parameter)));
      } else if (passed != null
          && names.indexOf(parameter.child(Role.TARGET).text()) == 0
          && Holder.isFree(parameter, scene)) {
        fixes.add(Fix.annotate(Slot.value(parameter), passed));
      }
    }
    if (names.isEmpty() && parent.find(Role.TYPE) == null && Scene.isKnown(expected.result())) {
      fixes.add(Fix.annotate(Slot.result(parent), expected.result()));
    }
  }
}
