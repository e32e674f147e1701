package typeshift.internal.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Which files of the project load which, and where. */
public final class Loads {
  private final Map<Unit, List<Node>> specifiersOf = new HashMap<>();
  private final Map<Unit, Set<Unit>> loaded = new HashMap<>();
  private final Set<Unit> inCycles = new HashSet<>();

  private final Map<Unit, Node> unseen;

  public Loads(Program program) {
    unseen = UnseenLoads.in(program);
    for (Unit unit : program.units()) {
      Set<Unit> targets = new LinkedHashSet<>();
      for (Node node : unit.syntax().nodes()) {
        Unit target = isSpecifier(node, unit.bindings()) ? program.imported(node) : null;
        if (target != null) {
          specifiersOf.computeIfAbsent(target, unused -> new ArrayList<>()).add(node);
          targets.add(target);
        }
      }
      loaded.put(unit, targets);
    }
    Components components = new Components();
    program.units().forEach(components::visit);
  }

  static boolean isSpecifier(Node node, Bindings bindings) {
    Node parent = node.parent();
    return node.is(Kind.STRING)
        && ((node.role() == Role.SOURCE && !parent.is(Kind.IMPORT_TYPE))
            || parent.is(Kind.IMPORT_CALL)
            || Forms.requiredName(parent, bindings) != null);
  }

  /** The strings, in every file, that name this one. */
  public List<Node> specifiersOf(Unit unit) {
    return specifiersOf.getOrDefault(unit, List.of());
  }

  /** Code that may load the file in another way, such as by a computed name. */
  public @Nullable Node unseenLoadOf(Unit unit) {
    return unseen.get(unit);
  }

  public boolean isInCycle(Unit unit) {
    return inCycles.contains(unit);
  }

  /** Tarjan's search for strongly connected components. */
  private final class Components {
    private final Map<Unit, Integer> numbers = new HashMap<>();
    private final List<Unit> open = new ArrayList<>();

    /** Gives the lowest number of an open unit that this one reaches. */
    int visit(Unit unit) {
      Integer known = numbers.putIfAbsent(unit, open.size());
      if (known != null) {
        return known;
      }
      int own = open.size();
      open.add(unit);
      int lowest = own;
      Set<Unit> targets = loaded.getOrDefault(unit, Set.of());
      for (Unit target : targets) {
        lowest = Math.min(lowest, visit(target));
      }
      if (lowest == own) {
        List<Unit> component = open.subList(own, open.size());
        if (component.size() > 1 || targets.contains(unit)) {
          inCycles.addAll(component);
        }
        component.forEach(member -> numbers.put(member, Integer.MAX_VALUE));
        component.clear();
      }
      return lowest;
    }
  }
}
