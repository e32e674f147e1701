package typeshift.internal.observed;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of all the values that one place had. The order in which they were added makes no
 * difference to it.
 */
public final class SeenValues {
  /** Past this many sets of keys, the objects of each class are taken as one. */
  private static final int VARIANTS = 12;

  final Set<SeenKind> kinds = EnumSet.noneOf(SeenKind.class);
  private final Map<String, SeenObject> objects = new TreeMap<>();
  private @Nullable SeenValues elements;

  public Set<SeenKind> kinds() {
    return Collections.unmodifiableSet(kinds);
  }

  /** One for each class and set of keys. */
  public Collection<SeenObject> objects() {
    return Collections.unmodifiableCollection(objects.values());
  }

  /** What the arrays held; null if none of the values was an array. */
  public @Nullable SeenValues elements() {
    return elements;
  }

  public boolean isEmpty() {
    return kinds.isEmpty() && objects.isEmpty() && elements == null;
  }

  public SeenValues copy() {
    SeenValues copy = new SeenValues();
    copy.add(this);
    return copy;
  }

  public SeenValues without(SeenKind kind) {
    if (!kinds.contains(kind)) {
      return this;
    }
    SeenValues rest = copy();
    rest.kinds.remove(kind);
    return rest;
  }

  /** Takes in a copy of the other's shapes. */
  public void add(SeenValues other) {
    kinds.addAll(other.kinds);
    other.objects.values().forEach(this::add);
    if (other.elements != null) {
      addArray(other.elements);
    }
  }

  void add(SeenObject object) {
    objects.computeIfAbsent(object.variant(), unused -> object.emptied()).add(object);
  }

  void addArray(SeenValues held) {
    if (elements == null) {
      elements = new SeenValues();
    }
    elements.add(held);
  }

  /** Joins the variants that are too many to tell apart, at every level. */
  void bound() {
    if (objects.size() > VARIANTS) {
      Map<String, List<SeenObject>> alike =
          objects.values().stream().collect(Collectors.groupingBy(SeenObject::family));
      objects.clear();
      alike.values().forEach(variants -> add(SeenObject.joined(variants)));
    }
    for (SeenObject object : objects.values()) {
      object.properties().values().forEach(SeenValues::bound);
      object.others().bound();
    }
    if (elements != null) {
      elements.bound();
    }
  }

  /** The kinds in words, as "a string, an object or `null`". */
  public String inWords() {
    Set<String> words = new LinkedHashSet<>();
    objects.values().forEach(object -> words.add(object.inWords()));
    if (elements != null) {
      words.add("an array");
    }
    kinds.forEach(kind -> words.add(inWords(kind)));
    List<String> all = List.copyOf(words);
    return all.size() < 2
        ? String.join("", all)
        : String.join(", ", all.subList(0, all.size() - 1)) + " or " + all.get(all.size() - 1);
  }

  static String inWords(SeenKind kind) {
    return switch (kind) {
      case NULL, UNDEFINED -> "`" + kind.word() + "`";
      case HIDDEN -> "a value that was not looked at";
      case ABSENT -> "missing";
      default -> "a " + kind.word();
    };
  }
}
