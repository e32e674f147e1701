package typeshift.internal.review;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Finds the function whose test an assertion relies on. As a type predicate, its result would tell
 * tsc what the assertion does.
 *
 * <pre>{@code if (isText(node)) return (node as Text).value; }</pre>
 */
final class PassedTests {
  /** How far an early exit is looked for above a statement. */
  private static final int STATEMENTS = 8;

  /** The function of the project's, and the parameter that gets the value. */
  record Test(Node function, Node parameter) {}

  private final Facts facts;
  private final Symbol tested;

  private PassedTests(Facts facts, Symbol tested) {
    this.facts = facts;
    this.tested = tested;
  }

  /** The nearest test that the variable has passed, which the value is or is a property of. */
  static @Nullable Test before(Node value, Facts facts) {
    Node name = SlotNames.bare(value);
    name = name.is(Kind.MEMBER) ? SlotNames.bare(name.child(Role.OBJECT)) : name;
    Symbol symbol = name.is(Kind.IDENTIFIER) ? facts.symbolOf(name) : null;
    if (symbol == null) {
      return null;
    }
    PassedTests tests = new PassedTests(facts, symbol);
    Test found = null;
    for (Node at = value;
        found == null && !at.is(Kind.PROGRAM) && !at.kind().isFunction();
        at = at.parent()) {
      found = tests.onTheWayTo(at);
    }
    return found;
  }

  private @Nullable Test onTheWayTo(Node node) {
    Node holder = node.parent();
    Node test = holder.find(Role.TEST);
    if (test != null && (node.role() == Role.THEN || node.role() == Role.ELSE)) {
      return in(test, node.role() == Role.THEN);
    } else if (node.role() == Role.RIGHT && holder.text().matches("&&|\\|\\|")) {
      return in(holder.child(Role.LEFT), holder.text().equals("&&"));
    } else if (!holder.is(Kind.BLOCK)) {
      return null;
    }
    List<Node> statements = holder.children();
    int index = statements.indexOf(node);
    for (int i = index - 1; i >= Math.max(0, index - STATEMENTS); i--) {
      Node exit = statements.get(i);
      Test found =
          exit.is(Kind.IF) && leaves(exit.child(Role.THEN))
              ? in(exit.child(Role.TEST), false)
              : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static boolean leaves(Node statement) {
    List<Node> inner = statement.children();
    return switch (statement.kind()) {
      case RETURN, THROW, CONTINUE, BREAK -> true;
      case BLOCK -> !inner.isEmpty() && leaves(inner.get(inner.size() - 1));
      default -> false;
    };
  }

  /** A test that has passed if the condition has this outcome. */
  private @Nullable Test in(Node condition, boolean outcome) {
    Node node = SlotNames.bare(condition);
    if (node.is(Kind.UNARY) && node.text().equals("!")) {
      return in(node.child(Role.OPERAND), !outcome);
    } else if (node.is(Kind.BINARY) && node.text().equals(outcome ? "&&" : "||")) {
      Test right = in(node.child(Role.RIGHT), outcome);
      return right != null ? right : in(node.child(Role.LEFT), outcome);
    }
    return outcome && node.is(Kind.CALL) ? madeBy(node) : null;
  }

  private @Nullable Test madeBy(Node call) {
    List<Node> functions = facts.solution().functionsAt(call.child(Role.CALLEE));
    List<Node> arguments = call.children(Role.ARGUMENT);
    if (functions.size() != 1 || !functions.get(0).kind().isFunction() || arguments.size() != 1) {
      return null;
    }
    Node function = functions.get(0);
    Node argument = SlotNames.bare(arguments.get(0));
    List<Node> parameters = SyntaxQuestions.parametersOf(function);
    return argument.is(Kind.IDENTIFIER)
            && tested.equals(facts.symbolOf(argument))
            && !parameters.isEmpty()
            && parameters.get(0).child(Role.TARGET).is(Kind.IDENTIFIER)
            && facts.solution().signatureOf(function).result() == Type.Primitive.BOOLEAN
        ? new Test(function, parameters.get(0))
        : null;
  }
}
