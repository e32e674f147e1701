package typeshift.internal.flow;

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
public final class Referent {
  public enum Sort {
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
  public enum Act {
    CALLED,
    CONSTRUCTED,
    READ,
    /** It is read from a property, and may then be called without the object that held it. */
    DETACHED,
    CHANGED,
    FROZEN,
    SEALED,
    /** It takes no new keys. */
    CLOSED,
    /** A property is defined that may refuse a write. */
    READ_ONLY,
    /** A property is defined that may refuse a deletion. */
    PERMANENT,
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
  public record Usage(Act act, Node at, String name) {
    public boolean mayName(String property) {
      return name.isEmpty() || name.equals(property);
    }
  }

  public final Sort sort;

  /** Where it is made, if the project makes it. */
  public final @Nullable Node site;

  /** What a foreign value is called, such as {@code Object.keys} or {@code node:os}. */
  public final String path;

  /** The properties by name. The empty name holds what is stored under computed keys. */
  final Map<String, PointsTo> properties = new LinkedHashMap<>(4);

  /** The values of all its own properties. */
  final PointsTo contents = new PointsTo();

  final PointsTo alone = new PointsTo();

  /** Its prototypes, and the objects whose properties are copied into it. */
  final PointsTo parents = new PointsTo();

  /** Those of its parents that are prototypes. A copy has none of its source's locks. */
  final Set<Referent> prototypes = new LinkedHashSet<>(2);

  /** Itself and all its ancestors. */
  final PointsTo lineage = new PointsTo();

  /** Itself and all that descend from it. */
  final PointsTo heirs = new PointsTo();

  final Map<String, PointsTo> lookups = new HashMap<>(4);
  private final Map<Act, Set<Usage>> usages = new EnumMap<>(Act.class);

  /** What a call of it does, if it is a function of the project. */
  @Nullable Consumer<Invocation> code;

  /** Whether strict code could treat it differently, so that it is followed into full sets too. */
  boolean isWatched;

  /** The full sets that did not take it. */
  final Set<PointsTo> missed = new LinkedHashSet<>(0);

  Referent(Sort sort, @Nullable Node site, String path) {
    this.sort = sort;
    this.site = site;
    this.path = path;
    alone.members.add(this);
    lineage.members.add(this);
    heirs.members.add(this);
  }

  public Set<Referent> lineage() {
    return lineage.members;
  }

  public Set<Referent> heirs() {
    return heirs.members;
  }

  /** Notes the act, and says whether it is the first of its kind. */
  boolean note(Act act, Node at, String name) {
    boolean isFirst = !was(act);
    usages.computeIfAbsent(act, unused -> new LinkedHashSet<>(2)).add(new Usage(act, at, name));
    return isFirst;
  }

  public boolean was(Act act) {
    return usages.containsKey(act);
  }

  public Stream<Usage> usages(Act... acts) {
    return Stream.of(acts).flatMap(act -> usages.getOrDefault(act, Set.of()).stream());
  }
}
