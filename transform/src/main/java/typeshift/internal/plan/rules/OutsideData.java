package typeshift.internal.plan.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.solve.flow.Elements;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Lists the places where data from outside got the type that the program asks of it. */
public final class OutsideData implements Rule {
  @Override
  public void apply(Draft draft) {
    if (Code.isTypeScript(draft.unit().root())) {
      return;
    }
    Set<Node> handlers = new HashSet<>();
    for (Kind kind : List.of(Kind.CALL, Kind.AWAIT, Kind.MEMBER)) {
      for (Node node : draft.nodes(kind)) {
        if ((isAssumed(node, draft) && !isDerived(node, draft))
            || (isRequestBody(node, draft) && handlers.add(node.enclosingFunction()))) {
          draft.report(
              Message.info(
                  "assumed-type",
                  Place.of(node),
                  "this data comes from outside: its type is what the program reads from it,"
                      + " and nothing checks it"));
        }
      }
    }
  }

  private static boolean isAssumed(Node node, Draft draft) {
    return draft.solution().isAssumed(node)
        && !Kinds.saysNothing(draft.solution().typeAt(node))
        && !Elements.isElement(Kinds.present(draft.solution().typeAt(node)));
  }

  private static boolean isDerived(Node node, Draft draft) {
    return !node.children().isEmpty() && isAssumed(node.children().get(0), draft);
  }

  /** Whether the node reads a body whose shape is a type argument of the handler's request. */
  private static boolean isRequestBody(Node node, Draft draft) {
    return Code.isMember(node, "body")
        && draft.solution().typeAt(node.child(Role.OBJECT)) instanceof Type.Named request
        && request.declaration().home() instanceof Declaration.Home.Dependency
        && !Kinds.saysNothing(draft.solution().typeAt(node))
        && request.arguments().contains(draft.solution().typeAt(node));
  }
}
