package typeshift.internal.types;

/**
 * A named member. A symbol key is named by its expression in brackets, as {@code
 * [Symbol.iterator]}. The type of an optional one leaves out the {@code undefined} of its absence.
 */
public record Property(String name, Type type, boolean optional, boolean readonly, boolean method) {
  public static Property of(String name, Type type) {
    return new Property(name, type, false, false, false);
  }
}
