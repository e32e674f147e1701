package typeshift.internal.plan.view;

import typeshift.internal.types.Type;

/**
 * The type that a variable, parameter, field or result will have, and where it comes from.
 *
 * @param isSure false where inference's type stands in for one that tsc infers
 */
public record Decision(Type type, Source source, boolean isSure) {
  /** Who gives the type. */
  public enum Source {
    /** The plan writes it. */
    PLAN,
    /** The author has. */
    AUTHOR,
    /** tsc infers it, from the value or from the context. */
    TSC,
    /** tsc infers it from the value, which gets a {@code !} or a cast. */
    ASSERTION,
    /** tsc follows each assignment, as it does after {@code let x;}. */
    FLOW
  }

  static Decision write(Type type) {
    return new Decision(type, Source.PLAN, true);
  }

  static Decision keep(Type type) {
    return new Decision(type, Source.AUTHOR, true);
  }

  static Decision leave(Seen seen) {
    return new Decision(seen.type(), Source.TSC, seen.isSure());
  }

  public boolean isPlanned() {
    return source == Source.PLAN;
  }

  /** Whether the type stands in the result's text, so that it is the context of a value. */
  public boolean isDeclared() {
    return source == Source.PLAN || source == Source.AUTHOR;
  }

  Seen seen() {
    return new Seen(type, isSure);
  }
}
