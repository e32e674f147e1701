package typeshift.internal.solution;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;

/**
 * What a function needs of an object that it is given.
 *
 * @param value has the type of the property; null where only what is inside matters
 */
public record Need(@Nullable Op value, boolean isOptional, Map<String, Need> inside) {
  public static Need ofObject() {
    return new Need(null, false, new LinkedHashMap<>());
  }
}
