package typeshift.internal.plan.modules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Which files may be read by another before they have finished loading. */
final class LoadOrder {
  private final Map<Unit, List<Unit>> loads = new HashMap<>();

  /** The files that require by a computed name, and so may load any other. */
  private final Set<Unit> open = new HashSet<>();

  private final Map<Unit, Boolean> cyclic = new ConcurrentHashMap<>();

  LoadOrder(Program program) {
    for (Unit unit : program.units()) {
      List<Unit> targets = new ArrayList<>();
      for (Node use : unit.bindings().globals().getOrDefault("require", List.of())) {
        Node specifier = Imports.required(use.parent(), unit.bindings());
        Unit target = specifier == null ? null : program.imported(specifier);
        if (target != null) {
          targets.add(target);
        } else if (specifier == null && use.role() == Role.CALLEE) {
          open.add(unit);
        }
      }
      loads.put(unit, targets);
    }
  }

  /** Whether loading the file may require the file again. */
  boolean isInCycle(Unit unit) {
    return cyclic.computeIfAbsent(unit, this::search);
  }

  private boolean search(Unit start) {
    Set<Unit> seen = new HashSet<>();
    Deque<Unit> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Unit unit = pending.pop();
      List<Unit> targets = loads.getOrDefault(unit, List.of());
      if (open.contains(unit) || targets.contains(start)) {
        return true;
      }
      targets.stream().filter(seen::add).forEach(pending::push);
    }
    return false;
  }
}
