package typeshift.internal.plan.view;

import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Knows which functions other files can call, by the way that their file exports them. */
final class Exported {
  private static final int STEPS = 4;

  private final Facts facts;

  Exported(Facts facts) {
    this.facts = facts;
  }

  boolean test(Node function) {
    if (function.parent().is(Kind.CLASS_BODY)) {
      return !function.has(Flag.PRIVATE)
          && !function.child(Role.KEY).text().startsWith("#")
          && leaves(function.parent().parent(), STEPS);
    }
    return leaves(function.is(Kind.METHOD) ? function.parent() : function, STEPS);
  }

  /** Whether a declaration or a value reaches an export within some steps. */
  private boolean leaves(Node node, int steps) {
    Node value = node.withParentheses();
    Node parent = value.parent();
    if (steps == 0) {
      return false;
    }
    return switch (parent.kind()) {
      case EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_NAMED, EXPORT_ASSIGNMENT -> true;
      case PROPERTY -> parent.parent().is(Kind.OBJECT) && leaves(parent.parent(), steps);
      case ASSIGNMENT ->
          value.role() == Role.VALUE
              && (facts.isExports(parent.child(Role.TARGET)) || leaves(parent, steps));
      case DECLARATOR ->
          value.role() == Role.VALUE
              && (parent.parent().parent().is(Kind.EXPORT_DECLARATION)
                  || nameLeaves(parent.child(Role.TARGET), steps));
      case PROGRAM -> node.find(Role.NAME) != null && nameLeaves(node.child(Role.NAME), steps);
      default -> false;
    };
  }

  private boolean nameLeaves(Node name, int steps) {
    Symbol symbol = facts.symbolOf(name);
    return symbol != null
        && symbol.owner().is(Kind.PROGRAM)
        && symbol.references().stream().anyMatch(reference -> leaves(reference, steps - 1));
  }
}
