package typeshift.internal.plan.naming;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * The platform's functions that the project uses as values, whose types {@code typeof} says best.
 */
final class GlobalValues {
  private final Facts facts;
  private @Nullable Map<Type, Node> paths;

  GlobalValues(Facts facts) {
    this.facts = facts;
  }

  /** {@code fetch} or {@code JSON.parse}, if that has the type and can be named at the node. */
  @Nullable String pathTo(Type.Structure type, Node at) {
    Node path = isIntricate(type) ? paths().get(type) : null;
    if (path == null) {
      return null;
    }
    String root = path.firstLeaf().text();
    boolean isHidden = facts.program().unitOf(at).bindings().countNamed(root) > 0;
    return isHidden ? null : path.is(Kind.MEMBER) ? root + "." + path.text() : root;
  }

  /** One plain signature is short, and may be another function's too. */
  private static boolean isIntricate(Type.Structure type) {
    Members members = type.members();
    int signatures = members.calls().size() + members.constructs().size();
    return signatures > 1 || (signatures == 1 && !members.properties().isEmpty());
  }

  private Map<Type, Node> paths() {
    if (paths == null) {
      Map<Type, Node> found = new HashMap<>();
      for (Unit unit : facts.program().units()) {
        unit.bindings().globals().values().stream()
            .flatMap(List::stream)
            .filter(it -> it.role() != Role.CALLEE)
            .sorted(Comparator.comparingInt(Node::start))
            .forEach(it -> note(it, found));
      }
      paths = found;
    }
    return paths;
  }

  private void note(Node global, Map<Type, Node> found) {
    Type type =
        global.text().matches("require|module|exports")
            ? null
            : facts.library().globalValue(global.text());
    if (type == null) {
      return;
    }
    found.putIfAbsent(type, global);
    Node access = global.parent();
    Property member =
        access.is(Kind.MEMBER) && access.role() != Role.CALLEE
            ? facts.algebra().property(type, access.text())
            : null;
    if (member != null) {
      found.putIfAbsent(member.type(), access);
    }
  }
}
