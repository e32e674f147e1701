package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/** {@code Object.create(prototype, descriptors)} and {@code Object.setPrototypeOf}. */
final class ObjectCreate implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    List<Node> arguments = call.arguments();
    boolean creates = call.is("Object.create", 1);
    if (!creates && !call.is("Object.setPrototypeOf", 2)) {
      return null;
    }
    Op object =
        creates
            ? lowerer.graph.emit(Code.NEW_OBJECT, call.node())
            : lowerer.value(arguments.get(0));
    Op prototype = lowerer.value(arguments.get(creates ? 0 : 1));
    lowerer.graph.emit(Code.INHERIT, call.node(), object, prototype);
    if (creates && arguments.size() > 1) {
      DefineProperty.defineAll(lowerer, object, arguments.get(1));
    }
    return object;
  }
}
