package typeshift.internal.models.redux;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Library;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** What Redux's types cannot infer from the calls of its functions. */
final class ReduxTypeArguments {
  private final Library library;
  private final Solution solution;
  private final List<Requirement> found = new ArrayList<>();

  ReduxTypeArguments(Library library, Solution solution) {
    this.library = library;
    this.solution = solution;
  }

  List<Requirement> find() {
    for (Unit unit : library.names().program().units()) {
      if (unit.isMigrated() && unit.syntax().text().contains("redux")) {
        unit.syntax().nodes(Kind.CALL).forEach(this::visit);
      }
    }
    return found;
  }

  private void visit(Node call) {
    switch (call.find(Role.TYPE_ARGUMENTS) == null ? call.child(Role.CALLEE).text() : "") {
      case "useDispatch" -> dispatch(call);
      case "connect" -> call.children(Role.ARGUMENT).forEach(this::mapper);
      case "configureStore" -> {
        call.forEach(this::reducer);
        CallSyntax.members(call.find(Role.ARGUMENT))
            .forEach(
                (name, value) -> {
                  if (name.matches("middleware|enhancers") && value.kind().isFunction()) {
                    found.addAll(Requirement.LeftToTsc.signatureOf(value));
                  }
                });
      }
      default -> {}
    }
  }

  /** Without a type argument, the result takes no thunks. */
  private void dispatch(Node call) {
    if (solution.typeAt(call) instanceof Type.Named it
        && it.declaration().name().equals("ThunkDispatch")) {
      found.add(new Requirement.TypeArguments(call, List.of(it)));
    }
  }

  /** {@code connect} infers its type arguments from these parameters, so it gives them no types. */
  private void mapper(Node function) {
    for (int i = 0; function.kind().isFunction() && i < function.parameters().size(); i++) {
      Node parameter = function.parameters().get(i);
      if (parameter.find(Role.TYPE) == null) {
        found.add(
            new Requirement.Annotation(
                parameter, solution.signatureOf(function).parameters().get(i).type()));
      }
    }
  }

  /** The store passes every action to every reducer, whatever that declares. */
  private void reducer(Node value) {
    List<Node> functions =
        value.is(Kind.IDENTIFIER)
                && value.role() == Role.VALUE
                && value.parent().is(Kind.PROPERTY)
                && isUnderReducer(value.parent())
            ? solution.functionsAt(value)
            : List.of();
    Declaration reducer = library.exportedType("@reduxjs/toolkit", "Reducer");
    Declaration action = library.exportedType("@reduxjs/toolkit", "Action");
    if (functions.size() == 1
        && !functions.get(0).file().dialect().isTypeScript()
        && reducer != null
        && action != null) {
      Type state = solution.signatureOf(functions.get(0)).result();
      found.add(new Requirement.Cast(value, instance(reducer, state, instance(action))));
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
