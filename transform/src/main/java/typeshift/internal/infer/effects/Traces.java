package typeshift.internal.infer.effects;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.infer.engine.Limits;

/** Traces roots on demand, callees first, with a fixed point over recursion. */
final class Traces {

  final Index index;
  final CallGraph graph;
  final Identity identity;
  final Roots roots;
  final RoughType rough;
  final Outlines outlines;
  final Mergers mergers;

  private final Map<TrackedObject, Trace> done = new HashMap<>();
  private final List<TrackedObject> order = new ArrayList<>();
  private final Map<TrackedObject, Trace> provisional = new HashMap<>();
  private final Set<TrackedObject> cyclic = new HashSet<>();
  private final Set<TrackedObject> descending = new HashSet<>();

  /** For each root that is being traced, how many steps into objects led to it. */
  private final Map<TrackedObject, Integer> active = new HashMap<>();

  private int descents;

  Traces(Index index) {
    this.index = index;
    graph = new CallGraph(index);
    identity = new Identity(index, graph);
    roots = new Roots(index, graph, identity);
    rough = new RoughType(index, graph.origins);
    outlines = new Outlines(this);
    mergers = new Mergers(this);
  }

  /** The traces of the roots that something changes, in the order of the code. */
  List<Trace> changing() {
    Map<TrackedObject, List<TrackedObject>> passers = new HashMap<>();
    Deque<TrackedObject> pending = new ArrayDeque<>();
    for (TrackedObject root : roots.all) {
      if (root.form == TrackedObject.Form.PARAMETER && graph.declaresEffects(root.body)) {
        pending.add(root);
      }
      for (ObjectUse use : root.uses) {
        TrackedObject inner = use.inner();
        if (inner != null) {
          passers.computeIfAbsent(inner, unused -> new ArrayList<>()).add(root);
        }
        if (use.isChange() || mergers.into(use) != null) {
          pending.add(root);
        }
      }
    }
    Set<TrackedObject> found = new HashSet<>();
    while (!pending.isEmpty()) {
      TrackedObject root = pending.poll();
      if (found.add(root)) {
        pending.addAll(passers.getOrDefault(root, List.of()));
      }
    }
    List<TrackedObject> changed = roots.all.stream().filter(found::contains).toList();
    changed.forEach(this::of);
    return changed.stream().map(this::of).filter(trace -> !trace.paths.isEmpty()).toList();
  }

  /** The trace of the parameter or the element that a use hands its object to. */
  Trace inside(ObjectUse use) {
    int step = use.path().isEmpty() && use.form() == ObjectUse.Form.PASS ? 0 : 1;
    descents += step;
    Trace trace = of(Objects.requireNonNull(use.inner()));
    descents -= step;
    return trace;
  }

  boolean isActive(TrackedObject root) {
    return active.containsKey(root);
  }

  Trace of(TrackedObject root) {
    Trace trace = done.get(root);
    if (trace != null) {
      return trace;
    }
    Integer depth = active.putIfAbsent(root, descents);
    if (depth != null) {
      cyclic.add(root);
      if (depth < descents) {
        descending.add(root);
      }
      return provisional.getOrDefault(root, new Trace(root));
    }
    trace = settle(root);
    active.remove(root);
    provisional.remove(root);
    done.put(root, trace);
    order.add(root);
    return trace;
  }

  private Trace settle(TrackedObject root) {
    int mark = order.size();
    Trace trace = new ShapeTracer(this, root).trace();
    for (int round = 0; cyclic.remove(root); round++) {
      Trace earlier = provisional.put(root, trace);
      List<TrackedObject> dependents = order.subList(mark, order.size());
      if (earlier != null && isSame(earlier, trace)) {
        break;
      }
      // A walk over a tree changes objects at every depth, which no type of its argument can say.
      if (round == Limits.ROUNDS_OVER_RECURSION
          || descending.contains(root)
          || dependents.size() > Limits.OBJECTS_IN_RECURSION) {
        trace.isLost = true;
        break;
      }
      dependents.forEach(done::remove);
      dependents.clear();
      trace = new ShapeTracer(this, root).trace();
    }
    if (trace.isLost) {
      order.subList(mark, order.size()).stream()
          .map(this::of)
          .filter(it -> it.root.uses.stream().anyMatch(use -> leadsTo(use, root)))
          .forEach(it -> it.isLost = true);
    }
    return trace;
  }

  private boolean leadsTo(ObjectUse use, TrackedObject head) {
    TrackedObject inner = use.inner();
    return inner != null && (inner == head || (done.containsKey(inner) && of(inner).isLost));
  }

  private static boolean isSame(Trace one, Trace other) {
    return one.exits.equals(other.exits)
        && one.needs.keySet().equals(other.needs.keySet())
        && one.usedWhole.equals(other.usedWhole);
  }
}
