package typeshift.internal.modernise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Bindings;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** How early each piece of code in a list of statements may run, while that list runs. */
final class Schedule {
  private final Node list;
  private final Bindings bindings;
  private final Map<String, List<Node>> methods = new HashMap<>();

  /** For each node that may run, the start of the first statement that may run it. */
  private final Map<Node, Integer> times = new HashMap<>();

  Schedule(Node list, Bindings bindings) {
    this.list = list;
    this.bindings = bindings;
    list.forEach(this::noteMethod);
    for (Node statement : list.children()) {
      Deque<Node> running = new ArrayDeque<>(List.of(statement));
      for (Node code = running.poll(); code != null; code = running.poll()) {
        code.walk(node -> run(node, statement.start(), running));
      }
    }
  }

  /** Whether the node may run before the statement of the list does. */
  boolean runsBefore(Node node, Node statement) {
    return times.getOrDefault(node, Integer.MAX_VALUE) < statement.start();
  }

  private void noteMethod(Node node) {
    boolean isAssignment = Forms.isPlainAssignment(node);
    if (isAssignment || node.is(Kind.PROPERTY) || node.is(Kind.METHOD)) {
      String name = isAssignment ? Forms.memberName(node.child(Role.TARGET)) : Forms.keyName(node);
      Node value = node.is(Kind.METHOD) ? node : Forms.assignedValue(node.child(Role.VALUE));
      methods.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
    }
  }

  private boolean run(Node node, int time, Deque<Node> running) {
    if (node.kind().isFunction() || times.putIfAbsent(node, time) != null) {
      return false;
    }
    if (node.is(Kind.CALL) || node.is(Kind.NEW) || node.is(Kind.TAGGED_TEMPLATE)) {
      // A function that is handed to another may be called at once.
      node.children().forEach(operand -> enter(operand.unparenthesized(), running));
    }
    return true;
  }

  private void enter(Node value, Deque<Node> running) {
    if (value.is(Kind.IDENTIFIER)) {
      Node declared = Forms.fixedValue(bindings.symbolOf(value));
      if (declared != null && !declared.is(Kind.IDENTIFIER) && list.contains(declared)) {
        enter(declared, running);
      }
    } else if (value.kind().isFunction() && times.putIfAbsent(value, Integer.MAX_VALUE) == null) {
      running.addAll(value.children());
    } else if (value.kind().isClass() || value.is(Kind.OBJECT)) {
      Node members = value.is(Kind.OBJECT) ? value : value.child(Role.BODY);
      for (Node member : members.children()) {
        Node function = member.is(Kind.PROPERTY) ? member.child(Role.VALUE) : member;
        if (function.kind().isFunction()
            && (value.is(Kind.OBJECT) || member.is(Kind.CONSTRUCTOR))) {
          enter(function, running);
        }
      }
    } else if (value.is(Kind.MEMBER)) {
      if (value.text().equals("call") || value.text().equals("apply")) {
        enter(value.child(Role.OBJECT).unparenthesized(), running);
      }
      List<Node> named = methods.remove(value.text());
      if (named != null) {
        named.forEach(method -> enter(method, running));
      }
    }
  }
}
