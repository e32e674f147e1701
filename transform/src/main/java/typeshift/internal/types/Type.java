package typeshift.internal.types;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A TypeScript type. Types are values, but for variables and declarations, which compare by
 * identity; every recursive type goes through a {@link Declaration}.
 *
 * <p>The hottest comparisons are written out, since generated ones use method handles.
 */
public sealed interface Type {
  /** The types that are one keyword. */
  enum Primitive implements Type {
    ANY,
    UNKNOWN,
    NEVER,
    VOID,
    UNDEFINED,
    NULL,
    BOOLEAN,
    NUMBER,
    BIGINT,
    STRING,
    SYMBOL,
    OBJECT
  }

  /** One string, number, bigint or boolean; a string's value has no quotes. */
  record Literal(Primitive base, String value) implements Type {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Literal literal
          && base == literal.base
          && value.equals(literal.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /**
   * Made by {@link Types#union}, which keeps it flat and free of repeats. The order of its members
   * is for print, and not for equality.
   */
  final class Union implements Type {
    private final List<Type> members;
    private int hash;
    private int openings = Openings.UNKNOWN;

    public Union(List<Type> members) {
      this.members = members;
    }

    public List<Type> members() {
      return members;
    }

    int openings() {
      if (openings == Openings.UNKNOWN) {
        openings = Openings.of(members);
      }
      return openings;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Union union
              && hashCode() == union.hashCode()
              && (members.equals(union.members)
                  || Set.copyOf(members).equals(Set.copyOf(union.members))));
    }

    @Override
    public int hashCode() {
      if (hash == 0) {
        int sum = 0;
        for (Type member : members) {
          sum += member.hashCode();
        }
        hash = sum;
      }
      return hash;
    }

    @Override
    public String toString() {
      return "Union" + members;
    }
  }

  record Intersection(List<Type> members) implements Type {}

  /** {@code T[]}; also what {@code Array<T>} and {@code ReadonlyArray<T>} resolve to. */
  record ArrayOf(Type element, boolean readonly) implements Type {}

  /** A tuple. An element without a label has an empty name. */
  record Tuple(List<Parameter> elements, boolean readonly) implements Type {}

  /** An object or function type that has no name. */
  record Structure(Members members) implements Type {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Structure structure && members.equals(structure.members);
    }

    @Override
    public int hashCode() {
      return members.hashCode();
    }
  }

  /** An interface, an alias, an enum or the instances of a class. */
  record Named(Declaration declaration, List<Type> arguments) implements Type {

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Named named
          && declaration.equals(named.declaration)
          && arguments.equals(named.arguments);
    }

    @Override
    public int hashCode() {
      return declaration.hashCode() * 31 + (arguments.isEmpty() ? 0 : arguments.hashCode());
    }
  }

  /** {@code typeof X}: a class itself, or a namespace, module, enum, function or variable. */
  record ValueOf(Declaration declaration) implements Type {}

  /** The result {@code x is T}, {@code asserts x is T} or {@code asserts x}. */
  record Guard(String parameter, @Nullable Type type, boolean asserts) implements Type {}

  /** The {@code this} type of a class or interface. */
  record This() implements Type {}

  record KeyOf(Type operand) implements Type {}

  /** {@code T[K]}. */
  record Indexed(Type object, Type key) implements Type {}

  /** {@code { [key in keys as rename]: value }}, with what it does to each member's marks. */
  record Mapped(
      Variable key, Type keys, @Nullable Type rename, Type value, Mark optional, Mark readonly)
      implements Type {
    /** No modifier, {@code +} or {@code -}. */
    public enum Mark {
      KEEP,
      ADD,
      REMOVE
    }
  }

  /**
   * {@code check extends against ? then : otherwise}. Each of the inferred variables stands for an
   * {@code infer} where it occurs in {@code against}.
   */
  record Conditional(Type check, Type against, List<Variable> inferred, Type then, Type otherwise)
      implements Type {}

  /** A template literal type: one more text than holes. */
  record Template(List<String> texts, List<Type> holes) implements Type {}

  /** A type that the algebra cannot evaluate, as its author wrote it. */
  record Opaque(String text) implements Type {}

  /** A type parameter. */
  final class Variable implements Type {
    private final String name;
    private @Nullable Type constraint;
    private @Nullable Type fallback;
    private boolean isHole;

    public Variable(String name) {
      this.name = name;
    }

    /** A variable that stands for a vague written type until inference knows a better one. */
    public static Variable hole(Type vague) {
      Variable hole = new Variable(Spelling.of(vague));
      hole.constraint = vague == Primitive.ANY ? null : vague;
      hole.isHole = true;
      return hole;
    }

    public boolean isHole() {
      return isHole;
    }

    /** Sets the bounds after construction, since they may mention the variable. */
    public void bound(@Nullable Type newConstraint, @Nullable Type newFallback) {
      constraint = newConstraint;
      fallback = newFallback;
    }

    public String name() {
      return name;
    }

    public @Nullable Type constraint() {
      return constraint;
    }

    /** The default argument. */
    public @Nullable Type fallback() {
      return fallback;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
