package typeshift.internal.parse;

import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where JavaScript allows each statement, and which variables need a value. */
final class StatementRules {
  private StatementRules() {}

  static void check(Node node, Allowances place) {
    switch (node.kind()) {
      case WITH -> {
        if (place.strict()) {
          throw new Refusal("`with` is not allowed in strict code", node);
        }
      }
      case CLASS_DECLARATION -> requireBlock(node);
      case FUNCTION_DECLARATION -> {
        if (place.strict() || !Scope.isPlainFunction(node) || !isSloppyPosition(node)) {
          requireBlock(node);
        }
      }
      case VARIABLES -> checkVariables(node, place);
      default -> {}
    }
  }

  private static void requireBlock(Node declaration) {
    Role role = declaration.role();
    if (role == Role.BODY || role == Role.THEN || role == Role.ELSE) {
      throw new Refusal("this declaration needs a block around it", declaration);
    }
  }

  // Sloppy code allows a function as a branch of `if`, or behind labels in a list of statements.
  private static boolean isSloppyPosition(Node function) {
    Node statement = function;
    while (statement.parent().is(Kind.LABELLED)) {
      statement = statement.parent();
    }
    return function.parent().is(Kind.IF) || statement.role() == Role.ITEM;
  }

  private static void checkVariables(Node variables, Allowances place) {
    String keyword = variables.text();
    if (!keyword.equals("var")) {
      requireBlock(variables);
    }
    for (Node declarator : variables.children()) {
      boolean pattern = AssignmentTargets.isPattern(declarator.child(Role.TARGET));
      boolean hasValue = declarator.find(Role.VALUE) != null;
      if (keyword.endsWith("using") && (pattern || variables.parent().is(Kind.FOR_IN))) {
        throw new Refusal("`using` cannot declare a pattern, or a key of `for...in`", declarator);
      }
      if (variables.role() == Role.TARGET) {
        boolean tolerated =
            variables.parent().is(Kind.FOR_IN)
                && keyword.equals("var")
                && !pattern
                && !place.strict();
        if (hasValue && !tolerated) {
          throw new Refusal("the variable of this loop cannot have a value", declarator);
        }
      } else if (!hasValue && (pattern || !(keyword.equals("var") || keyword.equals("let")))) {
        throw new Refusal((pattern ? "a pattern" : "a constant") + " needs a value", declarator);
      }
    }
  }
}
