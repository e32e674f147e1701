package typeshift.internal.observed;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Library;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Holds recorded values against a written type. What a recording cannot tell is taken to fit. */
record SeenFit(Library library, Observations observations) {
  /** How some of the values break the type, as "`user.age` was a string"; null if none does. */
  @Nullable String fault(SeenValues seen, Type written, String path) {
    List<Type> options = Types.alternatives(library.algebra().unfold(written));
    if (seen.isEmpty() || !options.stream().allMatch(SeenFit::isDefinite)) {
      return null;
    }
    for (SeenKind kind : seen.kinds()) {
      if (options.stream().noneMatch(option -> admits(option, kind))) {
        return "`" + path + "` was " + SeenValues.inWords(kind);
      }
    }
    List<Type> objects = options.stream().filter(SeenFit::isObject).toList();
    SeenValues elements = seen.elements();
    if (elements != null) {
      String fault = against(objects, path, "an array", it -> arrayFault(elements, it, path));
      if (fault != null) {
        return fault;
      }
    }
    List<Type> records = objects.stream().filter(it -> !isArray(it) && !isCallable(it)).toList();
    return seen.objects().stream()
        .map(it -> against(records, path, it.inWords(), type -> objectFault(it, type, path)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  Type promiseOf(Type value) {
    Declaration promise = library.globalType("Promise");
    return promise == null ? Type.Primitive.ANY : new Type.Named(promise, List.of(value));
  }

  /** Null if one option fits. Only where there is no choice is it clear which part is wrong. */
  private static @Nullable String against(
      List<Type> options, String path, String value, Function<Type, @Nullable String> check) {
    if (options.size() == 1) {
      return check.apply(options.get(0));
    }
    return options.stream().anyMatch(option -> check.apply(option) == null)
        ? null
        : "`" + path + "` was " + value + (options.isEmpty() ? "" : " of another shape");
  }

  private @Nullable String arrayFault(SeenValues elements, Type type, String path) {
    if (type instanceof Type.ArrayOf array) {
      return fault(elements, array.element(), path + "[]");
    }
    return isCallable(type) ? "`" + path + "` was an array" : null;
  }

  private @Nullable String objectFault(SeenObject seen, Type type, String path) {
    boolean isOwn =
        type instanceof Type.Structure
            || (type instanceof Type.Named named
                && named.declaration().form() != Declaration.Form.CLASS
                && (named.declaration().home() instanceof Declaration.Home.Code
                    || named.declaration().home() instanceof Declaration.Home.Doc));
    // Tests hand in stand-ins for the instances of a class and for a library's objects.
    for (Property member :
        isOwn ? library.algebra().members(type).properties() : List.<Property>of()) {
      String place = path + "." + member.name();
      if (!member.optional()
          && observations.lacks(seen, member.name())
          && !library.algebra().isAssignable(Type.Primitive.UNDEFINED, member.type())
          && !isCallable(member.type())) {
        return "`" + place + "` was missing";
      }
      SeenValues values = seen.properties().get(member.name());
      Type admitted =
          member.optional() ? Types.union(member.type(), Type.Primitive.UNDEFINED) : member.type();
      String fault = values == null ? null : fault(values, admitted, place);
      if (fault != null) {
        return fault;
      }
    }
    return null;
  }

  private boolean admits(Type option, SeenKind kind) {
    Type primitive = kind.primitive();
    if (primitive == null) {
      return kind != SeenKind.FUNCTION || (isObject(option) && !isArray(option));
    }
    return (option instanceof Type.Literal literal && literal.base() == primitive)
        || (option instanceof Type.Template && kind == SeenKind.STRING)
        || (option == Type.Primitive.VOID && kind == SeenKind.UNDEFINED)
        || library.algebra().isAssignable(primitive, option);
  }

  private boolean isCallable(Type type) {
    return !library.algebra().calls(type).isEmpty();
  }

  private static boolean isArray(Type type) {
    return type instanceof Type.ArrayOf || type instanceof Type.Tuple;
  }

  private static boolean isObject(Type type) {
    return type == Type.Primitive.OBJECT
        || !(type instanceof Type.Primitive
            || type instanceof Type.Literal
            || type instanceof Type.Template);
  }

  private static boolean isDefinite(Type type) {
    return type instanceof Type.Primitive
        ? type != Type.Primitive.ANY
            && type != Type.Primitive.UNKNOWN
            && type != Type.Primitive.NEVER
        : isArray(type)
            || type instanceof Type.Literal
            || type instanceof Type.Template
            || type instanceof Type.Structure
            || type instanceof Type.Named;
  }
}
