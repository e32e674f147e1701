package typeshift.internal.plan.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the strings that name modules. */
public final class Imports {
  private Imports() {}

  /** The string of a call of Node's {@code require}, if the node is one and names its module. */
  public static @Nullable Node required(Node call, Bindings bindings) {
    if (!call.is(Kind.CALL) || !bindings.isGlobal(call.child(Role.CALLEE), "require")) {
      return null;
    }
    // What was `var require = …` in JavaScript is an assignment now, and still hides Node's own.
    if (call.file().dialect().isTypeScript()
        && bindings.globals().getOrDefault("require", List.of()).stream()
            .anyMatch(Targets::isAssigned)) {
      return null;
    }
    List<Node> arguments = call.children(Role.ARGUMENT);
    return arguments.size() == 1 && arguments.get(0).is(Kind.STRING) ? arguments.get(0) : null;
  }

  /** Every string that the file imports, exports from or requires, in source order. */
  public static List<Node> of(Unit unit) {
    List<Node> found = new ArrayList<>();
    for (Node node : unit.syntax().nodes(Kind.STRING)) {
      if (isSpecifier(node, unit.bindings())) {
        found.add(node);
      }
    }
    return found;
  }

  public static boolean isSpecifier(Node string, Bindings bindings) {
    Node parent = string.parent();
    return string.role() == Role.SOURCE
        || (parent.is(Kind.IMPORT_CALL) && string.equals(parent.children().get(0)))
        || required(parent, bindings) != null;
  }

  /** The way from one file to another, as a relative specifier with the other's extension. */
  public static String between(Path from, Path to) {
    String slashed = FileNames.relative(FileNames.folder(from), to);
    return slashed.startsWith("../") ? slashed : "./" + slashed;
  }

  /** The strings that the file passes to {@code require}, in source order. */
  public static List<Node> requiredBy(Unit unit) {
    List<Node> found = new ArrayList<>();
    for (Node use : unit.bindings().globals().getOrDefault("require", List.of())) {
      Node specifier = use.role() == Role.CALLEE ? required(use.parent(), unit.bindings()) : null;
      if (specifier != null) {
        found.add(specifier);
      }
    }
    return found;
  }
}
