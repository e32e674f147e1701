package typeshift.internal.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way to call or construct. */
public record Signature(
    List<Type.Variable> typeParameters,
    @Nullable Type thisType,
    List<Parameter> parameters,
    Type result) {
  /** The upper bound of a function that no call constrains. */
  public static final Signature ANY_FUNCTION =
      new Signature(
          List.of(),
          null,
          List.of(new Parameter("args", Types.array(Type.Primitive.NEVER), false, true)),
          Type.Primitive.UNKNOWN);

  /** The type of the argument at a position; null past the last. */
  public @Nullable Type typeAt(int position) {
    if (parameters.isEmpty()) {
      return null;
    }
    int last = parameters.size() - 1;
    Parameter parameter = parameters.get(Math.min(position, last));
    if (!parameter.rest()) {
      return position <= last ? parameter.type() : null;
    }
    if (parameter.type() instanceof Type.Tuple tuple) {
      return new Signature(List.of(), null, tuple.elements(), tuple).typeAt(position - last);
    }
    return parameter.type() instanceof Type.ArrayOf array ? array.element() : Type.Primitive.ANY;
  }
}
