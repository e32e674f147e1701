package typeshift.internal.plan.effects;

import typeshift.internal.types.Type;

/**
 * An object whose type is to be changed.
 *
 * @param written how its type is spelled there, as {@code T} or {@code typeof user}
 * @param solved what inference knows that to be
 */
record Subject(Type written, Type solved) {
  boolean isGeneric() {
    return written instanceof Type.Variable;
  }
}
