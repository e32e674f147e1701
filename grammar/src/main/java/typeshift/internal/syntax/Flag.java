package typeshift.internal.syntax;

/** A modifier or a mark on a node. */
public enum Flag {
  ASYNC,
  GENERATOR,
  STATIC,
  GETTER,
  SETTER,
  ACCESSOR,
  /** A {@code ?} on a parameter, member or tuple element, or the {@code ?.} of this link. */
  OPTIONAL,
  /** The {@code !} of {@code x!: T}. */
  DEFINITE,
  REST,
  SHORTHAND,
  PREFIX,
  /** {@code for await} and {@code yield*}. */
  DELEGATING,
  DECLARE,
  ABSTRACT,
  READONLY,
  OVERRIDE,
  PUBLIC,
  PROTECTED,
  PRIVATE,
  CONST,
  TYPE_ONLY,
  ASSERTS,
  TYPEOF,
  /** A mapped type's {@code -?}. */
  MINUS_OPTIONAL,
  /** A mapped type's {@code -readonly}. */
  MINUS_READONLY,
  /** On a program or function: its code is strict, by directive or by where it stands. */
  STRICT,
  /** On a program: it has {@code import}, {@code export} or {@code import.meta}. */
  MODULE,
  /** A number or string in a spelling that strict code forbids, such as {@code 010}. */
  LEGACY,
  /** A type parameter's {@code in}. */
  IN,
  /** A type parameter's {@code out}. */
  OUT,
  /** {@code import defer}, as a declaration or a call. */
  DEFERRED;

  /** This flag as a bit of {@link Node}'s flag set. */
  public int bit() {
    return 1 << ordinal();
  }
}
