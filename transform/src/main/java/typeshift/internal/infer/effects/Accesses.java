package typeshift.internal.infer.effects;

import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.ir.Names;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reads the syntax around the names of one root. */
record Accesses(Traces traces, TrackedObject root) {
  static Node outer(Node node) {
    Node outer = node;
    while (outer.parent().is(Kind.PARENTHESIZED)
        || outer.parent().is(Kind.NON_NULL)
        || (Names.isLooseCast(outer.parent())
            && outer.parent().parent().parent().is(Kind.MEMBER))) {
      outer = outer.parent();
    }
    return outer;
  }

  /** The step that the member access around an expression takes. */
  @Nullable String stepFrom(Node expression) {
    Node node = outer(expression);
    Node access = node.parent();
    if (node.role() != Role.OBJECT || !(access.is(Kind.MEMBER) || access.is(Kind.INDEX))) {
      return null;
    }
    for (ObjectUse use : root.uses) {
      if (use.op().node() == access
          && !use.isWhole()
          && !use.path().isEmpty()
          && use.operand() == 0) {
        return use.path().last();
      }
    }
    return access.is(Kind.MEMBER) ? access.text() : AccessPath.EACH;
  }

  /** Whether a statement only hands the object to a built-in that changes it, whatever its type. */
  static boolean isOnlyTarget(Node argument) {
    Node call = argument.parent();
    return call.is(Kind.CALL)
        && call.parent().is(Kind.EXPRESSION_STATEMENT)
        && call.find(Role.ARGUMENT) == argument
        && call.child(Role.CALLEE)
            .source()
            .matches(
                "Object\\.(assign|definePropert(y|ies)|freeze|seal)|Reflect\\.(set|d\\w+Property)");
  }

  boolean isSplitByAuthor(Node subject) {
    Symbol symbol = subject.is(Kind.IDENTIFIER) ? traces.index.program.symbolOf(subject) : null;
    Node declarator = symbol == null ? subject : symbol.declaration().parent();
    Node type = declarator.is(Kind.DECLARATOR) ? declarator.find(Role.TYPE) : null;
    Node value = declarator.find(Role.VALUE);
    return type != null && value != null && value.is(Kind.IDENTIFIER) && !type.text().equals("any");
  }
}
