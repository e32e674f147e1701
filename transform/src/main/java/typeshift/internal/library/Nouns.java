package typeshift.internal.library;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The forms of English nouns, as libraries for databases derive their names. */
public final class Nouns {
  private Nouns() {}

  /** {@code order_items} as {@code OrderItems}. */
  public static String capitalized(String words) {
    return Stream.of(words.split("[^\\p{L}\\d]+"))
        .filter(word -> !word.isEmpty())
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }

  public static String singular(String word) {
    return word.endsWith("ies")
        ? word.replaceFirst("ies$", "y")
        : word.replaceFirst("(?<=ss|x|ch|sh|tus)es$|(?<![su])s$", "");
  }

  public static String plural(String word) {
    String one = singular(word);
    return one.matches(".*[^aeiou]y")
        ? one.replaceFirst("y$", "ies")
        : one + (one.matches(".*(s|x|ch|sh)") ? "es" : "s");
  }
}
