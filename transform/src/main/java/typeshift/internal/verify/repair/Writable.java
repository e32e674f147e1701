package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Whether and how a type can be written into a repair. It does not follow names. */
final class Writable {
  /** The types that the plan prints by a name of its own making. */
  private final Set<Type> named = new HashSet<>();

  Writable(Plan plan) {
    for (Declaration declaration : plan.names().values()) {
      if (declaration.home() instanceof Declaration.Home.Invented) {
        named.add(declaration.body());
      }
    }
  }

  private boolean hasName(Type type) {
    return (type instanceof Type.Union || type instanceof Type.Structure)
        && named.contains(Kinds.present(type));
  }

  /** Whether the type depends on the place where it stands, by a type parameter or {@code this}. */
  static boolean mentionsVariable(Type type) {
    return Parts.any(type, part -> part instanceof Type.Variable || part instanceof Type.This);
  }

  /** Roughly how many types a reader must take in. */
  int size(Type type) {
    return hasName(type) ? 1 : 1 + Parts.of(type).stream().mapToInt(this::size).sum();
  }

  /** The type with {@code unknown} for each {@code any} in it. */
  Type withoutAny(Type type) {
    if (type == Type.Primitive.ANY) {
      return Type.Primitive.UNKNOWN;
    } else if (hasName(type)) {
      return type;
    } else if (type instanceof Type.Union union) {
      return Types.union(withoutAny(union.members()));
    } else if (type instanceof Type.Intersection intersection) {
      return new Type.Intersection(withoutAny(intersection.members()));
    } else if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(withoutAny(array.element()), array.readonly());
    } else if (type instanceof Type.Tuple tuple) {
      return new Type.Tuple(parameters(tuple.elements()), tuple.readonly());
    } else if (type instanceof Type.Named reference) {
      return new Type.Named(reference.declaration(), arguments(reference));
    } else if (type instanceof Type.Structure structure) {
      Members members = structure.members();
      return new Type.Structure(
          new Members(
              members.properties().stream().map(p -> retyped(p, withoutAny(p.type()))).toList(),
              members.calls().stream().map(this::withoutAny).toList(),
              members.constructs().stream().map(this::withoutAny).toList(),
              members.indexes().stream()
                  .map(index -> new Members.Index(index.key(), withoutAny(index.value())))
                  .toList()));
    }
    return type;
  }

  private List<Type> withoutAny(List<Type> types) {
    return types.stream().map(this::withoutAny).toList();
  }

  /** An argument that has a bound or a default stays, since {@code unknown} may not be allowed. */
  private List<Type> arguments(Type.Named reference) {
    List<Type.Variable> variables = reference.declaration().typeParameters();
    List<Type> all = new ArrayList<>(reference.arguments());
    for (int i = 0; i < Math.min(all.size(), variables.size()); i++) {
      if (variables.get(i).constraint() == null
          && !all.get(i).equals(variables.get(i).fallback())) {
        all.set(i, withoutAny(all.get(i)));
      }
    }
    return List.copyOf(all);
  }

  private Signature withoutAny(Signature signature) {
    return new Signature(
        signature.typeParameters(),
        signature.thisType() == Type.Primitive.ANY ? null : signature.thisType(),
        parameters(signature.parameters()),
        withoutAny(signature.result()));
  }

  private List<Parameter> parameters(List<Parameter> all) {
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
