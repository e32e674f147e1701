package typeshift.internal.observed;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Objects of one class that had the same keys, in the same order.
 *
 * @param className {@code Object} for a plain one; empty where it has no name
 * @param isListed whether its own properties were looked at, so that a name that is not among them
 *     was missing. Those of a dictionary, or of an object that lay too deep, were not
 * @param others the values under the keys that a recording does not hold
 */
public record SeenObject(
    String className, boolean isListed, Map<String, SeenValues> properties, SeenValues others) {
  SeenObject(String className, boolean isListed) {
    this(className, isListed, new LinkedHashMap<>(), new SeenValues());
  }

  public boolean isPlain() {
    return className.equals("Object");
  }

  /** All that they held, under any key. */
  public SeenValues entries() {
    SeenValues all = new SeenValues();
    properties.values().forEach(all::add);
    all.add(others);
    all.kinds.remove(SeenKind.ABSENT);
    return all;
  }

  /** One object with the properties of all, which are absent where some lack them. */
  public static SeenObject joined(Collection<SeenObject> variants) {
    SeenObject all = variants.iterator().next().emptied();
    variants.forEach(all::add);
    all.properties.forEach(
        (name, values) -> {
          if (variants.stream().anyMatch(it -> !it.properties.containsKey(name))) {
            values.kinds.add(SeenKind.ABSENT);
          }
        });
    return all;
  }

  String inWords() {
    return isPlain() || className.isEmpty() ? "an object" : "an instance of `" + className + "`";
  }

  String family() {
    return className + " " + isListed;
  }

  String variant() {
    return family() + properties.keySet();
  }

  SeenObject emptied() {
    return new SeenObject(className, isListed);
  }

  void add(SeenObject other) {
    other.properties.forEach(
        (name, values) -> properties.computeIfAbsent(name, unused -> new SeenValues()).add(values));
    others.add(other.others);
  }
}
