package typeshift.internal.plan.view;

import java.util.Set;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What the place of an expression asks of its value. */
public final class Usage {
  private static final Set<String> ARITHMETIC =
      Set.of("-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>", "<", ">", "<=", ">=");

  private Usage() {}

  /** Whether tsc refuses null and undefined there. */
  public static boolean needsPresence(Node value) {
    Node parent = value.parent();
    return switch (parent.kind()) {
      case MEMBER, INDEX -> value.role() == Role.KEY || !parent.has(Flag.OPTIONAL);
      case CALL, NEW -> value.role() == Role.CALLEE && !parent.has(Flag.OPTIONAL);
      case BINARY -> ARITHMETIC.contains(parent.text());
      case UNARY -> parent.text().matches("[-~]");
      case DECLARATOR -> !parent.child(Role.TARGET).is(Kind.IDENTIFIER);
      case FOR_OF -> true;
      default -> false;
    };
  }

  /** Whether the code tests the value, other than against a literal that is present. */
  static boolean mayAskForAbsence(Node value) {
    Node parent = value.parent();
    return Code.isTested(value)
        && !(parent.is(Kind.BINARY)
            && parent.text().matches("[!=]==?")
            && parent.children().stream().anyMatch(it -> it.is(Kind.STRING) || it.is(Kind.NUMBER)));
  }
}
