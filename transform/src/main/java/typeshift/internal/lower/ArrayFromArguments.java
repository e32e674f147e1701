package typeshift.internal.lower;

import org.jspecify.annotations.Nullable;

/** {@code Array.from(arguments)} is {@code [...arguments]}. */
final class ArrayFromArguments implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    if (!call.is("Array.from", 1)
        || call.arguments().size() > 1
        || !lowerer.bindings.isGlobal(call.arguments().get(0), "arguments")) {
      return null;
    }
    Op elements =
        lowerer.graph.emit(Code.SPREAD, call.node(), lowerer.value(call.arguments().get(0)));
    return lowerer.graph.emit(Code.NEW_ARRAY, call.node(), elements);
  }
}
