package typeshift.internal.types;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Builds and takes apart types without looking into any declaration. */
public final class Types {
  private static final List<Type> BOOLEANS =
      List.of(
          new Type.Literal(Type.Primitive.BOOLEAN, "true"),
          new Type.Literal(Type.Primitive.BOOLEAN, "false"));

  private Types() {}

  public static Type union(Type... members) {
    return union(List.of(members));
  }

  /** The flat union, without repeats or absorbed literals, with null and undefined last. */
  public static Type union(Collection<? extends Type> members) {
    Set<Type> all = new LinkedHashSet<>();
    members.forEach(member -> all.addAll(alternatives(member)));
    if (all.contains(Type.Primitive.ANY)) {
      return Type.Primitive.ANY;
    }
    if (all.contains(Type.Primitive.UNKNOWN)) {
      return Type.Primitive.UNKNOWN;
    }
    if (all.size() > 1 && all.containsAll(BOOLEANS)) {
      all.add(Type.Primitive.BOOLEAN);
    }
    all.removeIf(type -> type instanceof Type.Literal literal && all.contains(literal.base()));
    for (Type last : List.of(Type.Primitive.NULL, Type.Primitive.UNDEFINED)) {
      if (all.remove(last)) {
        all.add(last);
      }
    }
    return switch (all.size()) {
      case 0 -> Type.Primitive.NEVER;
      case 1 -> all.iterator().next();
      default -> new Type.Union(List.copyOf(all));
    };
  }

  /** The members of a union; none for {@code never}; otherwise the type itself. */
  public static List<Type> alternatives(Type type) {
    if (type instanceof Type.Union union) {
      return union.members();
    }
    return type == Type.Primitive.NEVER ? List.of() : List.of(type);
  }

  /** The alternatives that pass the test. */
  public static Type filter(Type type, Predicate<Type> keep) {
    return union(alternatives(type).stream().filter(keep).toList());
  }

  public static Type function(Signature signature) {
    return new Type.Structure(new Members(List.of(), List.of(signature), List.of(), List.of()));
  }

  public static Type object(List<Property> properties) {
    return new Type.Structure(new Members(properties, List.of(), List.of(), List.of()));
  }

  public static Type array(Type element) {
    return new Type.ArrayOf(element, false);
  }
}
