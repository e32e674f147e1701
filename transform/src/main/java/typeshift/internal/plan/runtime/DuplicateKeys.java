package typeshift.internal.plan.runtime;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Spreads a property that a later one of the same literal overwrites. tsc refuses the pair; the
 * spread still evaluates the value and keeps the key's place in the order.
 */
final class DuplicateKeys {
  private DuplicateKeys() {}

  static void fix(Fixes fixes) {
    for (Node literal : fixes.all(Kind.OBJECT)) {
      Map<String, Node> last = new HashMap<>();
      for (Node member : literal.children()) {
        Node key = member.find(Role.KEY);
        if (key == null || key.is(Kind.COMPUTED_KEY) || key.text().equals("__proto__")) {
          continue;
        }
        Node earlier = last.put(key.text(), member);
        // Spreading an accessor would call it.
        if (earlier != null && !earlier.has(Flag.GETTER) && !earlier.has(Flag.SETTER)) {
          fixes.change(
              Edits.wrap(earlier, Fixes.text("spreadOpening"), Fixes.text("spreadClosing")),
              "tsc refuses a key that occurs twice");
        }
      }
    }
  }
}
