package typeshift.internal.plan.naming;

import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** How the instances of one of the project's classes get a type with a name. */
public enum ClassForm {
  /** A class that has a name of its own. */
  NATIVE,
  /** A function declared at the top level, which merges with a {@code declare class}. */
  DECLARED,
  /** Any other: an interface for the instances, and one for the constructor. */
  INTERFACES;

  /** The form of a class node or of a constructor function. */
  public static ClassForm of(Node node) {
    if (node.find(Role.NAME) == null) {
      return INTERFACES;
    }
    if (node.kind().isClass()) {
      return NATIVE;
    }
    return node.is(Kind.FUNCTION_DECLARATION) && SyntaxQuestions.isTopLevel(node)
        ? DECLARED
        : INTERFACES;
  }
}
