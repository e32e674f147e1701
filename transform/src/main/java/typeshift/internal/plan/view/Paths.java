package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Names and chains of members, which are what tsc narrows, and where a function has each. */
final class Paths {
  private static final int LONGEST = 6;

  private final Map<String, List<Node>> references = new HashMap<>();
  private final Map<String, List<Node>> assigned = new HashMap<>();

  /** Surveys the function's own code, without the functions in it. */
  Paths(Node function) {
    function.walk(
        node -> {
          if (node.kind().isFunction() && !node.equals(function)) {
            return false;
          }
          String path = node.is(Kind.PARENTHESIZED) ? null : of(node);
          if (path != null) {
            references.computeIfAbsent(path, unused -> new ArrayList<>(2)).add(node);
          }
          return true;
        });
  }

  /** The path as text; null if the expression is none. */
  static @Nullable String of(Node expression) {
    return of(expression, LONGEST);
  }

  private static @Nullable String of(Node expression, int steps) {
    Node node = expression.unparenthesized();
    if (node.is(Kind.IDENTIFIER) || node.is(Kind.THIS)) {
      return node.is(Kind.THIS) ? "this" : node.text();
    }
    if (steps == 0 || !(node.is(Kind.MEMBER) || node.is(Kind.INDEX))) {
      return null;
    }
    Node key = node.child(Role.KEY);
    String object = key.children().isEmpty() ? of(node.child(Role.OBJECT), steps - 1) : null;
    return object == null ? null : object + (key.is(Kind.IDENTIFIER) ? ".[" : ".") + key.text();
  }

  /** The places that have the path, in source order. */
  List<Node> referencesTo(String path) {
    return references.getOrDefault(path, List.of());
  }

  /** The places that assign the start of the path, and so end what is known about it. */
  List<Node> resetsOf(String path) {
    List<Node> found = new ArrayList<>(0);
    for (int dot = path.indexOf('.'); dot > 0; dot = path.indexOf('.', dot + 1)) {
      found.addAll(assigned.computeIfAbsent(path.substring(0, dot), this::findAssigned));
    }
    return found;
  }

  private List<Node> findAssigned(String path) {
    return referencesTo(path).stream().filter(Targets::isAssigned).toList();
  }
}
