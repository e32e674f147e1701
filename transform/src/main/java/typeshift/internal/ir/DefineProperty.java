package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** {@code Object.defineProperty} and {@code Object.defineProperties} with literal descriptors. */
final class DefineProperty implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    List<Node> arguments = call.arguments();
    boolean single = call.is("Object.defineProperty", 3) || call.is("Reflect.defineProperty", 3);
    if (!single && !call.is("Object.defineProperties", 2)) {
      return null;
    }
    Op object = lowerer.value(arguments.get(0));
    if (single) {
      Key key = Key.computed(lowerer, arguments.get(1));
      lowerer.value(arguments.get(2));
      define(lowerer, object, key, arguments.get(2));
    } else {
      defineAll(lowerer, object, arguments.get(1));
    }
    return object;
  }

  static void defineAll(Lowerer lowerer, Op object, Node descriptors) {
    lowerer.value(descriptors);
    for (Node item : descriptors.children()) {
      if (item.is(Kind.PROPERTY) && !item.child(Role.KEY).is(Kind.COMPUTED_KEY)) {
        define(lowerer, object, Key.of(lowerer, item), item.child(Role.VALUE));
      }
    }
  }

  private static void define(Lowerer lowerer, Op object, Key key, Node descriptor) {
    for (Node item : descriptor.is(Kind.OBJECT) ? descriptor.children() : List.<Node>of()) {
      Node name = item.find(Role.KEY);
      Op value = lowerer.lowered.valueOf(item.is(Kind.METHOD) ? item : item.child(Role.VALUE));
      Op.Mark mark =
          switch (name == null ? "" : name.text()) {
            case "value" -> Op.Mark.NONE;
            case "get" -> Op.Mark.GETTER;
            case "set" -> Op.Mark.SETTER;
            default -> null;
          };
      if (value != null && mark != null) {
        key.access(lowerer.graph, Code.WRITE, item, object, value)
            .marked(mark)
            .with(
                new Op.Descriptor(
                    mark != Op.Mark.NONE || mayHave(descriptor, "writable"),
                    mayHave(descriptor, "enumerable")));
      }
    }
  }

  /** A flag is off unless the descriptor sets it, or spreads another that may. */
  private static boolean mayHave(Node descriptor, String flag) {
    return descriptor.children().stream()
        .anyMatch(
            item ->
                item.is(Kind.SPREAD)
                    || (item.is(Kind.PROPERTY)
                        && item.child(Role.KEY).text().equals(flag)
                        && !item.child(Role.VALUE).source().equals("false")));
  }
}
