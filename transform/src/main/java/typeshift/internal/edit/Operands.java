package typeshift.internal.edit;

import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where a cast or a {@code !} needs parentheses, inside it or around it. */
final class Operands {
  private Operands() {}

  static boolean canCast(Node expression) {
    if (!canAssert(expression)) {
      return false;
    }
    boolean chainGoesOn = isLinkedTo(expression) && !expression.parent().has(Flag.OPTIONAL);
    return !(chainGoesOn && isOptionalChain(expression));
  }

  /** Whether the node is an expression that an operator can follow at all. */
  static boolean canAssert(Node expression) {
    Node top = expression;
    while (top.parent().is(Kind.MEMBER)) {
      top = top.parent();
    }
    return top.role() != Role.NAME
        && top.role() != Role.SOURCE
        && !expression.parent().is(Kind.EXPORT_NAMED)
        && switch (expression.kind()) {
          case SUPER, SPREAD, HOLE, NAME, ARRAY_PATTERN, OBJECT_PATTERN, DEFAULTED -> false;
          case JSX_TEXT, JSX_HOLE, TEMPLATE_CHUNK -> false;
          case TEMPLATE -> !expression.parent().is(Kind.TAGGED_TEMPLATE);
          default -> true;
        };
  }

  /** Whether the parent reads a member of the node or calls it. */
  static boolean isLinkedTo(Node node) {
    return switch (node.parent().kind()) {
      case MEMBER, INDEX -> node.role() == Role.OBJECT;
      case CALL -> node.role() == Role.CALLEE;
      case NON_NULL -> isLinkedTo(node.parent());
      default -> false;
    };
  }

  static boolean isOptionalChain(Node expression) {
    Node link = expression;
    while (link.is(Kind.MEMBER)
        || link.is(Kind.INDEX)
        || link.is(Kind.CALL)
        || link.is(Kind.NON_NULL)) {
      if (link.has(Flag.OPTIONAL)) {
        return true;
      }
      link = link.children().get(0);
    }
    return false;
  }

  /** Whether the expression needs parentheses before {@code as} or {@code !} follows it. */
  static boolean isLoose(Node expression, boolean beforeBang) {
    return switch (expression.kind()) {
      case BINARY, CONDITIONAL, ASSIGNMENT, SEQUENCE, ARROW, YIELD, AWAIT -> true;
      case UNARY, UPDATE, AS, SATISFIES, JSX_ELEMENT -> beforeBang;
      case NEW -> beforeBang && expression.child(Role.CALLEE).end() == expression.end();
      default -> false;
    };
  }

  /** Whether a cast in the expression's place needs parentheses around it. */
  static boolean bindsTighterThanCast(Node expression) {
    Role role = expression.role();
    return switch (expression.parent().kind()) {
      case MEMBER, INDEX -> role == Role.OBJECT;
      case CALL, NEW, TAGGED_TEMPLATE -> role == Role.CALLEE;
      case UNARY, UPDATE, AWAIT, BINARY, NON_NULL, INSTANTIATION, DECORATOR -> true;
      case ASSIGNMENT, DEFAULTED, FOR_IN, FOR_OF -> role == Role.TARGET;
      case CONDITIONAL -> role == Role.TEST;
      case CLASS_DECLARATION, CLASS_EXPRESSION -> true;
      case SPREAD -> Targets.isAssigned(expression);
      default -> false;
    };
  }

  /** Whether the expression stands in JSX without braces, as a child or an attribute's value. */
  static boolean needsHole(Node expression) {
    return expression.parent().is(Kind.JSX_ATTRIBUTE) || expression.parent().is(Kind.JSX_ELEMENT);
  }

  /** The shorthand property whose value the node is, if there is one. */
  static @Nullable Node shorthandOf(Node node) {
    Node value =
        node.parent().is(Kind.DEFAULTED) && node.role() == Role.TARGET ? node.parent() : node;
    boolean isValue = value.role() == Role.VALUE && value.parent().is(Kind.PROPERTY);
    return isValue && value.parent().has(Flag.SHORTHAND) ? value.parent() : null;
  }
}
