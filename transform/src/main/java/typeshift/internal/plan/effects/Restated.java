package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Carries a signature that these rules chose to the places that describe the function again. */
final class Restated {
  private Restated() {}

  /** Notes that the function's own header no longer says what inference found. */
  static void note(Node function, Draft draft) {
    draft.restate(function);
    Signature signature = Objects.requireNonNull(draft.restatedSignature(function));
    if (draft.chosen(new Choice.Overloads(function, List.of()))
            instanceof Choice.Overloads overloads
        && overloads.signatures().size() == 1) {
      List<Parameter> all = new ArrayList<>(signature.parameters());
      overloads.signatures().get(0).parameters().stream().skip(all.size()).forEach(all::add);
      draft.choose(
          new Choice.Overloads(
              function,
              List.of(new Signature(signature.typeParameters(), null, all, signature.result()))));
    }
    Node assignment = function.parent();
    Node holder =
        assignment.is(Kind.ASSIGNMENT) ? assignment.child(Role.TARGET).find(Role.OBJECT) : null;
    if (holder != null && SyntaxQuestions.isMember(holder, "prototype")) {
      for (Node constructor : draft.solution().functionsAt(holder.child(Role.OBJECT))) {
        Declaration owner = draft.solution().classOf(constructor);
        if (owner != null) {
          Property method =
              new Property(
                  SyntaxQuestions.nameOf(function), Types.function(signature), false, false, true);
          draft.choose(new Choice.Member(owner, method, false));
        }
      }
    }
    Node constructor = function.is(Kind.CONSTRUCTOR) ? function.parent().parent() : function;
    if (draft.solution().classOf(constructor) instanceof InferredDeclaration made
        && made.valueType() instanceof Type.Structure side
        && side.members().constructs().size() == 1) {
      Members old = side.members();
      Signature construct = old.constructs().get(0);
      Signature restated =
          new Signature(
              construct.typeParameters(), null, signature.parameters(), construct.result());
      made.defineValue(
          new Type.Structure(
              new Members(old.properties(), old.calls(), List.of(restated), old.indexes())));
    }
  }
}
