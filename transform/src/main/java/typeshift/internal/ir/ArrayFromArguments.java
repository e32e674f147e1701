package typeshift.internal.ir;

import org.jspecify.annotations.Nullable;

/** {@code Array.from(arguments)} is {@code [...arguments]}, mapped if a function follows. */
final class ArrayFromArguments implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    if (!call.is("Array.from", 1)
        || call.arguments().size() > 2
        || !lowerer.bindings.isGlobal(call.arguments().get(0), "arguments")) {
      return null;
    }
    Op elements =
        lowerer.graph.emit(Code.SPREAD, call.node(), lowerer.value(call.arguments().get(0)));
    Op list = lowerer.graph.emit(Code.NEW_ARRAY, call.node(), elements);
    if (call.arguments().size() == 1) {
      return list;
    }
    Op map = lowerer.read(call.node(), list, "map");
    return lowerer
        .graph
        .emit(Code.CALL, call.node(), map, list, lowerer.value(call.arguments().get(1)))
        .named("map");
  }
}
