package typeshift.internal.infer.effects;

import java.util.Locale;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What the test of a branch allows a value to be. */
final class Outcomes {
  private Outcomes() {}

  static boolean isNullish(Type type) {
    return type == Type.Primitive.NULL
        || type == Type.Primitive.UNDEFINED
        || type == Type.Primitive.VOID;
  }

  /** Whether some value of the type gets into the branch. An unknown one is taken to exist. */
  static boolean mayPass(Type type, Test test) {
    return Types.alternatives(type).stream().anyMatch(member -> mayGive(member, test));
  }

  static boolean mayBeTruthy(Type type, boolean truthy) {
    return mayPass(type, new Test(Test.Form.TRUTHY, truthy, "", null));
  }

  private static boolean mayGive(Type type, Test test) {
    Type base = type instanceof Type.Literal literal ? literal.base() : type;
    boolean isVague = type == Type.Primitive.UNKNOWN || type instanceof Type.Variable;
    return switch (test.form()) {
      case TRUTHY -> {
        if (type instanceof Type.Literal literal) {
          boolean isFalsy =
              literal.value().equals(literal.base() == Type.Primitive.STRING ? "" : "false")
                  || (literal.base() == Type.Primitive.NUMBER && literal.value().equals("0"));
          yield isFalsy != test.holds();
        }
        boolean isObject =
            !isVague && (type == Type.Primitive.OBJECT || !(type instanceof Type.Primitive));
        yield isNullish(type) ? !test.holds() : test.holds() || !isObject;
      }
      case NULLISH -> isNullish(type) == test.holds();
      case TYPEOF -> {
        if (isVague && !test.name().equals("undefined")) {
          yield true;
        }
        String name =
            base instanceof Type.Primitive primitive && base != Type.Primitive.NULL
                ? primitive.name().toLowerCase(Locale.ROOT)
                : "object";
        yield (name.equals("object") && test.name().equals("function"))
            || name.equals(test.name()) == test.holds();
      }
      case EQUALS -> {
        Type other = test.operand().origin().constant();
        boolean isSingle = type instanceof Type.Literal || isNullish(type);
        yield test.holds() ? overlaps(type, other) : !(isSingle && type.equals(other));
      }
      case BUILT_IN, INSTANCE -> !(isNullish(type) && test.holds());
      default -> true;
    };
  }

  /** Whether one value can have both types. */
  static boolean overlaps(Type one, Type other) {
    for (Type left : Types.alternatives(one)) {
      for (Type right : Types.alternatives(other)) {
        if (left.equals(right) || covers(left, right) || covers(right, left)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean covers(Type wide, Type narrow) {
    if (wide == Type.Primitive.UNKNOWN || wide instanceof Type.Variable) {
      return !isNullish(narrow);
    }
    if (wide == Type.Primitive.OBJECT) {
      return !(narrow instanceof Type.Primitive) && !(narrow instanceof Type.Literal);
    }
    return (wide == Type.Primitive.VOID && narrow == Type.Primitive.UNDEFINED)
        || (narrow instanceof Type.Literal literal && literal.base() == wide);
  }

  /** Whether a narrowing stands at the start of a branch, and not in {@code a?.b} or {@code a!}. */
  static boolean isBranch(Op narrow) {
    Node node = narrow.node();
    return !node.is(Kind.NON_NULL)
        && !(node.parent().has(Flag.OPTIONAL)
            && (node.role() == Role.OBJECT || node.role() == Role.CALLEE));
  }
}
