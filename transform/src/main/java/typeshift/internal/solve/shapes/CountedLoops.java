package typeshift.internal.solve.shapes;

import typeshift.internal.lower.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Recognises {@code for (let i = 0; i < items.length; i++)}, forwards and backwards. */
final class CountedLoops {
  private CountedLoops() {}

  /** Whether the counter of a loop takes every index of the array that an access indexes. */
  static boolean covers(Op counter, Op access, Index index) {
    Node loop = counter.node();
    Node test = loop.is(Kind.FOR) ? loop.find(Role.TEST) : null;
    Node update = loop.find(Role.UPDATE);
    Node array = access.node().find(Role.OBJECT);
    if (test == null || update == null || array == null || !test.is(Kind.BINARY)) {
      return false;
    }
    Op limit = index.valueOf(test.child(Role.RIGHT));
    Op tested = index.valueOf(test.child(Role.LEFT));
    if (limit == null
        || tested == null
        || !tested.origin().equals(counter)
        || counter.operands().size() != 2
        || !access.body().equals(counter.body())
        || !loop.child(Role.BODY).contains(access.node())
        || !update.contains(counter.operand(1).node())) {
      return false;
    }
    String start = compact(counter.operand(0).origin().node());
    String end = compact(limit.origin().node());
    String length = compact(array) + ".length";
    return compact(update).matches("\\+\\+\\w+|\\w+(\\+\\+|\\+=1)")
        ? test.text().equals("<") && start.equals("0") && end.equals(length)
        : compact(update).matches("--\\w+|\\w+(--|-=1)")
            && test.text().equals(">=")
            && start.equals(length + "-1")
            && end.equals("0");
  }

  private static String compact(Node node) {
    return node.end() - node.start() > 200 ? "" : node.source().replaceAll("\\s", "");
  }
}
