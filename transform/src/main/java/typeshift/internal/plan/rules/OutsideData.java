package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.DomTypes;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Lists the places where data from outside got the type that the program asks of it. */
public final class OutsideData implements Rule {
  public static final String CODE = "assumed-type";

  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    Set<Node> handlers = new HashSet<>();
    for (Kind kind : List.of(Kind.CALL, Kind.AWAIT, Kind.MEMBER)) {
      for (Node node : draft.nodes(kind)) {
        if ((isAssumed(node, draft) && !isDerived(node, draft))
            || (isRequestBody(node, draft) && handlers.add(node.enclosingFunction()))) {
          report(node, draft);
        }
      }
    }
    draft.nodes(Kind.CATCH).stream()
        .flatMap(it -> it.children().stream())
        .filter(it -> isReadUntested(it, draft))
        .forEach(it -> report(it, draft));
    requiredVariables(draft).forEach(it -> report(it, draft));
  }

  private static void report(Node node, Draft draft) {
    String basis =
        Stream.of(node, node.parent())
                .anyMatch(
                    it ->
                        draft.solution().recorded().contains(it)
                            && (it == node || it.is(Kind.AWAIT)))
            ? "a recorded run saw and the program reads"
            : "the program reads from it";
    String text = "this data comes from outside: its type is what %s, and nothing checks it";
    draft.report(Message.info(CODE, Place.of(node), text.formatted(basis)));
  }

  /** Whether it names a caught value whose properties are read, with no test of its class. */
  private static boolean isReadUntested(Node name, Draft draft) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? draft.unit().bindings().symbolOf(name) : null;
    return symbol != null
        && symbol.references().stream().anyMatch(it -> it.role() == Role.OBJECT)
        && symbol.references().stream().noneMatch(it -> it.parent().text().equals("instanceof"));
  }

  /** The first read of each environment variable that is used as a string, and never tested. */
  private static List<Node> requiredVariables(Draft draft) {
    Map<String, List<Node>> reads = new LinkedHashMap<>();
    for (Node node : draft.nodes(Kind.MEMBER)) {
      Node owner = node.child(Role.OBJECT);
      if (SyntaxQuestions.isMember(owner, "env")
          && draft.unit().bindings().isGlobal(owner.child(Role.OBJECT), "process")) {
        reads.computeIfAbsent(node.text(), name -> new ArrayList<>()).add(node);
      }
    }
    return reads.values().stream()
        .filter(all -> all.stream().noneMatch(SyntaxQuestions::isTested))
        .flatMap(
            all ->
                all.stream()
                    .filter(
                        it ->
                            it.role() == Role.OBJECT
                                || draft.solution().expectedAt(it) == Type.Primitive.STRING)
                    .limit(1))
        .toList();
  }

  private static boolean isAssumed(Node node, Draft draft) {
    return draft.solution().isAssumed(node)
        && !Kinds.saysNothing(draft.solution().typeAt(node))
        && !DomTypes.isElement(Kinds.present(draft.solution().typeAt(node)));
  }

  private static boolean isDerived(Node node, Draft draft) {
    return !node.children().isEmpty() && isAssumed(node.children().get(0), draft);
  }

  /** Whether the node reads a body whose shape is a type argument of the handler's request. */
  private static boolean isRequestBody(Node node, Draft draft) {
    return SyntaxQuestions.isMember(node, "body")
        && draft.solution().typeAt(node.child(Role.OBJECT)) instanceof Type.Named request
        && request.declaration().home() instanceof Declaration.Home.Dependency
        && !Kinds.saysNothing(draft.solution().typeAt(node))
        && request.arguments().contains(draft.solution().typeAt(node));
  }
}
