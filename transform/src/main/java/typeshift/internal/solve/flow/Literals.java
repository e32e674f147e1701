package typeshift.internal.solve.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Op;
import typeshift.internal.solve.net.Atom;
import typeshift.internal.solve.net.Cell;
import typeshift.internal.solve.net.Known;
import typeshift.internal.solve.net.Sort;
import typeshift.internal.types.Type;

/** The names that a computed key can be. */
public final class Literals {
  private Literals() {}

  /** None unless the key only ever holds string literals. */
  public static List<String> namesIn(Cell key) {
    List<String> names = new ArrayList<>();
    for (Atom atom : key.atoms()) {
      String name = nameOf(atom);
      if (name != null) {
        names.add(name);
      } else if (!atom.is(Sort.NULLISH)) {
        return List.of();
      }
    }
    return names;
  }

  static @Nullable String nameOf(Atom key) {
    return key instanceof Known known ? nameOf(known.type()) : null;
  }

  private static @Nullable String nameOf(Type type) {
    return type instanceof Type.Literal literal
            && literal.base() == Type.Primitive.STRING
            && !literal.value().isEmpty()
        ? literal.value()
        : null;
  }

  /** The name in {@code options.key || "name"}, or in a default. */
  static @Nullable String fallbackOf(Op key) {
    Op choice = key.origin();
    Op last = choice.is(Code.PHI) && choice.operands().size() == 2 ? choice.operand(1) : null;
    return last != null && last.is(Code.CONSTANT) ? nameOf(last.constant()) : null;
  }
}
