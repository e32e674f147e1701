package typeshift.internal.observed;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import typeshift.internal.types.Type;

/** The values of which a recording holds nothing but the kind. */
public enum SeenKind {
  STRING,
  NUMBER,
  BIGINT,
  BOOLEAN,
  SYMBOL,
  FUNCTION,
  NULL,
  UNDEFINED,
  /** A value that could not be looked at without running code: a proxy, or a getter's. */
  HIDDEN,
  /** No value: the object lacked the property. */
  ABSENT;

  /** How the format and the messages spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Null unless it is the kind of a primitive. */
  public Type.@Nullable Primitive primitive() {
    return this == FUNCTION || this == HIDDEN || this == ABSENT
        ? null
        : Type.Primitive.valueOf(name());
  }
}
