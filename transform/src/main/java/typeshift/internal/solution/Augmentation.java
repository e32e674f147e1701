package typeshift.internal.solution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;

/** Properties that the project puts on a library's objects, or on the global object. */
public record Augmentation(@Nullable Declaration target, List<Property> properties, Node firstUse) {
  /** Whether these are global variables, and not members of an interface. */
  public boolean isGlobal() {
    return target == null;
  }
}
