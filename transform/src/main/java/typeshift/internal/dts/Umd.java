package typeshift.internal.dts;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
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

  private static final Pattern NO_MODULES =
      Pattern.compile("typeof\\s+(module|exports)\\s*===?\\s*.undefined.");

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
          && isInFallback(node)) {
        return node.text();
      }
    }
    return null;
  }

  private static boolean isInFallback(Node node) {
    Node branch =
        node.enclosing(
            it -> it.role() == Role.ELSE || it.role() == Role.THEN || it.kind().isFunction());
    Node test = branch.role() == Role.THEN ? branch.parent().find(Role.TEST) : null;
    return test == null
        ? branch.role() == Role.ELSE
        : NO_MODULES.matcher(test.source()).matches() || (branch.parent().role() == Role.ELSE);
  }

  /**
   * Whether the file seems to export the name only because {@code this.name = …} sets its global.
   */
  static boolean isFallback(Unit unit, String name) {
    return unit.syntax().nodes(Kind.THIS).stream()
            .anyMatch(it -> it.parent().text().equals(name) && unit.isExportsAsThis(it))
        && name.equals(globalName(unit));
  }
}
