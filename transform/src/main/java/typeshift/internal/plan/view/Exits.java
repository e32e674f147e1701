package typeshift.internal.plan.view;

import java.util.List;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Tells whether control can reach the end of a statement, by its syntax alone. */
final class Exits {
  private Exits() {}

  /** Whether every path through the statement returns, throws or jumps. */
  static boolean isAbrupt(Node statement) {
    return switch (statement.kind()) {
      case RETURN, THROW, BREAK, CONTINUE -> true;
      case BLOCK, CASE -> statement.children(Role.ITEM).stream().anyMatch(Exits::isAbrupt);
      case IF -> isAbrupt(statement.child(Role.THEN)) && isAbrupt(statement, Role.ELSE);
      case TRY ->
          isAbrupt(statement, Role.FINALIZER)
              || (isAbrupt(statement.child(Role.BODY))
                  && (statement.find(Role.HANDLER) == null || isAbrupt(statement, Role.HANDLER)));
      case CATCH -> isAbrupt(statement.child(Role.BODY));
      case WHILE, FOR, DO_WHILE -> isEndless(statement) && !breaks(statement);
      case SWITCH -> {
        List<Node> cases = statement.children(Role.ITEM);
        yield cases.stream().anyMatch(it -> it.find(Role.TEST) == null)
            && isAbrupt(cases.get(cases.size() - 1))
            && !breaks(statement);
      }
      default -> false;
    };
  }

  private static boolean isAbrupt(Node statement, Role part) {
    Node inner = statement.find(part);
    return inner != null && isAbrupt(inner);
  }

  private static boolean isEndless(Node loop) {
    Node test = loop.find(Role.TEST);
    return test == null || (test.is(Kind.BOOLEAN) && test.text().equals("true"));
  }

  /** Whether a {@code break} leaves the loop or switch. */
  private static boolean breaks(Node statement) {
    boolean[] found = {false};
    statement.walk(
        node -> {
          found[0] |= node.is(Kind.BREAK);
          return node.equals(statement) || !(node.kind().isFunction() || takesBreak(node));
        });
    return found[0];
  }

  private static boolean takesBreak(Node node) {
    return switch (node.kind()) {
      case WHILE, DO_WHILE, FOR, FOR_IN, FOR_OF, SWITCH -> true;
      default -> false;
    };
  }
}
