package typeshift.internal.types;

/** A parameter or a tuple element. The type of a rest parameter is the whole array's. */
public record Parameter(String name, Type type, boolean optional, boolean rest) {
  public static Parameter of(String name, Type type) {
    return new Parameter(name, type, false, false);
  }
}
