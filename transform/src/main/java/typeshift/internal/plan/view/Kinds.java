package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Small questions about types that several rules ask. */
public final class Kinds {
  private static final int DEPTH = 3;

  private Kinds() {}

  public static boolean isNullish(Type type) {
    return type == Type.Primitive.NULL
        || type == Type.Primitive.UNDEFINED
        || type == Type.Primitive.VOID;
  }

  /** The type without null and undefined. */
  public static Type present(Type type) {
    return type instanceof Type.Union || isNullish(type)
        ? Types.filter(type, it -> !isNullish(it))
        : type;
  }

  /** The type without undefined, unless that is all there is. */
  public static Type defined(Type type) {
    return type instanceof Type.Union
        ? Types.filter(type, it -> it != Type.Primitive.UNDEFINED)
        : type;
  }

  public static Type orUndefined(Type type) {
    return Types.union(type, Type.Primitive.UNDEFINED);
  }

  /** Whether the type is {@code any} or {@code unknown}. */
  public static boolean saysNothing(Type type) {
    return type == Type.Primitive.ANY || type == Type.Primitive.UNKNOWN;
  }

  /** The type with each literal at its top replaced by its primitive. */
  public static Type widened(Type type) {
    if (type instanceof Type.Union union) {
      return Types.union(union.members().stream().map(Kinds::widened).toList());
    }
    return type instanceof Type.Literal literal ? literal.base() : type;
  }

  /** How much {@code any} a type has near its top; the nearer, the more it weighs. */
  public static int looseness(Type type) {
    return looseness(type, DEPTH);
  }

  private static int looseness(Type type, int depth) {
    if (type == Type.Primitive.ANY) {
      return 1 << (4 * depth);
    }
    int sum = 0;
    if (type instanceof Type.Union union) {
      for (Type member : union.members()) {
        sum = Math.max(sum, looseness(member, depth));
      }
    } else if (depth > 0) {
      for (Type part : parts(type)) {
        sum += looseness(part, depth - 1);
      }
    }
    return sum;
  }

  /** Whether the test holds for the type or for any type written inside it. */
  public static boolean mentions(Type type, Predicate<Type> test) {
    return Parts.any(type, Kinds::parts, test);
  }

  public static boolean mentionsVariable(Type type) {
    return Parts.hasVariables(type) && mentions(type, Type.Variable.class::isInstance);
  }

  /** The types written directly inside a type, without looking into declarations. */
  public static List<Type> parts(Type type) {
    if (type instanceof Type.Named named) {
      return shownArguments(named);
    }
    if (type instanceof Type.Mapped
        || type instanceof Type.Conditional
        || type instanceof Type.Template) {
      return List.of();
    }
    return type instanceof Type.Structure structure ? parts(structure.members()) : Parts.of(type);
  }

  private static List<Type> parts(Members members) {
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

  /** The type arguments, without those at the end that only repeat their defaults. */
  public static List<Type> shownArguments(Type.Named named) {
    List<Type> arguments = named.arguments();
    if (arguments.isEmpty()) {
      return arguments;
    }
    List<Type.Variable> variables = named.declaration().typeParameters();
    int count = arguments.size();
    while (count > 0
        && count <= variables.size()
        && variables.get(count - 1).fallback() != null
        && arguments
            .get(count - 1)
            .equals(
                Algebras.bind(variables, arguments.subList(0, count - 1))
                    .get(variables.get(count - 1)))) {
      count--;
    }
    return arguments.subList(0, count);
  }

  /** The call signatures of a type that has nothing else; otherwise none. */
  public static List<Signature> onlyCalls(Type type) {
    return type instanceof Type.Structure structure
            && structure.members().properties().isEmpty()
            && structure.members().constructs().isEmpty()
            && structure.members().indexes().isEmpty()
        ? structure.members().calls()
        : List.of();
  }

  /** The members that a declaration lists itself. */
  public static Members membersOf(Type body) {
    return body instanceof Type.Structure structure ? structure.members() : Members.NONE;
  }

  public static Type overloaded(List<Signature> signatures) {
    return new Type.Structure(new Members(List.of(), signatures, List.of(), List.of()));
  }

  /** The instances of a class, in terms of its own type parameters. */
  public static Type.Named instanceOf(Declaration declaration) {
    return new Type.Named(declaration, List.copyOf(declaration.typeParameters()));
  }

  /** Whether the type is the global interface of that name, with any arguments. */
  public static boolean isGlobal(Type type, String name) {
    return type instanceof Type.Named named
        && named.declaration().home() instanceof Declaration.Home.Global global
        && global.qualifiedName().equals(name);
  }

  /** The type that a signature takes at a position, or null if it takes nothing there. */
  public static @Nullable Type parameterAt(Signature signature, int position) {
    List<Parameter> parameters = signature.parameters();
    if (parameters.isEmpty()) {
      return null;
    }
    int index = Math.min(position, parameters.size() - 1);
    Parameter parameter = parameters.get(index);
    if (!parameter.rest()) {
      return index == position ? parameter.type() : null;
    }
    if (parameter.type() instanceof Type.Tuple tuple) {
      return parameterAt(new Signature(List.of(), null, tuple.elements(), tuple), position - index);
    }
    return parameter.type() instanceof Type.ArrayOf array ? array.element() : Type.Primitive.ANY;
  }

  /** What a promise gives; null for other types. */
  public static @Nullable Type promised(Type type) {
    return isGlobal(type, "Promise")
            && type instanceof Type.Named named
            && !named.arguments().isEmpty()
        ? named.arguments().get(0)
        : null;
  }

  /** The value that a call gives for a result type, which may be a guard. */
  public static Type returned(Type result) {
    if (result instanceof Type.Guard guard) {
      return guard.asserts() ? Type.Primitive.VOID : Type.Primitive.BOOLEAN;
    }
    return result;
  }

  /** A tuple of the types, as a list of type arguments is held. */
  public static Type tuple(List<Type> types) {
    return new Type.Tuple(types.stream().map(it -> Parameter.of("", it)).toList(), false);
  }

  /** The alternatives that a rest parameter can have, which its body may have added to. */
  public static Type asRest(Type type) {
    Type lists = Types.filter(type, it -> it instanceof Type.ArrayOf || it instanceof Type.Tuple);
    return !(type instanceof Type.Union)
        ? type
        : lists == Type.Primitive.NEVER ? Types.array(Type.Primitive.ANY) : lists;
  }

  /** A guard for parameters of those names. Its comment may still have a parameter's old name. */
  public static Type withOwnParameter(Type.Guard guard, List<String> names) {
    if (names.contains(guard.parameter()) || guard.parameter().equals("this")) {
      return guard;
    }
    return names.size() == 1 && !names.get(0).isEmpty()
        ? new Type.Guard(names.get(0), guard.type(), guard.asserts())
        : returned(guard);
  }
}
