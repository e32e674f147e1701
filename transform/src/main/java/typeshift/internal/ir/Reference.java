package typeshift.internal.ir;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What tsc can narrow: a variable, or {@code this} if there is none, and a path of properties. */
record Reference(@Nullable Symbol root, List<String> path) {
  static Reference to(Symbol symbol) {
    return new Reference(symbol, List.of());
  }

  /** The reference that an expression is, if any. */
  static @Nullable Reference of(Node expression, Bindings bindings) {
    Deque<String> path = new ArrayDeque<>();
    Node node = expression.unparenthesized();
    while ((node.is(Kind.MEMBER) || node.is(Kind.INDEX)) && path.size() < 4) {
      Node key = node.child(Role.KEY);
      switch (key.kind()) {
        case NAME, STRING, NUMBER -> path.push(key.text());
        case IDENTIFIER -> path.push(keyedBy(key.text()));
        default -> {
          return null;
        }
      }
      node = node.child(Role.OBJECT).unparenthesized();
    }
    Symbol symbol = node.is(Kind.IDENTIFIER) ? bindings.symbolOf(node) : null;
    if (symbol == null
        && !path.isEmpty()
        && node.is(Kind.IDENTIFIER)
        && node.text().matches("global|globalThis|window")) {
      // No property of `this` can have this name.
      path.push("[[" + node.text() + "]]");
      return new Reference(null, List.copyOf(path));
    }
    return symbol != null || node.is(Kind.THIS) ? new Reference(symbol, List.copyOf(path)) : null;
  }

  private static String keyedBy(String variable) {
    return "[" + variable + "]";
  }

  /** Whether an assignment to the other changes what this one means. */
  boolean dependsOn(Reference other) {
    if (other.root != null && other.path.isEmpty() && !path.isEmpty()) {
      return other.root.equals(root) || path.contains(keyedBy(other.root.name()));
    }
    return Objects.equals(root, other.root)
        && path.size() >= other.path.size()
        && path.subList(0, other.path.size()).equals(other.path);
  }
}
