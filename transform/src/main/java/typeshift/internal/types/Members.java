package typeshift.internal.types;

import java.util.List;

/** What an object type declares. */
public record Members(
    List<Property> properties,
    List<Signature> calls,
    List<Signature> constructs,
    List<Index> indexes) {
  public static final Members NONE = new Members(List.of(), List.of(), List.of(), List.of());

  /** An index signature. */
  public record Index(Type key, Type value) {}
}
