package typeshift.internal.dts;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/** Where the declarations and members of one file come from, for their comments and the map. */
final class SlotSources {
  private final Map<String, Node> origins = new HashMap<>();
  private final Map<String, String> descriptions = new HashMap<>();

  /** Remembers the code behind a slot: a name, or a name and a key joined by a dot. */
  void note(String slot, @Nullable Node origin) {
    if (origin != null) {
      origins.putIfAbsent(slot, origin);
    }
  }

  /** Remembers what a tag says of a slot, for one that has no comment of its own. */
  void describe(String slot, String text) {
    if (!text.isEmpty()) {
      descriptions.putIfAbsent(slot, text);
    }
  }

  @Nullable String commentOn(String slot) {
    Node origin = origins.get(slot);
    String own = origin == null ? null : DocComments.of(origin);
    return own == null && descriptions.containsKey(slot)
        ? DeclarationTexts.docComment(descriptions.get(slot))
        : own;
  }

  @Nullable Node originOf(String slot) {
    return origins.get(slot);
  }
}
