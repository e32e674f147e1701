package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What iterating over a type gives. */
final class Iteration {
  private Iteration() {}

  static @Nullable Type element(Engine engine, Type type) {
    List<Type> elements = new ArrayList<>(1);
    for (Type alternative : Types.alternatives(engine.unfold(type))) {
      Type element = ofOne(engine, alternative);
      if (element == null) {
        return null;
      }
      elements.add(element);
    }
    return elements.size() == 1 ? elements.get(0) : Types.union(elements);
  }

  private static @Nullable Type ofOne(Engine engine, Type type) {
    if (type instanceof Type.ArrayOf array) {
      return array.element();
    } else if (type instanceof Type.Tuple tuple) {
      return engine.evaluator.limited(() -> Tuples.element(engine, tuple.elements()));
    } else if (type == Type.Primitive.ANY || type == Type.Primitive.STRING) {
      return type;
    }
    Type iterator = resultOf(engine, type, "[Symbol.iterator]");
    if (iterator != null) {
      return yielded(engine, iterator, false);
    }
    iterator = resultOf(engine, type, "[Symbol.asyncIterator]");
    return iterator == null ? null : yielded(engine, iterator, true);
  }

  private static Type yielded(Engine engine, Type iterator, boolean async) {
    Type step = resultOf(engine, iterator, "next");
    Type.Named settled = async && step != null ? engine.global("Awaited", step) : null;
    if (step == null) {
      return Type.Primitive.ANY;
    }
    List<Type> values = new ArrayList<>();
    for (Type result : Types.alternatives(engine.unfold(settled == null ? step : settled))) {
      Property done = engine.property(result, "done");
      Property value = engine.property(result, "value");
      if (done == null || !done.type().equals(new Type.Literal(Type.Primitive.BOOLEAN, "true"))) {
        values.add(value == null ? Type.Primitive.ANY : value.type());
      }
    }
    return Types.union(values);
  }

  private static @Nullable Type resultOf(Engine engine, Type owner, String method) {
    Property property = engine.property(owner, method);
    if (property == null) {
      return null;
    }
    List<Signature> calls = engine.calls(property.type());
    return calls.isEmpty() ? Type.Primitive.ANY : calls.get(0).result();
  }
}
