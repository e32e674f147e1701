package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Applies precedence to the grammar's flat lists of operands and operators. */
final class OperatorBuilder {
  private static final int RELATIONAL = 8;

  private final TreeBuilder tree;

  OperatorBuilder(TreeBuilder tree) {
    this.tree = tree;
  }

  Node assignment(Phrase phrase) {
    Phrase first = phrase.firstPart();
    Phrase second = first.sibling;
    if (second == null) {
      return tree.build(first);
    }
    if (second.is(ScriptParser.RULE_consequent)) {
      return tree.node(Kind.CONDITIONAL, phrase, Role.TEST, Role.THEN, Role.ELSE);
    }
    if (!second.is(ScriptParser.RULE_assignmentOperator)) {
      return tree.functions.arrow(phrase);
    }
    String operator = second.firstToken().spelling;
    Node target = operator.equals("=") ? tree.patterns.convert(binary(first)) : binary(first);
    Node value = assignment(phrase.lastPart());
    return TreeBuilder.spanning(
        Kind.ASSIGNMENT, operator, target.as(Role.TARGET), value.as(Role.VALUE));
  }

  Node binary(Phrase phrase) {
    Phrase first = phrase.firstPart();
    return first.sibling == null
        ? operand(first)
        : new Climb(first.sibling).from(operand(first), 0);
  }

  /** Precedence climbing: a chain of equals is a loop, and only a tighter operator recurses. */
  private final class Climb {
    private @Nullable Phrase next;

    Climb(Phrase firstOperator) {
      next = firstOperator;
    }

    Node from(Node first, int looser) {
      Node left = first;
      for (Phrase operator = next; operator != null; operator = next) {
        String spelling = operator.firstToken().spelling;
        int precedence = precedence(spelling);
        if (precedence <= looser) {
          break;
        }
        if (operator.is(ScriptParser.RULE_cast)) {
          next = operator.sibling;
          Node type = tree.build(operator.firstPart()).as(Role.TYPE);
          Kind kind = spelling.equals("as") ? Kind.AS : Kind.SATISFIES;
          left = TreeBuilder.spanning(kind, "", left.as(Role.VALUE), type);
        } else {
          next = operator.following().sibling;
          int bound = spelling.equals("**") ? precedence - 1 : precedence;
          Node right = from(operand(operator.following()), bound);
          checkUnambiguous(left, operator.firstToken(), right);
          left =
              TreeBuilder.spanning(Kind.BINARY, spelling, left.as(Role.LEFT), right.as(Role.RIGHT));
        }
      }
      return left;
    }
  }

  private static void checkUnambiguous(Node left, Lexeme operator, Node right) {
    if (operator.is("**") && (left.is(Kind.UNARY) || left.is(Kind.AWAIT))) {
      throw new Refusal("a unary expression before `**` needs parentheses", left);
    }
    if (operator.is("??") && (isAndOr(left) || isAndOr(right))) {
      throw new Refusal("`??` cannot be mixed with `&&` or `||` without parentheses", operator);
    }
  }

  private static boolean isAndOr(Node node) {
    return node.is(Kind.BINARY) && (node.text().equals("&&") || node.text().equals("||"));
  }

  private static int precedence(String operator) {
    return switch (operator) {
      case "??" -> 1;
      case "||" -> 2;
      case "&&" -> 3;
      case "|" -> 4;
      case "^" -> 5;
      case "&" -> 6;
      case "==", "!=", "===", "!==" -> 7;
      case "<<", ">>", ">>>" -> 9;
      case "+", "-" -> 10;
      case "*", "/", "%" -> 11;
      case "**" -> 12;
      default -> RELATIONAL;
    };
  }

  private Node operand(Phrase phrase) {
    Phrase part = phrase.firstPart();
    if (part.sibling == null) {
      return tree.expressions.chain(part);
    }
    List<Phrase> prefixes = new ArrayList<>(2);
    for (; !part.is(ScriptParser.RULE_chain); part = part.following()) {
      prefixes.add(part);
    }
    Node node = tree.expressions.chain(part);
    if (part.sibling != null) {
      String operator = phrase.lastToken().spelling;
      node =
          new Node(
              Kind.UPDATE, node.start(), phrase.to(), operator, 0, List.of(node.as(Role.OPERAND)));
    }
    for (int i = prefixes.size() - 1; i >= 0; i--) {
      node = prefixed(prefixes.get(i), node);
    }
    return node;
  }

  private Node prefixed(Phrase prefix, Node operand) {
    int start = prefix.from();
    int end = operand.end();
    if (prefix.is(ScriptParser.RULE_typeAssertion)) {
      List<Node> children =
          List.of(tree.build(prefix.firstPart()).as(Role.TYPE), operand.as(Role.VALUE));
      return new Node(Kind.AS, start, end, "", Flag.PREFIX.bit(), children);
    }
    String operator = prefix.firstToken().spelling;
    List<Node> children = List.of(operand.as(Role.OPERAND));
    return switch (operator) {
      case "await" -> new Node(Kind.AWAIT, start, end, "", 0, children);
      case "++", "--" -> new Node(Kind.UPDATE, start, end, operator, Flag.PREFIX.bit(), children);
      default -> new Node(Kind.UNARY, start, end, operator, 0, children);
    };
  }
}
