package typeshift.internal.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A type that the plan declares for a library's sake. Unlike an inferred one it stays as it is
 * during inference, so that the library's large types over it are evaluated only once.
 */
public final class ImpliedShape implements Declaration {
  private final String name;
  private final Node firstUse;
  private final @Nullable Type aliased;
  private final List<Type> bases;
  private final Map<String, Property> properties = new LinkedHashMap<>();

  private ImpliedShape(String name, Node firstUse, @Nullable Type aliased, List<Type> bases) {
    this.name = name;
    this.firstUse = firstUse;
    this.aliased = aliased;
    this.bases = bases;
  }

  public static ImpliedShape extending(String name, Node firstUse, Type... bases) {
    return new ImpliedShape(name, firstUse, null, List.of(bases));
  }

  public static ImpliedShape alias(String name, Node firstUse, Type type) {
    return new ImpliedShape(name, firstUse, type, List.of());
  }

  public void put(Property property) {
    properties.put(property.name(), property);
  }

  public Type type() {
    return new Type.Named(this, List.of());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Form form() {
    return aliased == null ? Form.INTERFACE : Form.ALIAS;
  }

  @Override
  public Home home() {
    return new Home.Invented(firstUse);
  }

  @Override
  public List<Type.Variable> typeParameters() {
    return List.of();
  }

  @Override
  public List<Type> bases() {
    return bases;
  }

  @Override
  public Type body() {
    return aliased != null ? aliased : Types.object(List.copyOf(properties.values()));
  }

  @Override
  public Type valueType() {
    return Type.Primitive.ANY;
  }

  @Override
  public String toString() {
    return name;
  }
}
