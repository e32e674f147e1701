package typeshift.internal.modernise;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/**
 * All the objects that one place in the code makes, or one thing that the project does not make.
 */
final class Referent {
  enum Sort {
    OBJECT,
    FUNCTION,
    /**
     * An array, a map, a set or an iterator. Its elements are its properties with computed keys.
     */
    COLLECTION,
    PROMISE,
    PRIMITIVE,
    FOREIGN
  }

  /** What code does with a value, as far as a rewrite could show. */
  enum Act {
    CALLED,
    CONSTRUCTED,
    READ,
    CHANGED,
    /** It is frozen or sealed, or a property is defined that may be read-only. */
    LOCKED,
    /** Its own keys are listed or copied. */
    LISTED,
    /** So are the keys that it inherits, by {@code for…in}. */
    ENUMERATED,
    /** It is shown with its class's name and its own keys, as by {@code console.log}. */
    PRINTED,
    /** It is converted to a string. */
    STRINGIFIED,
    /** It goes where it cannot be followed. */
    ESCAPED,
    /** It goes to those who use the package. */
    PUBLISHED
  }

  /** One act. Its name is that of the property, and is empty for a computed key. */
  record Usage(Act act, Node at, String name) {
    boolean mayName(String property) {
      return name.isEmpty() || name.equals(property);
    }
  }

  final Sort sort;

  /** Where it is made, if the project makes it. */
  final @Nullable Node site;

  /** What a foreign value is called, such as {@code Object.keys} or {@code node:os}. */
  final String path;

  /** The properties by name. The empty name holds what is stored under computed keys. */
  final Map<String, PointsTo> properties = new LinkedHashMap<>(4);

  /** The values of all its own properties. */
  final PointsTo contents = new PointsTo();

  final PointsTo alone = new PointsTo();

  /** Its prototypes, and the objects whose properties are copied into it. */
  final PointsTo parents = new PointsTo();

  /** Itself and all its ancestors. */
  final PointsTo lineage = new PointsTo();

  /** Itself and all that descend from it. */
  final PointsTo heirs = new PointsTo();

  final Map<String, PointsTo> lookups = new HashMap<>(4);
  private final Map<Act, Set<Usage>> usages = new EnumMap<>(Act.class);

  /** What a call of it does, if it is a function of the project. */
  @Nullable Consumer<Invocation> code;

  Referent(Sort sort, @Nullable Node site, String path) {
    this.sort = sort;
    this.site = site;
    this.path = path;
    alone.members.add(this);
    lineage.members.add(this);
    heirs.members.add(this);
  }

  /** Notes the act, and says whether it is the first of its kind. */
  boolean note(Act act, Node at, String name) {
    boolean isFirst = !was(act);
    usages.computeIfAbsent(act, unused -> new LinkedHashSet<>(2)).add(new Usage(act, at, name));
    return isFirst;
  }

  boolean was(Act act) {
    return usages.containsKey(act);
  }

  Stream<Usage> usages(Act... acts) {
    return Stream.of(acts).flatMap(act -> usages.getOrDefault(act, Set.of()).stream());
  }
}
