package typeshift.internal.solve.shapes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Traces roots on demand, callees first, with a fixed point over recursion. */
final class Traces {
  private static final int MAX_ROUNDS = 5;
  private static final int MAX_CYCLE = 6;

  final Index index;
  final CallGraph graph;
  final Identity identity;
  final Roots roots;
  final Guess guess;
  final Outlines outlines;
  final Mergers mergers;

  private final Map<Root, Trace> done = new HashMap<>();
  private final List<Root> order = new ArrayList<>();
  private final Map<Root, Trace> provisional = new HashMap<>();
  private final Set<Root> cyclic = new HashSet<>();
  private final Set<Root> descending = new HashSet<>();

  /** For each root that is being traced, how many steps into objects led to it. */
  private final Map<Root, Integer> active = new HashMap<>();

  private int descents;

  Traces(Index index) {
    this.index = index;
    graph = new CallGraph(index);
    identity = new Identity(index, graph);
    roots = new Roots(index, graph, identity);
    guess = new Guess(index, graph.origins);
    outlines = new Outlines(this);
    mergers = new Mergers(this);
  }

  /** The traces of the roots that something changes, in the order of the code. */
  List<Trace> changing() {
    Map<Root, List<Root>> passers = new HashMap<>();
    Deque<Root> pending = new ArrayDeque<>();
    for (Root root : roots.all) {
      if (root.form == Root.Form.PARAMETER && graph.declaresEffects(root.body)) {
        pending.add(root);
      }
      for (Use use : root.uses) {
        Root inner = use.inner();
        if (inner != null) {
          passers.computeIfAbsent(inner, unused -> new ArrayList<>()).add(root);
        }
        if (use.isChange() || mergers.into(use) != null) {
          pending.add(root);
        }
      }
    }
    Set<Root> found = new HashSet<>();
    while (!pending.isEmpty()) {
      Root root = pending.poll();
      if (found.add(root)) {
        pending.addAll(passers.getOrDefault(root, List.of()));
      }
    }
    List<Root> changed = roots.all.stream().filter(found::contains).toList();
    changed.forEach(this::of);
    return changed.stream().map(this::of).filter(trace -> !trace.paths.isEmpty()).toList();
  }

  /** The trace of the parameter or the element that a use hands its object to. */
  Trace inside(Use use) {
    int step = use.path().isEmpty() && use.form() == Use.Form.PASS ? 0 : 1;
    descents += step;
    Trace trace = of(Objects.requireNonNull(use.inner()));
    descents -= step;
    return trace;
  }

  boolean isActive(Root root) {
    return active.containsKey(root);
  }

  Trace of(Root root) {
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

  private Trace settle(Root root) {
    int mark = order.size();
    Trace trace = new Tracer(this, root).trace();
    for (int round = 0; cyclic.remove(root); round++) {
      Trace earlier = provisional.put(root, trace);
      List<Root> dependents = order.subList(mark, order.size());
      if (earlier != null && isSame(earlier, trace)) {
        break;
      }
      // A walk over a tree changes objects at every depth, which no type of its argument can say.
      if (round == MAX_ROUNDS || descending.contains(root) || dependents.size() > MAX_CYCLE) {
        trace.isLost = true;
        break;
      }
      dependents.forEach(done::remove);
      dependents.clear();
      trace = new Tracer(this, root).trace();
    }
    if (trace.isLost) {
      order.subList(mark, order.size()).stream()
          .map(this::of)
          .filter(it -> it.root.uses.stream().anyMatch(use -> leadsTo(use, root)))
          .forEach(it -> it.isLost = true);
    }
    return trace;
  }

  private boolean leadsTo(Use use, Root head) {
    Root inner = use.inner();
    return inner != null && (inner == head || (done.containsKey(inner) && of(inner).isLost));
  }

  private static boolean isSame(Trace one, Trace other) {
    return one.exits.equals(other.exits)
        && one.needs.keySet().equals(other.needs.keySet())
        && one.usedWhole.equals(other.usedWhole);
  }
}
