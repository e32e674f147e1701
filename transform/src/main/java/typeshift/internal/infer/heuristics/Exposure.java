package typeshift.internal.infer.heuristics;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Obj;

/** Which functions code outside their file can get hold of. */
final class Exposure {
  private final Flow flow;
  private @Nullable Set<Callable> reached;

  Exposure(Flow flow) {
    this.flow = flow;
  }

  boolean isPublic(Callable function) {
    if (reached == null) {
      reached = reach();
    }
    return reached.contains(function);
  }

  private Set<Callable> reach() {
    Set<Callable> functions = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Atom> seen = new HashSet<>();
    Deque<Atom> pending = new ArrayDeque<>();
    flow.program.units().forEach(unit -> pending.addAll(flow.modules.exportsOf(unit).atoms()));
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
