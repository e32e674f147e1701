package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.verify.repair.Fault;

/** The faults that inference found in the program. tsc's errors for them are not to be repaired. */
final class Findings {
  private static final Set<String> CODES =
      Set.of(
          "broken-effect",
          "conflict",
          "read-after-delete",
          "read-before-init",
          "stale-shape",
          "unchecked-effect");

  /** The errors that a value of the wrong type or shape leads to. */
  private static final Set<Integer> SYMPTOMS =
      Set.of(
          2322, 2339, 2345, 2349, 2353, 2362, 2363, 2365, 2532, 2551, 2559, 2722, 2739, 2740, 2741,
          2769, 7053, 18047, 18048, 18049);

  record Line(Path path, int number) {}

  private final Map<Line, Message> byLine = new HashMap<>();

  Findings(List<Message> messages) {
    for (Message message : messages) {
      if (CODES.contains(message.code())) {
        byLine.putIfAbsent(new Line(message.place().path(), message.place().line()), message);
      }
    }
  }

  /**
   * The finding that the fault repeats: on its line, or on a call of which it marks an argument.
   */
  @Nullable Message behind(Fault fault) {
    if (byLine.isEmpty() || fault.inserted() || !SYMPTOMS.contains(fault.code())) {
      return null;
    }
    Message found = at(fault.node());
    return found == null && fault.node().role() == Role.ARGUMENT
        ? at(fault.node().parent())
        : found;
  }

  private @Nullable Message at(Node node) {
    return byLine.get(new Line(node.file().path(), node.file().lines().line(node.start())));
  }
}
