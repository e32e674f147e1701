package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code keyof T} and {@code T[K]}. Each gives null where it is stuck. */
final class Keys {
  private Keys() {}

  static @Nullable Type of(Engine engine, Type operand) {
    Type type = engine.evaluator.reduce(operand);
    if (engine.evaluator.isStuck(type)) {
      return null;
    }
    if (type == Type.Primitive.ANY || type == Type.Primitive.NEVER) {
      return Types.union(Type.Primitive.STRING, Type.Primitive.NUMBER, Type.Primitive.SYMBOL);
    }
    Members members = engine.members(type);
    List<Type> keys = new ArrayList<>();
    for (Property property : members.properties()) {
      if (!isSymbol(property.name())) {
        keys.add(new Type.Literal(Type.Primitive.STRING, property.name()));
      }
    }
    for (Members.Index index : members.indexes()) {
      keys.add(index.key());
      if (index.key() == Type.Primitive.STRING) {
        keys.add(Type.Primitive.NUMBER);
      }
    }
    return Types.union(keys);
  }

  static boolean isSymbol(String name) {
    return name.startsWith("[") && name.endsWith("]");
  }

  static @Nullable Type read(Engine engine, Type object, Type key) {
    Type keys = engine.evaluator.reduce(key);
    if (engine.evaluator.isStuck(keys)) {
      return null;
    }
    Type objects = engine.evaluator.reduce(object);
    if (engine.evaluator.isStuck(objects)) {
      return null;
    }
    List<Type> found = new ArrayList<>();
    for (Type owner : Types.alternatives(objects)) {
      for (Type each : Types.alternatives(keys)) {
        found.add(one(engine, owner, each));
      }
    }
    return Types.union(found);
  }

  private static Type one(Engine engine, Type owner, Type key) {
    Type.Primitive kind = key instanceof Type.Primitive it ? it : Type.Primitive.STRING;
    if (key instanceof Type.Literal literal) {
      Property property = engine.property(owner, literal.value());
      if (property != null) {
        return readType(property);
      }
      kind = literal.value().matches("\\d+") ? Type.Primitive.NUMBER : literal.base();
    }
    Type value = engine.indexed(owner, kind == Type.Primitive.ANY ? Type.Primitive.NUMBER : kind);
    return value == null ? Type.Primitive.ANY : value;
  }

  static Type readType(Property property) {
    return property.optional()
        ? Types.union(property.type(), Type.Primitive.UNDEFINED)
        : property.type();
  }

  /** A stuck {@code T[K]} by the constraints of its variables; {@code any} if they have none. */
  static Type guess(Engine engine, Type.Indexed indexed) {
    Type object = upperBound(engine, indexed.object());
    Type key = upperBound(engine, indexed.key());
    if (engine.evaluator.isStuck(key)) {
      Type value = engine.indexed(object, Type.Primitive.NUMBER);
      return value == null ? Type.Primitive.ANY : value;
    }
    Type read = read(engine, object, key);
    return read == null ? Type.Primitive.ANY : read;
  }

  private static Type upperBound(Engine engine, Type type) {
    Type unfolded = engine.unfold(type);
    return unfolded instanceof Type.Variable variable && variable.constraint() != null
        ? engine.unfold(variable.constraint())
        : unfolded;
  }
}
