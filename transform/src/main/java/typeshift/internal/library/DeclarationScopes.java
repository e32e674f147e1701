package typeshift.internal.library;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.project.FlowFiles;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** The scope of each program, namespace and block, made when it is first needed. */
final class DeclarationScopes {
  final Program program;
  private final Map<Node, DeclarationScope> bodies = new HashMap<>();

  DeclarationScopes(Program program) {
    this.program = program;
  }

  DeclarationScope body(Node container) {
    return Caches.remember(
        bodies, container, () -> new DeclarationScope(container, isGlobal(container)));
  }

  private boolean isGlobal(Node container) {
    if (!container.is(Kind.PROGRAM)) {
      return DeclarationScope.isGlobalBlock(container);
    }
    if (container.has(Flag.MODULE) || !container.file().dialect().isTypeScript()) {
      return false;
    }
    // A TypeScript file that still uses CommonJS is meant as a module.
    return !isCode(container)
        || Collections.disjoint(
            program.unitOf(container).bindings().globals().keySet(),
            Set.of("require", "module", "exports"));
  }

  /** Whether the node is in a file of the project that runs. */
  boolean isCode(Node node) {
    return program.holds(node)
        && node.file().dialect() != Dialect.DECLARATIONS
        && !FlowFiles.isDeclarations(node.file().path());
  }
}
