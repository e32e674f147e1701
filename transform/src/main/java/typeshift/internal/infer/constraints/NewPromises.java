package typeshift.internal.infer.constraints;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** What a {@code new Promise} gives if no value is seen to reach its {@code resolve}. */
public final class NewPromises {
  private NewPromises() {}

  /** Null for any other type. */
  public static @Nullable Type valueIfUnresolved(Type type, Flow flow) {
    Cell value =
        KnownAtoms.isGlobal(type, "Promise")
            ? flow.knowns.cellOf(((Type.Named) type).arguments().get(0))
            : null;
    if (value == null || !value.isEmpty() || value.isAssumed || !value.at.is(Kind.NEW)) {
      return null;
    }
    Node executor = value.at.find(Role.ARGUMENT);
    List<Node> parameters =
        executor != null && executor.kind().isFunction() ? executor.parameters() : List.of();
    Node resolve = parameters.isEmpty() ? value.at : parameters.get(0).child(Role.TARGET);
    Symbol symbol = resolve.is(Kind.IDENTIFIER) ? flow.program.symbolOf(resolve) : null;
    if (symbol == null) {
      return Type.Primitive.VOID;
    } else if (symbol.references().isEmpty() && parameters.size() == 2) {
      return Type.Primitive.NEVER;
    }
    // One that is kept is called by code that is not known.
    boolean isKept = symbol.references().stream().anyMatch(it -> it.parent().is(Kind.ASSIGNMENT));
    return isKept ? Type.Primitive.UNKNOWN : Type.Primitive.VOID;
  }
}
