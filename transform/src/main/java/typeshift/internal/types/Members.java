package typeshift.internal.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an object type declares. It is no record, so that it can keep what is costly to find. */
public final class Members {
  public static final Members NONE = new Members(List.of(), List.of(), List.of(), List.of());

  /** Up to so many properties, a search is quicker than a table. */
  private static final int SEARCHED = 8;

  /** An index signature. */
  public record Index(Type key, Type value) {}

  private final List<Property> properties;
  private final List<Signature> calls;
  private final List<Signature> constructs;
  private final List<Index> indexes;
  private int hash;
  private int openings = Openings.UNKNOWN;
  private @Nullable Map<String, Property> byName;

  /** The lists must not change afterwards. */
  public Members(
      List<Property> properties,
      List<Signature> calls,
      List<Signature> constructs,
      List<Index> indexes) {
    this.properties = properties;
    this.calls = calls;
    this.constructs = constructs;
    this.indexes = indexes;
  }

  public List<Property> properties() {
    return properties;
  }

  public List<Signature> calls() {
    return calls;
  }

  public List<Signature> constructs() {
    return constructs;
  }

  public List<Index> indexes() {
    return indexes;
  }

  /** The first property of that name. */
  public @Nullable Property named(String name) {
    if (properties.size() <= SEARCHED) {
      for (int i = 0; i < properties.size(); i++) {
        if (properties.get(i).name().equals(name)) {
          return properties.get(i);
        }
      }
      return null;
    }
    if (byName == null) {
      Map<String, Property> table = new HashMap<>();
      properties.forEach(property -> table.putIfAbsent(property.name(), property));
      byName = Map.copyOf(table);
    }
    return byName.get(name);
  }

  int openings() {
    if (openings == Openings.UNKNOWN) {
      openings = Openings.within(this);
    }
    return openings;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Members that
            && properties.size() == that.properties.size()
            && calls.size() == that.calls.size()
            && hashCode() == that.hashCode()
            && properties.equals(that.properties)
            && calls.equals(that.calls)
            && constructs.equals(that.constructs)
            && indexes.equals(that.indexes));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = Objects.hash(properties, calls, constructs, indexes);
    }
    return hash;
  }

  @Override
  public String toString() {
    return List.of(properties, calls, constructs, indexes).toString();
  }
}
