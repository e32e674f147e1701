package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** {@code Reflect.set} and {@code Reflect.deleteProperty}, with a fixed key. */
final class ReflectAccess implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    List<Node> arguments = call.arguments();
    boolean sets = call.is("Reflect.set", 3) && arguments.size() == 3;
    if ((!sets && !call.is("Reflect.deleteProperty", 2)) || !arguments.get(1).is(Kind.STRING)) {
      return null;
    }
    Node node = arguments.get(1);
    Op object = lowerer.value(arguments.get(0));
    Key key = Key.computed(lowerer, node);
    if (sets) {
      key.access(lowerer.graph, Code.WRITE, node, object, lowerer.value(arguments.get(2)));
    } else {
      key.access(lowerer.graph, Code.DELETE, node, object);
    }
    return lowerer.graph.constant(node.parent(), Type.Primitive.BOOLEAN);
  }
}
