package typeshift.internal.ir;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a branch knows about a value.
 *
 * @param holds false on the path where the test failed
 * @param name the result of {@code typeof}, a property, or a built-in class
 * @param other the value compared with, the constructor, or the predicate's call
 */
public record Test(Form form, boolean holds, String name, @Nullable Op other) {
  /** The question asked. */
  public enum Form {
    TRUTHY,
    NULLISH,
    TYPEOF,
    /** It is strictly equal to the other. */
    EQUALS,
    /** Its property of that name equals the other, a constant. */
    TAGGED,
    /** It has the property: by {@code in}, {@code hasOwnProperty}, or a truthy read. */
    HAS,
    INSTANCE,
    /** Its tag from {@code Object.prototype.toString} is the name. */
    BUILT_IN,
    /** It is the first argument of the other, a call that returned something truthy. */
    PASSES
  }

  static Test of(Form form) {
    return new Test(form, true, "", null);
  }

  public Test negated() {
    return new Test(form, !holds, name, other);
  }

  /** The other value, for the forms that have one. */
  public Op operand() {
    return Objects.requireNonNull(other);
  }
}
