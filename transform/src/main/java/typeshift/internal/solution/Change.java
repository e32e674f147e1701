package typeshift.internal.solution;

import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/**
 * How one property differs from what the object first had. Inference gives the operations their
 * types.
 *
 * @param value has the types of the values that were written, if any reach here
 * @param old has the type that the property had, if it may still have that
 * @param declared the type that a declared effect gives it
 * @param generic the parameter of the function that decides the value
 * @param replaces whether the object's type may have the property with a type that no longer holds
 * @param inside the changes to the object that the property holds
 */
public record Change(
    Presence presence,
    @Nullable Op value,
    @Nullable Op old,
    @Nullable Type declared,
    @Nullable Value generic,
    boolean replaces,
    Delta inside) {

  /** Whether the property is there. */
  public enum Presence {
    ALWAYS,
    SOMETIMES,
    NEVER,
    /** As it was: only something inside it has changed. */
    SAME
  }

  public static Change within(Delta inside) {
    return new Change(Presence.SAME, null, null, null, null, false, inside);
  }

  public Change holding(Delta newInside) {
    return new Change(presence, value, old, declared, generic, replaces, newInside);
  }

  public boolean is(Presence other) {
    return presence == other;
  }
}
