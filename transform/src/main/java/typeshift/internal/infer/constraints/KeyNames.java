package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/** The names that a computed key can be. */
public final class KeyNames {
  private KeyNames() {}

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

  public static @Nullable String nameOf(Atom key) {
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
