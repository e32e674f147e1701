package typeshift.internal.types;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What tsc would say about types. Primitives, arrays and functions have their library members. */
public interface Algebra {
  /** Replaces variables throughout, and evaluates what that makes evaluable. */
  Type substitute(Type type, Map<Type.Variable, Type> arguments);

  Signature substitute(Signature signature, Map<Type.Variable, Type> arguments);

  /** Unfolds aliases, enums and computed types at the top, in each alternative of a union too. */
  Type unfold(Type type);

  /** The member, own or inherited, with arguments and {@code this} filled in. */
  @Nullable Property property(Type type, String name);

  /** All members, own and inherited, without those that every object or function has. */
  Members members(Type type);

  List<Signature> calls(Type type);

  List<Signature> constructs(Type type);

  /** What an index signature gives for a key of the type string, number or symbol. */
  @Nullable Type indexed(Type type, Type.Primitive key);

  /** What {@code for…of}, or else {@code for await}, gives. */
  @Nullable Type iterated(Type type);

  /** The type as an instance of one of its ancestors, or null if that is no ancestor. */
  Type.@Nullable Named asInstanceOf(Type type, Declaration ancestor);

  /**
   * What the variables must be for each source to fit the pattern at its position, as for the
   * arguments of a generic call. A variable that nothing matches is left out.
   */
  Map<Type.Variable, Type> inferArguments(
      List<Type.Variable> variables, List<Type> sources, List<Type> patterns);

  /** Assignability under {@code strict}. Opaque types are given the benefit of the doubt. */
  boolean isAssignable(Type source, Type target);

  /** An algebra that sees the project's written declarations with what inference found for them. */
  Algebra with(Fillings fillings);

  /** {@link Declaration#body}, with the fillings of this algebra. */
  Type bodyOf(Declaration declaration);

  /** Whether tsc allows a cast from one to the other. */
  boolean isComparable(Type source, Type target);
}
