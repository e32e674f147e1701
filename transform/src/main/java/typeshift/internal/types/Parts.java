package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks the types that a type is made of, without looking into any declaration. */
public final class Parts {
  private Parts() {}

  /** Whether the type, or any part of it however deep, passes the test. */
  public static boolean any(Type type, Predicate<Type> test) {
    return any(type, Parts::of, test);
  }

  /** As above, where the function says what the direct parts of a type are. */
  public static boolean any(Type type, Function<Type, List<Type>> parts, Predicate<Type> test) {
    if (test.test(type)) {
      return true;
    }
    for (Type part : parts.apply(type)) {
      if (any(part, parts, test)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the type, written out, has more parts than the limit. It looks at no more. */
  public static boolean exceed(Type type, int limit) {
    int[] count = {0};
    return any(type, part -> ++count[0] > limit);
  }

  /** Whether any part is a variable, or a generic signature. */
  public static boolean hasVariables(Type type) {
    return (Openings.of(type) & Openings.VARIABLE) != 0;
  }

  /** The direct parts. */
  public static List<Type> of(Type type) {
    if (type instanceof Type.Named named) {
      return named.arguments();
    } else if (type instanceof Type.Union union) {
      return union.members();
    } else if (type instanceof Type.Intersection intersection) {
      return intersection.members();
    } else if (type instanceof Type.ArrayOf array) {
      return List.of(array.element());
    } else if (type instanceof Type.Tuple tuple) {
      return tuple.elements().stream().map(Parameter::type).toList();
    } else if (type instanceof Type.Structure structure) {
      return of(structure.members());
    } else if (type instanceof Type.Guard guard && guard.type() != null) {
      return List.of(guard.type());
    } else if (type instanceof Type.KeyOf keyOf) {
      return List.of(keyOf.operand());
    } else if (type instanceof Type.Indexed indexed) {
      return List.of(indexed.object(), indexed.key());
    } else if (type instanceof Type.Mapped mapped) {
      return mapped.rename() == null
          ? List.of(mapped.keys(), mapped.value())
          : List.of(mapped.keys(), mapped.rename(), mapped.value());
    } else if (type instanceof Type.Conditional it) {
      return List.of(it.check(), it.against(), it.then(), it.otherwise());
    }
    return type instanceof Type.Template template ? template.holes() : List.of();
  }

  /** The type with each direct part changed. A computed type stays as it is. */
  public static Type map(Type type, UnaryOperator<Type> change) {
    if (type instanceof Type.Named named) {
      return new Type.Named(named.declaration(), named.arguments().stream().map(change).toList());
    } else if (type instanceof Type.Union union) {
      return Types.union(union.members().stream().map(change).toList());
    } else if (type instanceof Type.Intersection intersection) {
      return new Type.Intersection(intersection.members().stream().map(change).toList());
    } else if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(change.apply(array.element()), array.readonly());
    } else if (type instanceof Type.Tuple tuple) {
      return new Type.Tuple(map(tuple.elements(), change), tuple.readonly());
    } else if (type instanceof Type.Guard guard && guard.type() != null) {
      return new Type.Guard(guard.parameter(), change.apply(guard.type()), guard.asserts());
    }
    return type instanceof Type.Structure it ? new Type.Structure(map(it.members(), change)) : type;
  }

  private static Members map(Members members, UnaryOperator<Type> change) {
    return new Members(
        members.properties().stream()
            .map(
                it ->
                    new Property(
                        it.name(),
                        change.apply(it.type()),
                        it.optional(),
                        it.readonly(),
                        it.method()))
            .toList(),
        members.calls().stream().map(it -> map(it, change)).toList(),
        members.constructs().stream().map(it -> map(it, change)).toList(),
        members.indexes().stream()
            .map(it -> new Members.Index(it.key(), change.apply(it.value())))
            .toList());
  }

  private static Signature map(Signature signature, UnaryOperator<Type> change) {
    Type self = signature.thisType();
    return new Signature(
        signature.typeParameters(),
        self == null ? null : change.apply(self),
        map(signature.parameters(), change),
        change.apply(signature.result()));
  }

  private static List<Parameter> map(List<Parameter> parameters, UnaryOperator<Type> change) {
    return parameters.stream()
        .map(it -> new Parameter(it.name(), change.apply(it.type()), it.optional(), it.rest()))
        .toList();
  }

  static List<Type> of(Members members) {
    List<Type> parts = new ArrayList<>();
    members.properties().forEach(property -> parts.add(property.type()));
    members.indexes().forEach(index -> parts.add(index.value()));
    for (List<Signature> signatures : List.of(members.calls(), members.constructs())) {
      for (Signature signature : signatures) {
        if (signature.thisType() != null) {
          parts.add(signature.thisType());
        }
        signature.parameters().forEach(parameter -> parts.add(parameter.type()));
        parts.add(signature.result());
      }
    }
    return parts;
  }
}
