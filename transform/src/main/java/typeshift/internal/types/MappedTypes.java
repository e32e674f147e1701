package typeshift.internal.types;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code { [K in Keys]: Value }}. */
final class MappedTypes {
  private final Engine engine;
  private final Type.Mapped mapped;
  private final Map<String, Property> properties = new LinkedHashMap<>();
  private final List<Members.Index> indexes = new ArrayList<>();

  private MappedTypes(Engine engine, Type.Mapped mapped) {
    this.engine = engine;
    this.mapped = mapped;
  }

  /** Null where it is stuck. */
  static @Nullable Type evaluate(Engine engine, Type.Mapped mapped) {
    boolean copies = mapped.keys() instanceof Type.KeyOf;
    Type driver = mapped.keys() instanceof Type.KeyOf keyOf ? keyOf.operand() : mapped.keys();
    Type reduced = engine.evaluator.reduce(driver);
    if (engine.evaluator.isStuck(reduced)) {
      return null;
    }
    if (!copies) {
      return new MappedTypes(engine, mapped).overKeys(reduced);
    }
    List<Type> results = new ArrayList<>();
    for (Type source : Types.alternatives(reduced)) {
      Type.Mapped narrowed = reduced instanceof Type.Union ? narrow(mapped, source) : mapped;
      results.add(new MappedTypes(engine, narrowed).overMembers(source));
    }
    return Types.union(results);
  }

  /** The source itself where the values are made from its own; otherwise a dictionary. */
  static Type guess(Engine engine, Type.Mapped mapped) {
    Type source = sourceOf(mapped);
    if (source != null) {
      return source;
    }
    Type value = engine.substitute(mapped.value(), Map.of(mapped.key(), Type.Primitive.STRING));
    List<Members.Index> index = List.of(new Members.Index(Type.Primitive.STRING, value));
    return new Type.Structure(new Members(List.of(), List.of(), List.of(), index));
  }

  /** The {@code T} of the first {@code T[K]} in the value. */
  private static @Nullable Type sourceOf(Type.Mapped mapped) {
    List<Type> found = new ArrayList<>(1);
    Predicate<Type> reads =
        part ->
            part instanceof Type.Indexed it && it.key() == mapped.key() && found.add(it.object());
    return Parts.any(mapped.value(), reads) ? found.get(0) : null;
  }

  /** The mapped type for one alternative of its source, so that {@code T[K]} reads that one. */
  private static Type.Mapped narrow(Type.Mapped it, Type alternative) {
    Type value = it.value();
    if (value instanceof Type.Indexed read && read.key() == it.key()) {
      value = new Type.Indexed(alternative, it.key());
    }
    return new Type.Mapped(it.key(), it.keys(), it.rename(), value, it.optional(), it.readonly());
  }

  private Type overMembers(Type source) {
    if (source == Type.Primitive.ANY) {
      return overKeys(Type.Primitive.STRING);
    } else if (source instanceof Type.Primitive || source instanceof Type.Literal) {
      return source == Type.Primitive.UNKNOWN ? structure() : source;
    } else if (source instanceof Type.ArrayOf array && mapped.rename() == null) {
      return new Type.ArrayOf(
          valueAt(Type.Primitive.NUMBER), marked(mapped.readonly(), array.readonly()));
    } else if (source instanceof Type.Tuple tuple && mapped.rename() == null) {
      return overElements(tuple);
    }
    Members members = engine.members(source);
    for (Property property : members.properties()) {
      add(new Type.Literal(Type.Primitive.STRING, property.name()), property);
    }
    members.indexes().forEach(index -> add(index.key(), null));
    return structure();
  }

  private Type overElements(Type.Tuple tuple) {
    List<Parameter> elements = new ArrayList<>();
    for (Parameter it : tuple.elements()) {
      Type position = new Type.Literal(Type.Primitive.STRING, String.valueOf(elements.size()));
      Type type = it.rest() ? Types.array(valueAt(position)) : valueAt(position);
      boolean optional = !it.rest() && marked(mapped.optional(), it.optional());
      elements.add(
          new Parameter(it.name(), it.optional() ? defined(type) : type, optional, it.rest()));
    }
    return new Type.Tuple(elements, marked(mapped.readonly(), tuple.readonly()));
  }

  private Type overKeys(Type keys) {
    Type source = mapped.value() instanceof Type.Indexed ? sourceOf(mapped) : null;
    for (Type key : Types.alternatives(keys == Type.Primitive.ANY ? Type.Primitive.STRING : keys)) {
      add(
          key,
          source != null && key instanceof Type.Literal literal
              ? engine.property(source, literal.value())
              : null);
    }
    return structure();
  }

  private void add(Type key, @Nullable Property original) {
    Type names =
        mapped.rename() == null
            ? key
            : engine.unfold(engine.substitute(mapped.rename(), Map.of(mapped.key(), key)));
    boolean wasOptional = original != null && original.optional();
    boolean optional = marked(mapped.optional(), wasOptional);
    boolean readonly = marked(mapped.readonly(), original != null && original.readonly());
    for (Type name : Types.alternatives(names)) {
      Type value = valueAt(key);
      if (name instanceof Type.Literal literal) {
        Type type = wasOptional ? defined(value) : value;
        properties.put(
            literal.value(), new Property(literal.value(), type, optional, readonly, false));
      } else {
        indexes.add(new Members.Index(name, value));
      }
    }
  }

  private Type valueAt(Type key) {
    return engine.substitute(mapped.value(), Map.of(mapped.key(), key));
  }

  private static Type defined(Type type) {
    return Types.filter(type, it -> it != Type.Primitive.UNDEFINED);
  }

  private static boolean marked(Type.Mapped.Mark mark, boolean before) {
    return mark == Type.Mapped.Mark.KEEP ? before : mark == Type.Mapped.Mark.ADD;
  }

  private Type structure() {
    return new Type.Structure(
        new Members(List.copyOf(properties.values()), List.of(), List.of(), List.copyOf(indexes)));
  }
}
