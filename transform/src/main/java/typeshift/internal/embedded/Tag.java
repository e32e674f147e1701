package typeshift.internal.embedded;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An element of some markup, or an interpolation, which has no name.
 *
 * @param contentStart with {@code contentEnd}, what lies between its tags or braces
 */
record Tag(
    String name,
    int start,
    int contentStart,
    int contentEnd,
    List<Attribute> attributes,
    List<Tag> children) {

  /** An attribute. Its value lies between the quotes, and is empty if it has none. */
  record Attribute(String name, int start, int valueStart, String value, char quote) {
    int valueEnd() {
      return valueStart + value.length();
    }
  }

  @Nullable Attribute find(String attribute) {
    return attributes.stream().filter(it -> it.name().equals(attribute)).findFirst().orElse(null);
  }

  String valueOf(String attribute) {
    Attribute found = find(attribute);
    return found == null ? "" : found.value();
  }
}
