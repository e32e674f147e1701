package typeshift.internal.modernise;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** How early each piece of code may run, while a list of statements runs. */
final class Schedule {
  private final ValueFlow flow;

  /** Those that no question has reached yet. */
  private final Deque<Node> statements;

  /** For each node that may run, the start of the first statement that may run it. */
  private final Map<Node, Integer> times = new HashMap<>();

  private final Set<Node> entered = new HashSet<>();

  Schedule(Node list, ValueFlow flow) {
    this.flow = flow;
    this.statements = new ArrayDeque<>(list.children());
  }

  /** Whether the node may run before the statement of the list does. */
  boolean runsBefore(Node node, Node statement) {
    while (!statements.isEmpty() && statements.peek().start() < statement.start()) {
      Node next = statements.remove();
      Deque<Node> running = new ArrayDeque<>(List.of(next));
      for (Node code = running.poll(); code != null; code = running.poll()) {
        code.walk(part -> run(part, next.start(), running));
      }
    }
    return times.getOrDefault(node, Integer.MAX_VALUE) < statement.start();
  }

  private boolean run(Node node, int time, Deque<Node> running) {
    if (node.kind().isFunction() || times.putIfAbsent(node, time) != null) {
      return false;
    }
    for (Node callee : flow.runBy(node)) {
      if (!entered.add(callee)) {
        continue;
      }
      if (callee.kind().isClass()) {
        callee.child(Role.BODY).children().stream()
            .filter(member -> !member.is(Kind.METHOD))
            .forEach(member -> running.addAll(member.children()));
      } else if (callee.kind().isFunction()) {
        running.addAll(callee.children());
      }
    }
    return true;
  }
}
