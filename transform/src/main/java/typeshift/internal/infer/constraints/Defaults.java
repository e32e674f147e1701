package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the type parameters of a call that keep their defaults, since no argument feeds them. */
final class Defaults {
  private final Algebra algebra;
  private final Hooks hooks;

  Defaults(Algebra algebra, Hooks hooks) {
    this.algebra = algebra;
    this.hooks = hooks;
  }

  /**
   * The default of a type parameter that the arguments only hand to their callbacks, as a route's
   * does; otherwise null.
   */
  @Nullable Type of(
      Type.Variable parameter, Signature generic, Map<Type.Variable, Type> earlier, Site site) {
    Type fallback = parameter.fallback();
    if (fallback instanceof Type.ValueOf) {
      // A class to make instances of, which few callers replace.
      return fallback;
    }
    List<Type> given =
        generic.parameters().stream()
            .limit(site.arguments.size())
            .map(Parameter::type)
            .filter(type -> mentions(type, parameter))
            .toList();
    if (fallback == null
        || given.isEmpty()
        || given.stream().anyMatch(it -> feeds(it, parameter, Limits.LEVELS_TO_TYPE_PARAMETER))) {
      return null;
    }
    // What is computed from the exact text of a path would give each handler a type of its own.
    Map<Type.Variable, Type> general = new HashMap<>(earlier);
    general.replaceAll((variable, type) -> type instanceof Type.Literal it ? it.base() : type);
    generic.typeParameters().stream()
        .filter(
            it ->
                it.constraint() != null
                    && Types.alternatives(it.constraint()).contains(Type.Primitive.STRING))
        .forEach(it -> general.put(it, Type.Primitive.STRING));
    return plain(algebra.substitute(fallback, general));
  }

  /** What an alias computes, in the place of the alias. */
  Type plain(Type type) {
    Type respelled = type instanceof Type.Named it ? hooks.respelled(it) : type;
    if (respelled != type) {
      return respelled;
    }
    return type instanceof Type.Named named
            && named.declaration().form() == Declaration.Form.ALIAS
            && named.declaration().body() instanceof Type.Conditional
            && named.arguments().stream().allMatch(Type.Primitive.class::isInstance)
        ? algebra.unfold(type)
        : type;
  }

  private boolean feeds(Type type, Type.Variable parameter, int depth) {
    if (!mentions(type, parameter) || depth == 0) {
      return false;
    }
    for (Type option : Types.alternatives(algebra.unfold(type))) {
      List<Signature> calls = option instanceof Type.Variable ? List.of() : algebra.calls(option);
      boolean feeds =
          option instanceof Type.ArrayOf array
              ? feeds(array.element(), parameter, depth - 1)
              : calls.isEmpty()
                  ? mentions(option, parameter)
                  : calls.stream().anyMatch(it -> mentions(it.result(), parameter));
      if (feeds) {
        return true;
      }
    }
    return false;
  }

  private static boolean mentions(Type type, Type.Variable parameter) {
    return Parts.any(type, part -> part == parameter);
  }
}
