package typeshift.internal.infer.heuristics;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Obj;

/** The functions that other code can call with values that the project never shows. */
final class Boundary {
  private final Flow flow;
  private @Nullable Set<Callable> exported;
  private @Nullable Set<Callable> offered;

  Boundary(Flow flow) {
    this.flow = flow;
  }

  /**
   * Whether another file can get hold of the function, as far as was known when this was first
   * asked.
   */
  boolean isExported(Callable function) {
    if (exported == null) {
      exported = reachedFrom(flow.program.units());
    }
    return exported.contains(function);
  }

  /** Whether the package's entry points lead to it. Without any, each export counts. */
  boolean isPublic(Callable function) {
    if (offered == null) {
      List<Unit> entries =
          flow.program.project().entries().stream()
              .map(flow.program::unitAt)
              .filter(Objects::nonNull)
              .toList();
      offered = reachedFrom(entries.isEmpty() ? flow.program.units() : entries);
    }
    return offered.contains(function);
  }

  private Set<Callable> reachedFrom(List<Unit> units) {
    Set<Callable> functions = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Atom> seen = new HashSet<>();
    Deque<Atom> pending = new ArrayDeque<>();
    units.forEach(unit -> pending.addAll(flow.modules.exportsOf(unit).atoms()));
    for (Atom atom = pending.poll(); atom != null; atom = pending.poll()) {
      if (atom instanceof Obj obj && seen.add(obj)) {
        obj.slots.values().stream()
            .filter(slot -> !slot.name.startsWith("_") && !slot.name.startsWith("#"))
            .forEach(slot -> pending.addAll(slot.stored.atoms()));
        pending.addAll(obj.parents);
        if (obj.partner != null) {
          pending.add(obj.partner);
        }
        if (obj.callable != null) {
          functions.add(obj.callable);
          pending.addAll(obj.callable.result.atoms());
        }
      }
    }
    return functions;
  }
}
