package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What a test says about the type of the value that it asks about. */
final class Tests {
  private final Algebra algebra;

  Tests(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The alternatives that can be truthy, or those that can be falsy. */
  Type byTruth(Type type, boolean isTrue) {
    return filter(type, it -> isTrue ? !isAlwaysFalsy(it) : mayBeFalsy(it));
  }

  private static boolean isAlwaysFalsy(Type type) {
    return Kinds.isNullish(type)
        || (type instanceof Type.Literal literal && literal.value().matches("|0|false"));
  }

  private static boolean mayBeFalsy(Type type) {
    return isAlwaysFalsy(type)
        || (type instanceof Type.Primitive
            && type != Type.Primitive.OBJECT
            && type != Type.Primitive.SYMBOL);
  }

  /** The alternatives that equal {@code null} or {@code undefined}, or the others. */
  Type byNothing(Type type, boolean isNull, boolean isStrict, boolean isEqual) {
    return filter(
        type,
        it ->
            isEqual
                == (Kinds.isNullish(it) && (!isStrict || isNull == (it == Type.Primitive.NULL))));
  }

  /** The alternatives for which {@code typeof} gives the name, or the others. */
  Type byTypeof(Type type, String name, boolean isEqual) {
    return filter(type, it -> isEqual == typeofName(it).equals(name));
  }

  /** The alternatives that a guard for the tested type accepts, or the others. */
  Type byGuard(Type type, Type tested, boolean isAccepted) {
    return filter(type, it -> isAccepted == algebra.isAssignable(it, tested));
  }

  private String typeofName(Type type) {
    if (Kinds.widened(type) instanceof Type.Primitive primitive) {
      String name = primitive.name().toLowerCase(Locale.ROOT);
      return name.equals("null") ? "object" : name.equals("void") ? "undefined" : name;
    }
    boolean isFunction =
        !algebra.calls(type).isEmpty()
            || !algebra.constructs(type).isEmpty()
            || Kinds.isGlobal(type, "Function");
    return isFunction ? "function" : "object";
  }

  /** The alternatives of a declared type that an assignment of the value leaves. */
  Type byAssignment(Type declared, Type value) {
    List<Type> given = Types.alternatives(algebra.unfold(value));
    List<Type> held = Types.alternatives(algebra.unfold(declared));
    // Comparing structures is slow, and most values have one of the declared types as it is.
    List<Type> foreign = given.stream().filter(it -> !held.contains(it)).toList();
    boolean hasOneKind = held.stream().filter(it -> !Kinds.isNullish(it)).count() == 1;
    return filter(
        declared,
        it ->
            given.contains(it)
                || foreign.stream()
                    .anyMatch(
                        part ->
                            hasOneKind && !Kinds.isNullish(it) && !Kinds.isNullish(part)
                                || algebra.isAssignable(part, it)));
  }

  /** An alias stays whole unless the test splits it. */
  Type filter(Type type, Predicate<Type> test) {
    List<Type> kept = new ArrayList<>();
    for (Type part : Types.alternatives(type)) {
      List<Type> inner = Types.alternatives(algebra.unfold(part));
      List<Type> passing = inner.stream().filter(test).toList();
      kept.addAll(passing.size() == inner.size() ? List.of(part) : passing);
    }
    return Types.union(kept);
  }
}
