package typeshift.internal.ir;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds what a stretch of code may assign, before it is lowered. */
final class Changes {
  private Changes() {}

  /** Forgets what the code may change, and returns the local variables among that. */
  static Set<Symbol> forget(Lowerer lowerer, State state, Node code) {
    Set<Symbol> locals = new LinkedHashSet<>();
    List<Reference> paths =
        state.values.keySet().stream().filter(it -> !it.path().isEmpty()).toList();
    for (Reference changed : in(code, lowerer)) {
      Symbol variable = changed.path().isEmpty() ? changed.root() : null;
      if (variable != null && lowerer.graph.isLocal(variable)) {
        if (variable.isReassigned()) {
          locals.add(variable);
        }
        paths.stream().filter(it -> it.dependsOn(changed)).forEach(state.values::remove);
      } else {
        state.invalidate(changed);
      }
    }
    state.forgetFragile();
    return locals;
  }

  /** What the code may change, but for the variables of its inner scopes. */
  private static Set<Reference> in(Node code, Lowerer lowerer) {
    Set<Reference> known = lowerer.changes.get(code);
    if (known != null) {
      return known;
    }
    Set<Reference> found = new LinkedHashSet<>();
    code.walk(
        node -> {
          // Each loop is walked once, however many lie around it.
          if (node != code && node.kind().isLoop()) {
            found.addAll(in(node, lowerer));
            return false;
          }
          Reference changed = isChanged(node) ? Reference.of(node, lowerer.bindings) : null;
          if (changed != null) {
            found.add(changed);
          }
          return !node.kind().isFunction();
        });
    found.removeIf(
        it ->
            it.path().isEmpty() && it.root() != null && code.contains(it.root().scope().parent()));
    lowerer.changes.put(code, found);
    return found;
  }

  private static boolean isChanged(Node node) {
    return switch (node.kind()) {
      case IDENTIFIER -> Targets.isAssigned(node) || isDeclared(node);
      case MEMBER, INDEX -> Targets.isAssigned(node);
      default -> false;
    };
  }

  private static boolean isDeclared(Node identifier) {
    return identifier.role() == Role.TARGET && identifier.parent().is(Kind.DECLARATOR);
  }
}
