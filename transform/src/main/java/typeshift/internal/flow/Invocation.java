package typeshift.internal.flow;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * A call, which the code may make through built-in functions such as {@code apply}.
 *
 * @param more the arguments whose positions are not known; they follow the others
 * @param depth how many built-in functions have passed it on
 */
record Invocation(
    Node at,
    boolean isNew,
    PointsTo receiver,
    List<PointsTo> arguments,
    PointsTo more,
    PointsTo result,
    int depth) {

  PointsTo argument(int index) {
    return index < arguments.size() ? arguments.get(index) : more;
  }

  List<PointsTo> argumentsFrom(int index) {
    return arguments.subList(Math.min(index, arguments.size()), arguments.size());
  }

  List<PointsTo> allFrom(int index) {
    return Stream.concat(argumentsFrom(index).stream(), Stream.of(more)).toList();
  }

  /** A call without {@code new} that the callee of this one makes. */
  Invocation onward(PointsTo self, List<PointsTo> given, PointsTo rest, PointsTo gives) {
    return new Invocation(at, false, self, given, rest, gives, depth + 1);
  }

  /** The expression that gives an argument, where the code makes this call itself. */
  @Nullable Node written(int index) {
    List<Node> written = at.children(Role.ARGUMENT);
    return depth == 0 && index < written.size() ? written.get(index) : null;
  }
}
