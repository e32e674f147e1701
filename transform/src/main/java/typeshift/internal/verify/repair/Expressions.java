package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Questions about where an expression stands. */
final class Expressions {
  private static final Set<String> ARITHMETIC =
      Set.of("-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>");

  private Expressions() {}

  /** Whether the node gives a value, and is no name in a declaration. */
  static boolean is(Node node) {
    return switch (node.kind()) {
      case IDENTIFIER -> !declares(node);
      case THIS, NULL, BOOLEAN, NUMBER, BIGINT, REGEX, TEMPLATE, TAGGED_TEMPLATE -> true;
      case STRING -> node.role() != Role.SOURCE;
      case ARRAY, OBJECT, PARENTHESIZED, MEMBER, INDEX, CALL, NEW, IMPORT_CALL -> true;
      case FUNCTION_EXPRESSION, ARROW, CLASS_EXPRESSION, META_PROPERTY, JSX_ELEMENT -> true;
      case UNARY, UPDATE, BINARY, ASSIGNMENT, CONDITIONAL, SEQUENCE, AWAIT, YIELD -> true;
      case AS, SATISFIES, NON_NULL -> true;
      default -> false;
    };
  }

  private static boolean declares(Node identifier) {
    Kind parent = identifier.parent().kind();
    return identifier.role() == Role.NAME
        ? parent != Kind.JSX_ELEMENT
        : identifier.role() == Role.TARGET
            && (parent == Kind.DECLARATOR || parent == Kind.PARAMETER || parent == Kind.CATCH);
  }

  /** Whether it is a name, or names joined by dots, as {@code typeof} takes. */
  static boolean isPath(Node expression) {
    Node node = expression;
    while (node.is(Kind.MEMBER) && !node.has(Flag.OPTIONAL) && !node.text().startsWith("#")) {
      node = node.child(Role.OBJECT);
    }
    return (node.is(Kind.IDENTIFIER) || node.is(Kind.THIS))
        && expression.source().matches("[\\w$.]+");
  }

  static boolean isArithmetic(Node operation) {
    String operator = operation.text();
    return switch (operation.kind()) {
      case BINARY -> ARITHMETIC.contains(operator);
      case ASSIGNMENT -> ARITHMETIC.contains(operator.substring(0, operator.length() - 1));
      case UPDATE -> true;
      case UNARY -> operator.equals("-") || operator.equals("~");
      default -> false;
    };
  }

  /** Whether the code asks about the value, itself or through a predicate such as {@code isA}. */
  static boolean isTested(Node expression) {
    Node node = expression.withParentheses();
    return SyntaxQuestions.isTested(node)
        || (node.role() == Role.ARGUMENT
            && node.parent().is(Kind.CALL)
            && node.parent().child(Role.CALLEE).text().matches("is[A-Z].*"));
  }

  /** As {@link #isTested}, but for a comparison with something that is there. */
  static boolean isTestedForPresence(Node expression) {
    Node parent = expression.withParentheses().parent();
    boolean isCompared = parent.is(Kind.BINARY) && parent.text().matches("[!=]==?");
    return isCompared
        ? parent.children().stream().anyMatch(SyntaxQuestions::isNothing)
        : isTested(expression);
  }

  /** Whether one branch of a choice is a variable that the code knows may be missing. */
  static boolean choosesTestedValue(Node value, Scene scene) {
    return value.unparenthesized().is(Kind.CONDITIONAL)
        && SyntaxQuestions.outcomes(value).stream()
            .filter(
                it ->
                    it.is(Kind.IDENTIFIER)
                        && !scene.present(scene.solved(it)).equals(scene.solved(it)))
            .map(scene.program()::symbolOf)
            .anyMatch(
                it ->
                    it != null
                        && it.references().stream().anyMatch(Expressions::isTestedForPresence));
  }

  /** Whether the code asks which kind of value it is, and not only whether it is there. */
  static boolean isAskedItsKind(Node expression) {
    Node node = expression.withParentheses();
    Node parent = node.parent();
    return switch (parent.kind()) {
      case UNARY -> parent.text().equals("typeof");
      case BINARY -> parent.text().equals("instanceof") || parent.text().equals("in");
      case CALL -> node.role() == Role.ARGUMENT && isTested(node);
      case MEMBER ->
          isTested(parent) && parent.text().matches("then|type|kind|nodeType|constructor");
      default -> false;
    };
  }

  /** Whether every run of the function that does not throw first evaluates the expression. */
  static boolean isAlwaysReached(Node expression, Node function) {
    Node body = function.is(Kind.PROGRAM) ? function : function.child(Role.BODY);
    Node node = expression;
    for (; !node.equals(body) && !node.parent().equals(body); node = node.parent()) {
      if (node.is(Kind.PROGRAM) || mayBeSkipped(node)) {
        return false;
      }
    }
    int start = node.start();
    return !body.is(Kind.BLOCK) && !body.is(Kind.PROGRAM)
        ? node.equals(body) || !mayBeSkipped(node)
        : body.children().stream()
            .takeWhile(it -> it.start() < start)
            .noneMatch(Expressions::returns);
  }

  static boolean mayBeSkipped(Node node) {
    return switch (node.role()) {
      case THEN, ELSE, HANDLER, UPDATE, BODY -> true;
      case RIGHT -> SyntaxQuestions.isLogical(node.parent());
      default -> node.is(Kind.CASE) || node.has(Flag.OPTIONAL);
    };
  }

  private static boolean returns(Node statement) {
    List<Node> found = new ArrayList<>();
    statement.walk(node -> !node.kind().isFunction() && !(node.is(Kind.RETURN) && found.add(node)));
    return !found.isEmpty();
  }

  /**
   * The call that a node of an error names: tsc marks the callee, its last name, or an argument.
   */
  static @Nullable Node callAt(Node marked) {
    Node node = marked.is(Kind.NAME) ? marked.parent() : marked;
    node = node.withParentheses();
    boolean isPart = node.role() == Role.CALLEE || node.role() == Role.ARGUMENT;
    Node call = isPart ? node.parent() : node;
    return call.is(Kind.CALL) || call.is(Kind.NEW) ? call : null;
  }
}
