package typeshift.internal.parse;

import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The words that JavaScript reserves only in some places. */
final class NameRules {
  private NameRules() {}

  static void checkIdentifier(Node identifier, Allowances place) {
    checkWord(identifier, place);
    String name = identifier.text();
    if (name.equals("arguments") && place.reservesArguments()) {
      throw new Refusal(
          "`arguments` is not allowed in a class's field or static block", identifier);
    }
    if (place.strict()
        && (name.equals("eval") || name.equals("arguments"))
        && isWritten(identifier)) {
      throw new Refusal("`" + name + "` cannot be declared or assigned in strict code", identifier);
    }
    if (place.strict() && isDeleted(identifier)) {
      throw new Refusal("a variable cannot be deleted in strict code", identifier);
    }
  }

  /** Checks the text of an identifier or a label. */
  static void checkWord(Node node, Allowances place) {
    String where =
        switch (node.text()) {
          case "await" -> place.reservesAwait() ? "in modules and async functions" : null;
          case "yield" ->
              place.strict() || place.reservesYield() ? "in generators and strict code" : null;
          case "implements",
              "interface",
              "let",
              "package",
              "private",
              "protected",
              "public",
              "static" ->
              place.strict() ? "in strict code" : null;
          default -> null;
        };
    if (where != null) {
      throw new Refusal("`" + node.text() + "` is a reserved word " + where, node);
    }
  }

  private static boolean isWritten(Node identifier) {
    Node use = identifier.withParentheses();
    return AssignmentTargets.isTarget(use)
        || (use.role() == Role.NAME && !use.parent().is(Kind.JSX_ELEMENT));
  }

  private static boolean isDeleted(Node identifier) {
    Node parent = identifier.withParentheses().parent();
    return parent.is(Kind.UNARY) && parent.text().equals("delete");
  }
}
