package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Looks into the text of a type, without following names. */
final class Parts {
  private Parts() {}

  /** The types that are written directly inside this one. */
  static List<Type> of(Type type) {
    if (type instanceof Type.Union union) {
      return union.members();
    } else if (type instanceof Type.Intersection intersection) {
      return intersection.members();
    } else if (type instanceof Type.ArrayOf array) {
      return List.of(array.element());
    } else if (type instanceof Type.Tuple tuple) {
      return tuple.elements().stream().map(Parameter::type).toList();
    } else if (type instanceof Type.Named named) {
      return named.arguments();
    } else if (type instanceof Type.Structure structure) {
      return of(structure.members());
    }
    return List.of();
  }

  private static List<Type> of(Members members) {
    List<Type> parts = new ArrayList<>();
    members.properties().forEach(property -> parts.add(property.type()));
    members.indexes().forEach(index -> parts.add(index.value()));
    for (List<Signature> signatures : List.of(members.calls(), members.constructs())) {
      for (Signature signature : signatures) {
        signature.parameters().forEach(parameter -> parts.add(parameter.type()));
        parts.add(signature.result());
      }
    }
    return parts;
  }

  /** Whether the type depends on the place where it stands, by a type parameter or {@code this}. */
  static boolean mentionsVariable(Type type) {
    return type instanceof Type.Variable
        || type instanceof Type.This
        || of(type).stream().anyMatch(Parts::mentionsVariable);
  }

  /** Roughly how many types a reader must take in. */
  static int size(Type type) {
    return 1 + of(type).stream().mapToInt(Parts::size).sum();
  }

  /** The type with {@code unknown} for each {@code any} in it. */
  static Type withoutAny(Type type) {
    if (type == Type.Primitive.ANY) {
      return Type.Primitive.UNKNOWN;
    } else if (type instanceof Type.Union union) {
      return Types.union(withoutAny(union.members()));
    } else if (type instanceof Type.Intersection intersection) {
      return new Type.Intersection(withoutAny(intersection.members()));
    } else if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(withoutAny(array.element()), array.readonly());
    } else if (type instanceof Type.Tuple tuple) {
      return new Type.Tuple(parameters(tuple.elements()), tuple.readonly());
    } else if (type instanceof Type.Named named) {
      return new Type.Named(named.declaration(), withoutAny(named.arguments()));
    } else if (type instanceof Type.Structure structure) {
      Members members = structure.members();
      return new Type.Structure(
          new Members(
              members.properties().stream().map(p -> retyped(p, withoutAny(p.type()))).toList(),
              members.calls().stream().map(Parts::withoutAny).toList(),
              members.constructs().stream().map(Parts::withoutAny).toList(),
              members.indexes().stream()
                  .map(index -> new Members.Index(index.key(), withoutAny(index.value())))
                  .toList()));
    }
    return type;
  }

  private static List<Type> withoutAny(List<Type> types) {
    return types.stream().map(Parts::withoutAny).toList();
  }

  private static Signature withoutAny(Signature signature) {
    return new Signature(
        signature.typeParameters(),
        signature.thisType() == Type.Primitive.ANY ? null : signature.thisType(),
        parameters(signature.parameters()),
        withoutAny(signature.result()));
  }

  private static List<Parameter> parameters(List<Parameter> all) {
    return all.stream()
        .map(
            p -> {
              boolean bareRest = p.rest() && p.type() == Type.Primitive.ANY;
              Type type = withoutAny(bareRest ? Types.array(p.type()) : p.type());
              return new Parameter(p.name(), type, p.optional(), p.rest());
            })
        .toList();
  }

  static Property retyped(Property property, Type type) {
    boolean method = property.method() && type instanceof Type.Structure;
    return new Property(property.name(), type, property.optional(), property.readonly(), method);
  }
}
