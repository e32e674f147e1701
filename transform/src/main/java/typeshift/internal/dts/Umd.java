package typeshift.internal.dts;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Recognises a module that sets a global where there is no module system. */
final class Umd {
  private static final Set<String> ROOTS =
      Set.of("this", "root", "global", "globalThis", "window", "self");

  private Umd() {}

  /** The global that the fallback branch assigns; null if the file is no UMD module. */
  static @Nullable String globalName(Unit unit) {
    boolean asks =
        Stream.of("module", "exports", "define")
            .flatMap(name -> unit.bindings().globals().getOrDefault(name, List.of()).stream())
            .anyMatch(it -> it.parent().is(Kind.UNARY) && it.parent().text().equals("typeof"));
    for (Node node : asks ? unit.syntax().nodes() : List.<Node>of()) {
      if (node.is(Kind.MEMBER)
          && Targets.isAssigned(node)
          && ROOTS.contains(node.child(Role.OBJECT).source())
          && Bodies.isVariableName(node.text())
          && node.enclosing(it -> it.role() == Role.ELSE || it.kind().isFunction()).role()
              == Role.ELSE) {
        return node.text();
      }
    }
    return null;
  }
}
