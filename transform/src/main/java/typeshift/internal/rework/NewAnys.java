package typeshift.internal.rework;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the stale types for which inference has come back with more {@code any} than they had. */
final class NewAnys {
  private NewAnys() {}

  /**
   * Those of the outdated holders.
   *
   * @param versions each file as it is on the disk, and as a migration has left it
   */
  static Set<Node> among(Set<Node> outdated, Map<Ownership, Ownership> versions) {
    Set<String> loose = looseNames(versions.values());
    loose.removeAll(looseNames(versions.keySet()));
    Set<Node> found = new HashSet<>();
    versions.forEach(
        (before, after) -> {
          for (StatedType type : before.types.values()) {
            StatedType result = after.types.get(type.symbol());
            List<Node> old = type.parts();
            List<Node> now = result == null ? List.of() : result.parts();
            for (int i = 0; i < Math.min(old.size(), now.size()); i++) {
              if (outdated.contains(old.get(i))
                  && isLooser(now.get(i).child(Role.TYPE), old.get(i).child(Role.TYPE), loose)) {
                found.add(old.get(i));
              }
            }
          }
        });
    return found;
  }

  /** An interface that stays has its own members judged. */
  private static boolean isLooser(Node now, Node old, Set<String> loose) {
    Set<String> names = UnusedTypes.namesIn(now);
    names.removeAll(UnusedTypes.namesIn(old));
    return anysIn(now) > anysIn(old) || !Collections.disjoint(names, loose);
  }

  /** The declarations that have an {@code any}, or name one that has. */
  private static Set<String> looseNames(Collection<Ownership> files) {
    Map<String, List<String>> users = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>();
    for (Ownership file : files) {
      for (Trait it : file.all(Trait.Form.DECLARATION)) {
        UnusedTypes.namesIn(it.node())
            .forEach(name -> users.computeIfAbsent(name, none -> new ArrayList<>()).add(it.name()));
        if (anysIn(it.node()) > 0) {
          pending.add(it.name());
        }
      }
    }
    return UnusedTypes.reached(pending, users);
  }

  private static int anysIn(Node type) {
    int[] count = {0};
    type.forEach(it -> count[0] += it.is(Kind.KEYWORD_TYPE) && it.text().equals("any") ? 1 : 0);
    return count[0];
  }
}
