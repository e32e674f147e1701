package typeshift.internal.infer.constraints;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the parameters whose comments the body could not work with. */
final class Misfits {

  private Misfits() {}

  /** A read that comes before any test of the parameter, of a member that the type lacks. */
  static @Nullable Op readAgainst(Type written, Op parameter, Algebra algebra, KnownAtoms knowns) {
    List<Type> options =
        Types.alternatives(algebra.unfold(written)).stream()
            .filter(it -> !Sort.within(knowns.sortOf(it), Sort.NULLISH))
            .toList();
    boolean isPrimitive =
        options.stream().allMatch(it -> Sort.within(knowns.sortOf(it), Sort.PRIMITIVE));
    if (options.isEmpty() || !(isPrimitive || options.size() > Limits.MEMBERS_OF_FAMILY)) {
      return null;
    }
    Deque<Op> pending = new ArrayDeque<>(List.of(parameter));
    for (Op value = pending.poll(); value != null; value = pending.poll()) {
      for (Op user : value.users()) {
        String name = user.name();
        if (user.is(Code.STORE) || user.is(Code.LOAD)) {
          pending.add(user);
        } else if (user.is(Code.READ)
            && user.operand(0) == value
            && name != null
            && user.index() < 0
            && (!isPrimitive || isUsed(user))
            && options.stream().allMatch(it -> algebra.property(it, name) == null)) {
          return user;
        }
      }
    }
    return null;
  }

  /** A read that is only tested may be how the body tells another kind of argument apart. */
  private static boolean isUsed(Op read) {
    Node holder = read.node().parent();
    return read.node().role() != Role.TEST
        && !holder.is(Kind.UNARY)
        && !(holder.is(Kind.BINARY) && holder.text().matches("&&|\\|\\||\\?\\?|[=!]==?"));
  }
}
