package typeshift.internal.modernise;

import org.jspecify.annotations.Nullable;

/**
 * An item of an import or export list.
 *
 * @param to null if the name stays
 */
public record Renaming(String from, @Nullable String to) {
  static Renaming of(String from, String to) {
    return new Renaming(from, from.equals(to) ? null : to);
  }
}
