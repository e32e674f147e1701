package typeshift.internal.verify.repair;

import java.util.List;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Whether and how a type can be written into a repair. It does not follow names. */
final class Writable {
  private Writable() {}

  /** Whether the type depends on the place where it stands, by a type parameter or {@code this}. */
  static boolean mentionsVariable(Type type) {
    return Parts.any(type, part -> part instanceof Type.Variable || part instanceof Type.This);
  }

  /** Roughly how many types a reader must take in. */
  static int size(Type type) {
    return 1 + Parts.of(type).stream().mapToInt(Writable::size).sum();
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
              members.calls().stream().map(Writable::withoutAny).toList(),
              members.constructs().stream().map(Writable::withoutAny).toList(),
              members.indexes().stream()
                  .map(index -> new Members.Index(index.key(), withoutAny(index.value())))
                  .toList()));
    }
    return type;
  }

  private static List<Type> withoutAny(List<Type> types) {
    return types.stream().map(Writable::withoutAny).toList();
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
