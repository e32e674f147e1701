package typeshift.internal.plan.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Compares what tsc infers from a value with what the program needs of it. */
final class Fit {
  private static final int DEPTH = 5;

  private final Facts facts;

  Fit(Facts facts) {
    this.facts = facts;
  }

  /** Whether an annotation would replace some {@code any}. */
  boolean isLooser(Type seen, Type solved) {
    return solved != Type.Primitive.NEVER
        && !Kinds.saysNothing(solved)
        && Kinds.looseness(seen) > Kinds.looseness(solved);
  }

  /**
   * Whether the seen type falls short of the solved one.
   *
   * @param isFresh whether the value is a literal, which can take a narrower type than it suggests
   */
  boolean lacks(Type seen, Type solved, boolean isFresh) {
    return lacks(seen, solved, isFresh, DEPTH);
  }

  private boolean lacks(Type seen, Type solved, boolean isFresh, int depth) {
    if (seen.equals(solved) || depth == 0) {
      return false;
    }
    if (Kinds.saysNothing(solved)) {
      // An empty array, or a property that starts as null, could never hold anything else.
      return depth < DEPTH && Kinds.present(seen) == Type.Primitive.NEVER;
    }
    if (seen == Type.Primitive.ANY) {
      return solved != Type.Primitive.NEVER;
    }
    List<Type> offered = Types.alternatives(seen);
    for (Type wanted : Types.alternatives(solved)) {
      if (offered.stream().noneMatch(it -> covers(it, wanted, isFresh, depth))) {
        return true;
      }
    }
    return false;
  }

  private boolean covers(Type seen, Type solved, boolean isFresh, int depth) {
    if (seen.equals(solved) || (Kinds.isNullish(solved) && isSameAbsence(seen, solved))) {
      return true;
    }
    Algebra algebra = facts.algebra();
    Type wanted = algebra.unfold(solved);
    if (wanted instanceof Type.Union) {
      return algebra.isAssignable(wanted, seen) && (!isFresh || algebra.isAssignable(seen, wanted));
    }
    if (wanted instanceof Type.Literal) {
      return !isFresh && algebra.isAssignable(wanted, seen);
    }
    if (seen instanceof Type.ArrayOf array) {
      return wanted instanceof Type.ArrayOf other
          ? !lacks(array.element(), other.element(), isFresh, depth - 1)
          : !isFresh && algebra.isAssignable(wanted, seen);
    }
    if (seen instanceof Type.Structure structure && !(wanted instanceof Type.Primitive)) {
      return hasMembers(structure.members(), wanted, isFresh, depth);
    }
    return Kinds.looseness(seen) <= Kinds.looseness(solved) && algebra.isAssignable(solved, seen);
  }

  private static boolean isSameAbsence(Type seen, Type solved) {
    return Kinds.isNullish(seen)
        && (seen == Type.Primitive.NULL) == (solved == Type.Primitive.NULL);
  }

  /** Assignability would not do: {@code {}} passes for a dictionary and for optional members. */
  private boolean hasMembers(Members seen, Type solved, boolean isFresh, int depth) {
    Members wanted = facts.algebra().members(solved);
    if (wanted.indexes().size() > seen.indexes().size()
        || wanted.calls().size() > seen.calls().size()
        || wanted.constructs().size() > seen.constructs().size()
        || (!seen.calls().isEmpty() && arity(wanted.calls()) > arity(seen.calls()))) {
      return false;
    }
    Map<String, Property> own = new HashMap<>();
    seen.properties().forEach(property -> own.put(property.name(), property));
    for (Property property : wanted.properties()) {
      Property given = own.get(property.name());
      if (given == null
          || (property.optional() && !given.optional())
          || lacks(given.type(), property.type(), isFresh, depth - 1)) {
        return false;
      }
    }
    return true;
  }

  private static int arity(List<Signature> signatures) {
    return signatures.stream().mapToInt(it -> it.parameters().size()).max().orElse(0);
  }
}
