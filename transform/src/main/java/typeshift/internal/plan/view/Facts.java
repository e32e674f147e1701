package typeshift.internal.plan.view;

import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.Library;
import typeshift.internal.solve.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;

/** What the earlier stages found. */
public record Facts(Program program, Library library, Solution solution) {
  public Algebra algebra() {
    return library.algebra();
  }

  /** The symbol of a node if it is an identifier that some scope declares. */
  public @Nullable Symbol symbolOf(Node node) {
    return node.is(Kind.IDENTIFIER) ? program.symbolOf(node) : null;
  }

  /** Whether the node is an identifier for the global of that name. */
  public boolean isGlobal(Node node, String name) {
    return program.unitOf(node).bindings().isGlobal(node, name);
  }

  /** Whether each type is assignable to the other. */
  public boolean isEquivalent(Type one, Type other) {
    return one.equals(other)
        || (algebra().isAssignable(one, other) && algebra().isAssignable(other, one));
  }
}
