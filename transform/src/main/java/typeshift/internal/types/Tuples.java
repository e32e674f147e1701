package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tuples and parameter lists, which are one thing to the algebra. */
final class Tuples {
  private Tuples() {}

  /** The tuple; {@code [...T]} is just {@code T}. */
  static Type of(List<Parameter> elements, boolean readonly) {
    if (elements.size() == 1 && elements.get(0).rest()) {
      Type whole = elements.get(0).type();
      return whole instanceof Type.ArrayOf array
          ? new Type.ArrayOf(array.element(), readonly)
          : whole;
    }
    return new Type.Tuple(elements, readonly);
  }

  /** The list with each rest element that is a tuple replaced by that tuple's elements. */
  static List<Parameter> spread(List<Parameter> elements) {
    List<Parameter> flat = new ArrayList<>();
    for (Parameter element : elements) {
      if (element.rest() && element.type() instanceof Type.Tuple tuple) {
        for (Parameter it : tuple.elements()) {
          boolean unnamed = it.name().isEmpty() && !element.name().isEmpty();
          String name = unnamed ? element.name() + flat.size() : it.name();
          flat.add(new Parameter(name, it.type(), it.optional(), it.rest()));
        }
      } else {
        flat.add(element);
      }
    }
    return List.copyOf(flat);
  }

  static int required(List<Parameter> elements) {
    return (int) elements.stream().filter(it -> !it.optional() && !it.rest()).count();
  }

  static boolean hasRest(List<Parameter> elements) {
    return elements.stream().anyMatch(Parameter::rest);
  }

  /** What a read at the position gives; null past the end. */
  static @Nullable Type at(Engine engine, List<Parameter> elements, int position) {
    for (int i = 0; i < elements.size(); i++) {
      Parameter element = elements.get(i);
      if (element.rest()) {
        return element(engine, elements.subList(i, elements.size()));
      }
      if (i == position) {
        return item(engine, element);
      }
    }
    return null;
  }

  /** The union of all elements. */
  static Type element(Engine engine, List<Parameter> elements) {
    return Types.union(elements.stream().map(it -> item(engine, it)).toList());
  }

  private static Type item(Engine engine, Parameter element) {
    if (element.rest()) {
      Type item = engine.iterated(element.type());
      return item == null ? Type.Primitive.ANY : item;
    }
    return element.optional()
        ? Types.union(element.type(), Type.Primitive.UNDEFINED)
        : element.type();
  }

  /** The members that a tuple has beyond those of an array. */
  static Members members(Type.Tuple tuple) {
    List<Property> properties = new ArrayList<>();
    List<Parameter> elements = tuple.elements();
    for (int i = 0; i < elements.size() && !elements.get(i).rest(); i++) {
      Parameter it = elements.get(i);
      properties.add(
          new Property(String.valueOf(i), it.type(), it.optional(), tuple.readonly(), false));
    }
    if (required(elements) == elements.size()) {
      Type length = new Type.Literal(Type.Primitive.NUMBER, String.valueOf(elements.size()));
      properties.add(Property.of("length", length));
    }
    return new Members(properties, List.of(), List.of(), List.of());
  }
}
