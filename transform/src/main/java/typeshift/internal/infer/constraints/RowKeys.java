package typeshift.internal.infer.constraints;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the parameter that only names the property to read from each row of a list.
 *
 * <pre>function pluck(rows, key) { return rows.map((row) => row[key]); }</pre>
 */
public final class RowKeys {
  private RowKeys() {}

  /** The first such parameter, if there is one. */
  public static @Nullable Op in(Body body) {
    for (Op parameter : body.parameters().size() > 1 ? body.parameters() : List.<Op>of()) {
      Symbol key = symbolOf(parameter.node().child(Role.TARGET), body);
      if (key != null
          && !key.references().isEmpty()
          && parameter.node().find(Role.VALUE) == null
          && key.references().stream().allMatch(use -> picksFromRow(use, body))) {
        return parameter;
      }
    }
    return null;
  }

  private static boolean picksFromRow(Node use, Body body) {
    Node access = use.parent();
    if (!access.is(Kind.INDEX) || use.role() != Role.KEY || Targets.isAssigned(access)) {
      return false;
    }
    Node row = access.child(Role.OBJECT);
    Symbol symbol = symbolOf(row, body);
    return symbol == null
        ? row.is(Kind.INDEX)
        : body.node().contains(symbol.declaration())
            && body.parameters().stream()
                .noneMatch(it -> it.node() == symbol.declaration().parent());
  }

  private static @Nullable Symbol symbolOf(Node name, Body body) {
    return name.is(Kind.IDENTIFIER) ? body.unit().bindings().symbolOf(name) : null;
  }
}
