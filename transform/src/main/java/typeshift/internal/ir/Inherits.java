package typeshift.internal.ir;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** {@code util.inherits(Child, Parent)}, under whatever module it comes from. */
final class Inherits implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    Node callee = call.callee();
    boolean required =
        callee.is(Kind.CALL) && callee.children(Role.ARGUMENT).stream().anyMatch(Inherits::isName);
    if (call.arguments().size() != 2 || !(isName(callee) || required)) {
      return null;
    }
    Node node = call.node();
    Op function = lowerer.value(callee);
    Op child = lowerer.value(call.arguments().get(0));
    Op parent = lowerer.value(call.arguments().get(1));
    if (!function.origin().is(Code.FUNCTION)) {
      lowerer.graph.emit(Code.CALL, node, function, lowerer.graph.unassigned(node), child, parent);
    }
    lowerer.graph.emit(
        Code.INHERIT,
        node,
        lowerer.read(node, child, "prototype"),
        lowerer.read(node, parent, "prototype"));
    return lowerer.graph.unassigned(node);
  }

  private static boolean isName(Node node) {
    return node.text().equals("inherits");
  }
}
