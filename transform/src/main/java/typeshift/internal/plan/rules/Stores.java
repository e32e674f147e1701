package typeshift.internal.plan.rules;

import java.util.List;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Writes what Redux's types cannot infer from the calls of its functions. */
public final class Stores implements Rule {
  @Override
  public void apply(Draft draft) {
    if (!draft.unit().syntax().text().contains("redux")) {
      return;
    }
    for (Node call : draft.nodes(Kind.CALL)) {
      switch (call.find(Role.TYPE_ARGUMENTS) == null ? call.child(Role.CALLEE).text() : "") {
        case "useDispatch" -> dispatch(call, draft);
        case "connect" -> call.children(Role.ARGUMENT).forEach(it -> mapper(it, draft));
        case "configureStore" -> call.forEach(it -> reducer(it, draft));
        default -> {}
      }
    }
  }

  /** Without a type argument, the result takes no thunks. */
  private static void dispatch(Node call, Draft draft) {
    if (draft.solution().typeAt(call) instanceof Type.Named it
        && it.declaration().name().equals("ThunkDispatch")) {
      draft.annotate(Slot.typeArguments(call), Kinds.tuple(List.of(it)));
    }
  }

  /** {@code connect} infers its type arguments from these parameters, so it gives them no types. */
  private static void mapper(Node function, Draft draft) {
    for (int i = 0; function.kind().isFunction() && i < function.parameters().size(); i++) {
      Node parameter = function.parameters().get(i);
      if (parameter.find(Role.TYPE) == null) {
        draft.annotate(
            Slot.value(parameter),
            draft.solution().signatureOf(function).parameters().get(i).type());
      }
    }
  }

  /** The store passes every action to every reducer, whatever that declares. */
  private static void reducer(Node value, Draft draft) {
    List<Node> functions =
        value.is(Kind.IDENTIFIER)
                && value.role() == Role.VALUE
                && value.parent().is(Kind.PROPERTY)
                && isUnderReducer(value.parent())
            ? draft.solution().functionsAt(value)
            : List.of();
    Declaration reducer = draft.facts().library().exportedType("@reduxjs/toolkit", "Reducer");
    Declaration action = draft.facts().library().exportedType("@reduxjs/toolkit", "Action");
    if (functions.size() == 1
        && !Code.isTypeScript(functions.get(0))
        && reducer != null
        && action != null) {
      Type state = draft.solution().signatureOf(functions.get(0)).result();
      draft.cast(value, instance(reducer, state, instance(action)));
    }
  }

  private static boolean isUnderReducer(Node property) {
    Node outer = property.parent().parent();
    return outer.is(Kind.PROPERTY) && outer.child(Role.KEY).text().equals("reducer");
  }

  private static Type instance(Declaration declaration, Type... arguments) {
    return new Type.Named(
        declaration,
        List.copyOf(Algebras.bind(declaration.typeParameters(), List.of(arguments)).values()));
  }
}
