package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses the branch of {@code A extends B ? X : Y}. */
final class Conditionals {
  private Conditionals() {}

  /** The alternatives that a conditional type distributes over: a boolean is two. */
  static List<Type> cases(Type type) {
    List<Type> cases = new ArrayList<>();
    for (Type alternative : Types.alternatives(type)) {
      if (alternative == Type.Primitive.BOOLEAN) {
        cases.add(new Type.Literal(Type.Primitive.BOOLEAN, "true"));
        cases.add(new Type.Literal(Type.Primitive.BOOLEAN, "false"));
      } else {
        cases.add(alternative);
      }
    }
    return cases;
  }

  /** The branch, with the substitution applied that gave the two operands; null if it is stuck. */
  static @Nullable Type decide(
      Engine engine, Type.Conditional it, Type check, Type against, Substitution branches) {
    Type source = engine.evaluator.reduce(check);
    if (isOpen(engine, source)) {
      return null;
    }
    Map<Type.Variable, Type> inferred = Inference.run(engine, it.inferred(), check, against);
    Type target = engine.evaluator.reduce(engine.substitute(against, inferred));
    if (target == Type.Primitive.ANY || target == Type.Primitive.UNKNOWN) {
      return branches.with(inferred).apply(it.then());
    }
    if (it.inferred().isEmpty() && isOpen(engine, target)) {
      return null;
    }
    if (source == Type.Primitive.ANY) {
      return Types.union(branches.with(inferred).apply(it.then()), branches.apply(it.otherwise()));
    }
    if (engine.isAssignable(source, target) && meetsBounds(engine, inferred)) {
      return branches.with(inferred).apply(it.then());
    }
    boolean generic = Parts.any(source, Type.Variable.class::isInstance);
    if (generic && Relation.holds(engine, Relation.Mode.POSSIBLE, source, target)) {
      return null;
    }
    return branches.apply(it.otherwise());
  }

  private static boolean isOpen(Engine engine, Type type) {
    return type instanceof Type.Tuple
        ? Parts.of(type).stream().anyMatch(Type.Variable.class::isInstance)
        : engine.evaluator.isStuck(type);
  }

  private static boolean meetsBounds(Engine engine, Map<Type.Variable, Type> inferred) {
    for (Map.Entry<Type.Variable, Type> entry : inferred.entrySet()) {
      Type bound = entry.getKey().constraint();
      if (bound != null && !engine.isAssignable(entry.getValue(), bound)) {
        return false;
      }
    }
    return true;
  }

  /** The likelier branch of a stuck one. */
  static Type guess(Engine engine, Type.Conditional it) {
    if (it.check() instanceof Type.Variable variable && variable.fallback() != null) {
      return engine.substitute(it, Map.of(variable, variable.fallback()));
    }
    // A test against a type named Default… asks whether the argument was left out.
    boolean testsDefault =
        it.against() instanceof Type.Named named
            && named.declaration().name().startsWith("Default");
    if (testsDefault || (saysNothing(it.otherwise()) && it.then() != Type.Primitive.NEVER)) {
      return engine.substitute(it.then(), Algebras.bind(it.inferred(), List.of()));
    }
    return it.otherwise();
  }

  private static boolean saysNothing(Type type) {
    return type == Type.Primitive.NEVER
        || type == Type.Primitive.ANY
        || type == Type.Primitive.UNKNOWN;
  }
}
