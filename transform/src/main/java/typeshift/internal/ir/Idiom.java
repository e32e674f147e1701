package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/** Recognises one kind of call, and lowers it to the common operations. */
interface Idiom {
  /**
   * A call or construction, before anything in it is lowered.
   *
   * @param path the dotted name of its callee, if that starts at a global
   */
  record Call(Node node, Node callee, String path, List<Node> arguments) {
    boolean is(String name, int leastArguments) {
      return path.equals(name) && arguments.size() >= leastArguments;
    }
  }

  /** The value of the call; null, with nothing emitted, if it is not this idiom. */
  @Nullable Op lower(Call call, Lowerer lowerer);
}
