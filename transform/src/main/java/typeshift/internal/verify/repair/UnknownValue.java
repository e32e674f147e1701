package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** A value of the type {@code unknown}, such as a caught error, is used: it gets a cast. */
final class UnknownValue implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2571, 18046);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node value = fault.node();
    if (!Expressions.is(value)) {
      return;
    }
    if (value.role() == Role.CALLEE) {
      Callees.byReceiver(value.parent(), scene, fixes);
    }
    Demands demands = new Demands(scene);
    Type unknown = Type.Primitive.UNKNOWN;
    Casts.narrow(value, unknown, type -> demands.suits(value, type), scene, fixes);
    if (isCaught(value, scene)) {
      for (String name : List.of("Error", "NodeJS.ErrnoException")) {
        if (demands.suits(value, scene.global(name))) {
          Casts.add(value, unknown, scene.global(name), scene, fixes);
        }
      }
    }
    Casts.add(value, unknown, demands.of(value), scene, fixes);
  }

  private static boolean isCaught(Node value, Scene scene) {
    Symbol symbol = value.is(Kind.IDENTIFIER) ? scene.program().symbolOf(value) : null;
    return symbol != null && symbol.form() == Symbol.Form.CATCH;
  }
}
