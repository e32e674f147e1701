package typeshift.internal.types;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds intersections, simplified as far as is possible without looking into declarations. */
public final class Intersections {
  private static final Type EMPTY = new Type.Structure(Members.NONE);
  private static final int MAX_ALTERNATIVES = 256;

  private Intersections() {}

  /** The flat intersection, distributed over unions, and {@code never} where primitives clash. */
  public static Type of(List<Type> members) {
    long size = 1;
    for (Type member : members) {
      size = Math.min(size * Types.alternatives(member).size(), Integer.MAX_VALUE);
    }
    if (size > MAX_ALTERNATIVES && members.stream().noneMatch(Intersections::isAllPrimitive)) {
      return new Type.Intersection(List.copyOf(members));
    }
    Type result = Type.Primitive.UNKNOWN;
    for (Type member : members) {
      List<Type> products = new ArrayList<>();
      for (Type left : Types.alternatives(result)) {
        for (Type right : Types.alternatives(member)) {
          products.add(both(left, right));
        }
      }
      result = Types.union(products);
    }
    return result;
  }

  private static boolean isAllPrimitive(Type type) {
    return Types.alternatives(type).stream().allMatch(it -> baseOf(it) != null);
  }

  private static Type both(Type left, Type right) {
    if (left == Type.Primitive.ANY || right == Type.Primitive.ANY) {
      return Type.Primitive.ANY;
    }
    Set<Type> parts = new LinkedHashSet<>(partsOf(left));
    parts.addAll(partsOf(right));
    parts.remove(Type.Primitive.UNKNOWN);
    Type primitive = null;
    for (Type part : List.copyOf(parts)) {
      Type base = baseOf(part);
      if (base == null) {
        continue;
      }
      if (primitive == null) {
        primitive = part;
      } else if (part == baseOf(primitive)) {
        parts.remove(part);
      } else if (primitive == base) {
        parts.remove(primitive);
        primitive = part;
      } else {
        return Type.Primitive.NEVER;
      }
    }
    boolean nullish = primitive == Type.Primitive.NULL || primitive == Type.Primitive.UNDEFINED;
    if ((nullish && parts.stream().anyMatch(it -> it instanceof Type.Structure))
        || (primitive != null && parts.contains(Type.Primitive.OBJECT))) {
      return Type.Primitive.NEVER;
    }
    if (parts.size() > 1 && parts.stream().noneMatch(Intersections::mayBeNullish)) {
      parts.remove(EMPTY);
    }
    return switch (parts.size()) {
      case 0 -> Type.Primitive.UNKNOWN;
      case 1 -> parts.iterator().next();
      default -> new Type.Intersection(List.copyOf(parts));
    };
  }

  private static boolean mayBeNullish(Type type) {
    return type instanceof Type.Variable
        || Evaluator.isComputed(type)
        || (type instanceof Type.Named it && it.declaration().form() == Declaration.Form.ALIAS);
  }

  static List<Type> partsOf(Type type) {
    return type instanceof Type.Intersection it ? it.members() : List.of(type);
  }

  private static @Nullable Type baseOf(Type type) {
    if (type instanceof Type.Literal literal) {
      return literal.base();
    }
    return type instanceof Type.Primitive primitive
        ? switch (primitive) {
          case ANY, UNKNOWN, NEVER, OBJECT, VOID -> null;
          default -> primitive;
        }
        : null;
  }
}
