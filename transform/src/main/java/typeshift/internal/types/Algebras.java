package typeshift.internal.types;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes an {@link Algebra}. */
public final class Algebras {
  private Algebras() {}

  /** The algebra for one thread, which finds {@code Array}, {@code String} and so on by name. */
  public static Algebra over(Function<String, @Nullable Declaration> globals) {
    return new Engine(globals, null);
  }

  /** Replaces variables and evaluates nothing, so that it looks into no declaration. */
  public static Type replace(Type type, Map<Type.Variable, Type> arguments) {
    return new Substitution(null, arguments, null).apply(type);
  }

  /** Each parameter with its argument, or else its default, or else {@code any}. */
  public static Map<Type.Variable, Type> bind(List<Type.Variable> parameters, List<Type> given) {
    Map<Type.Variable, Type> bound = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      Type.Variable parameter = parameters.get(i);
      Type fallback = parameter.fallback();
      if (i < given.size()) {
        bound.put(parameter, given.get(i));
      } else {
        bound.put(parameter, fallback == null ? Type.Primitive.ANY : replace(fallback, bound));
      }
    }
    return bound;
  }
}
