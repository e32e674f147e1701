package typeshift.internal.verify.repair;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Chooses the way to assert that an expression has a type. */
final class Casts {
  private static final int LONGEST = 40;

  private Casts() {}

  /** Adds the casts from what tsc sees to the wanted type, from the plain one to the hatch. */
  static void add(Node expression, Type seen, @Nullable Type wanted, Scene scene, List<Fix> fixes) {
    if (!Scene.isKnown(wanted) || !isPossible(expression, wanted)) {
      return;
    }
    Type from = scene.history().uncast(expression, seen);
    if (from == Type.Primitive.NEVER || scene.algebra().isComparable(from, wanted)) {
      fixes.add(Fix.cast(expression, wanted));
    }
    bridge(expression, from, wanted, scene, fixes);
  }

  /** Adds the casts between two types that tsc holds to have too little in common. */
  static void bridge(Node expression, Type from, Type wanted, Scene scene, List<Fix> fixes) {
    Type source = scene.present(from);
    Type target = scene.present(wanted);
    Type solved = scene.solved(expression);
    if (scene.isObject(source) && scene.isObject(target) && !clash(source, target, scene)) {
      Type both = both(source, target);
      if (Writable.size(both) <= LONGEST) {
        fixes.add(Fix.cast(expression, both));
      }
    }
    // tsc has narrowed the value to less than it can be.
    if (solved instanceof Type.Union
        && scene.algebra().isAssignable(from, solved)
        && scene.algebra().isComparable(solved, wanted)) {
      fixes.add(Fix.cast(expression, solved, wanted));
    }
    fixes.add(Fix.cast(expression, Type.Primitive.UNKNOWN, wanted));
  }

  /** Adds a cast to the expression's own type with something more, which tsc always allows. */
  static void extend(Node expression, Type seen, Type more, Scene scene, List<Fix> fixes) {
    Type own = scene.present(seen);
    boolean saysNothing =
        !Scene.isKnown(own) || own == Type.Primitive.OBJECT || own.equals(Types.object(List.of()));
    Type wanted = saysNothing ? more : both(own, more);
    if (isPossible(expression, wanted)) {
      fixes.add(Fix.cast(expression, wanted));
    } else if (isPossible(expression, more)) {
      add(expression, seen, more, scene, fixes);
    }
  }

  static Type both(Type first, Type second) {
    Set<Type> parts = new LinkedHashSet<>();
    for (Type type : List.of(first, second)) {
      parts.addAll(type instanceof Type.Intersection many ? many.members() : List.of(type));
    }
    Map<String, Property> listed = new LinkedHashMap<>();
    for (Type part : List.copyOf(parts)) {
      if (part instanceof Type.Structure plain
          && part.equals(Types.object(plain.members().properties()))) {
        plain.members().properties().forEach(property -> listed.put(property.name(), property));
        parts.remove(part);
      }
    }
    if (!listed.isEmpty() || parts.isEmpty()) {
      parts.add(Types.object(List.copyOf(listed.values())));
    }
    return parts.size() == 1 ? parts.iterator().next() : new Type.Intersection(List.copyOf(parts));
  }

  /** Whether a property has unrelated types in the two, so that no value could be both. */
  private static boolean clash(Type source, Type target, Scene scene) {
    Algebra algebra = scene.algebra();
    for (Property own : algebra.members(source).properties()) {
      Property other = algebra.property(target, own.name());
      if (other != null
          && !scene.isObject(own.type())
          && !algebra.isComparable(own.type(), other.type())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPossible(Node expression, Type wanted) {
    return Expressions.is(expression)
        && Edits.canCast(expression)
        && Writable.size(wanted) <= LONGEST;
  }

  /** Adds casts to the alternatives that pass the test: inference's first, then tsc's own. */
  static boolean narrow(
      Node expression, Type seen, Predicate<Type> test, Scene scene, List<Fix> fixes) {
    int before = fixes.size();
    Type solved = scene.narrow(scene.solved(expression), test);
    Type own = scene.narrow(seen, test);
    // Where both agree, tsc's spelling is the one that is sure to be accepted.
    boolean ownFirst = Scene.isKnown(own) && scene.algebra().isAssignable(own, solved);
    boolean related = scene.algebra().isComparable(seen, solved);
    for (Type type : ownFirst || !related ? List.of(own, solved) : List.of(solved, own)) {
      if (!type.equals(seen)) {
        add(expression, seen, type, scene, fixes);
      }
    }
    return fixes.size() > before;
  }
}
