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
    code.walk(
        node -> {
          Reference changed = isChanged(node) ? Reference.of(node, lowerer.bindings) : null;
          Symbol variable = changed != null && changed.path().isEmpty() ? changed.root() : null;
          if (changed != null && variable != null && lowerer.graph.isLocal(variable)) {
            if (variable.isReassigned() && !code.contains(variable.scope().parent())) {
              locals.add(variable);
            }
            paths.stream().filter(it -> it.dependsOn(changed)).forEach(state.values::remove);
          } else if (changed != null) {
            state.invalidate(changed);
          }
          return !node.kind().isFunction();
        });
    state.forgetFragile();
    return locals;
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
