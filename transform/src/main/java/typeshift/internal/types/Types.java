package typeshift.internal.types;

import java.util.ArrayList;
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
    if (members.size() == 1 && !(members.iterator().next() instanceof Type.Union)) {
      return members.iterator().next();
    }
    Set<Type> all = new LinkedHashSet<>(Math.max(8, 2 * members.size()));
    boolean hasLiterals = false;
    for (Type member : members) {
      for (Type option : alternatives(member)) {
        all.add(option);
        hasLiterals |= option instanceof Type.Literal;
      }
    }
    if (all.contains(Type.Primitive.ANY)) {
      return Type.Primitive.ANY;
    }
    if (all.contains(Type.Primitive.UNKNOWN)) {
      return Type.Primitive.UNKNOWN;
    }
    if (hasLiterals && all.containsAll(BOOLEANS)) {
      all.add(Type.Primitive.BOOLEAN);
    }
    if (hasLiterals) {
      all.removeIf(type -> type instanceof Type.Literal literal && all.contains(literal.base()));
    }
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
    List<Type> all = alternatives(type);
    List<Type> kept = new ArrayList<>(all.size());
    for (Type option : all) {
      if (keep.test(option)) {
        kept.add(option);
      }
    }
    return kept.size() == all.size() ? type : union(kept);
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
