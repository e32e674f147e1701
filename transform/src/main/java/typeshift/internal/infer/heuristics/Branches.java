package typeshift.internal.infer.heuristics;

import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the properties that only one kind of a caller's object needs.
 *
 * <pre>
 * if (typeof target.on === "function") target.once(name, fn); else target.addEventListener(name, fn);
 * </pre>
 */
final class Branches {

  private Branches() {}

  /**
   * Whether each read is in a branch that is chosen by which methods the object has, or by its tag.
   */
  static boolean isForOneKind(PropertySlot slot) {
    return !slot.reads.isEmpty()
        && slot.reads.stream().map(Op::node).allMatch(Branches::isForOneKind);
  }

  private static boolean isForOneKind(Node read) {
    Node object = read.is(Kind.MEMBER) ? read.child(Role.OBJECT) : read;
    if (object == read || !object.is(Kind.IDENTIFIER)) {
      return false;
    }
    for (Node at = read; !at.is(Kind.PROGRAM); at = at.parent()) {
      boolean isBranch = at.role() == Role.THEN || at.role() == Role.ELSE;
      Node asked = isBranch ? askedMember(at.parent().child(Role.TEST).unparenthesized()) : null;
      if (asked != null
          && asked.child(Role.OBJECT).is(Kind.IDENTIFIER)
          && asked.child(Role.OBJECT).text().equals(object.text())
          && !asked.text().equals(read.text())) {
        return true;
      }
    }
    return false;
  }

  /** The member in {@code typeof it.on === "function"} or {@code it.kind === "leaf"}. */
  private static @Nullable Node askedMember(Node test) {
    if (!test.is(Kind.BINARY)
        || !test.text().matches("===?")
        || !test.child(Role.RIGHT).is(Kind.STRING)) {
      return null;
    }
    Node left = test.child(Role.LEFT);
    boolean asksForMethod = left.is(Kind.UNARY) && test.child(Role.RIGHT).text().equals("function");
    Node member = asksForMethod ? left.child(Role.OPERAND) : left;
    return member.is(Kind.MEMBER) ? member : null;
  }
}
