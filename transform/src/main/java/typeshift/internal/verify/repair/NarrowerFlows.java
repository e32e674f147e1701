package typeshift.internal.verify.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Follows asserted values back through variables, parameters, results and members, and narrows as
 * many of those as leaves the fewest assertions. That is a minimum cut between the values that are
 * too wide and the uses that assert them, where an edge costs the assertion that it would need.
 */
final class NarrowerFlows {
  /** So many conduits and values are weighed together. Further ones stay as they are. */
  private static final int MOST_VERTICES = 400;

  private enum End {
    WIDE,
    NARROW
  }

  private final Scene scene;
  private final Claims claims;
  private final Conduits conduits;
  private final Narrowness narrowness;
  private final MinimumCut graph = new MinimumCut();

  /** The edges between conduits and values, in both directions. */
  private final Map<Object, List<Object>> neighbours = new HashMap<>();

  private final Map<Conduit, List<Choice>> retypings = new HashMap<>();
  private final Map<Node, Claim> served = new LinkedHashMap<>();
  private final Set<Object> vertices = new HashSet<>();
  private final Deque<Conduit> pending = new ArrayDeque<>();

  private NarrowerFlows(Scene scene, Claims claims, Conduits conduits, Narrowness narrowness) {
    this.scene = scene;
    this.claims = claims;
    this.conduits = conduits;
    this.narrowness = narrowness;
  }

  static List<Trial> find(Scene scene, Claims claims, Conduits conduits, FunctionUses uses) {
    Narrowness presence = new Presence(scene, conduits, uses);
    Map<Narrowness, List<Claim>> groups = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      if (!claim.isCast() || AssertedKinds.saysKind(claim, scene)) {
        Narrowness said =
            claim.isCast() ? new OneKind(scene.present(claim.type()), scene, conduits) : presence;
        groups.computeIfAbsent(said, unused -> new ArrayList<>()).add(claim);
      }
    }
    List<Trial> trials = new ArrayList<>();
    groups.forEach(
        (said, group) -> {
          Set<Node> weighed = new HashSet<>();
          for (Claim claim : group) {
            if (!weighed.contains(claim.node())) {
              NarrowerFlows flows = new NarrowerFlows(scene, claims, conduits, said);
              trials.addAll(flows.around(claim));
              weighed.addAll(flows.served.keySet());
            }
          }
        });
    trials.sort(Comparator.comparingInt(it -> -it.choices().size()));
    return trials;
  }

  private List<Trial> around(Claim first) {
    serve(first);
    for (Conduit conduit = pending.poll(); conduit != null; conduit = pending.poll()) {
      addValuesOf(conduit);
      for (Node read : conduit.reads()) {
        follow(read);
      }
    }
    Set<Object> narrow = new LinkedHashSet<>(graph.sinkSide(End.WIDE, End.NARROW));
    narrow.remove(End.NARROW);
    List<Trial> trials = new ArrayList<>();
    Set<Object> visited = new HashSet<>();
    for (Object start : narrow) {
      if (start instanceof Conduit && visited.add(start)) {
        Optional.ofNullable(trialOf(partAround(start, narrow, visited))).ifPresent(trials::add);
      }
    }
    return trials;
  }

  /** Takes in the assertions that the value meets further on. */
  private void follow(Node read) {
    Node outlet = Conduits.outletOf(read);
    for (Node node = read; outlet.contains(node); node = node.parent()) {
      Claim claim = claims.at(node);
      if (claim != null && narrowness.implies(claim)) {
        serve(claim);
        return;
      }
    }
    Conduit next = conduits.filledBy(read);
    if (next != null && !narrowness.holdsOf(claims.view().seen(read).type())) {
      enter(next);
    }
  }

  private void serve(Claim claim) {
    if (served.putIfAbsent(claim.node(), claim) == null) {
      graph.add(claim.node(), End.NARROW, 1);
      addValue(claim.node(), true);
    }
  }

  /** False if the conduit stays as it is. */
  private boolean enter(Conduit conduit) {
    if (vertices.size() < MOST_VERTICES && vertices.add(conduit)) {
      List<Choice> retyping = narrowness.narrow(conduit);
      if (retyping != null) {
        retypings.put(conduit, retyping);
        pending.add(conduit);
      }
    }
    return retypings.containsKey(conduit);
  }

  private void addValuesOf(Conduit conduit) {
    for (Node whole : conduit.values()) {
      Node value = assertedPart(whole);
      if (!isNarrow(value)) {
        boolean canAssert =
            assertionOf(value) != null
                && (narrowness.holdsOf(scene.solved(value)) || narrowness.isShownFor(conduit));
        int cost = claims.at(value) == null ? 1 : 0;
        link(value, conduit, canAssert ? cost : MinimumCut.UNCUTTABLE);
        addValue(value, false);
      }
    }
  }

  /** A value is narrow if all that it can come from is. */
  private void addValue(Node value, boolean isAsserted) {
    if (!vertices.add(value)) {
      return;
    }
    List<Node> leaves = new ArrayList<>();
    addLeaves(value.unparenthesized(), value, leaves);
    List<Node> wide = leaves.stream().filter(it -> value.equals(it) || !isNarrow(it)).toList();
    // An assertion whose cause is not seen here stays.
    for (Node leaf : wide.isEmpty() && isAsserted ? leaves : wide) {
      boolean isBare = leaf.equals(value) || scene.written(Slot.cast(leaf)) == null;
      Conduit source = isBare && !leaf.isInOptionalChain() ? conduits.readBy(leaf) : null;
      if (source != null && enter(source)) {
        link(source, value, MinimumCut.UNCUTTABLE);
      } else {
        graph.add(End.WIDE, value, MinimumCut.UNCUTTABLE);
      }
    }
  }

  private void addLeaves(Node node, Node whole, List<Node> leaves) {
    List<Node> parts = List.of();
    if (node.equals(whole) || Claim.at(node, scene.choices()) == null) {
      if (node.is(Kind.CONDITIONAL)) {
        parts = List.of(node.child(Role.THEN), node.child(Role.ELSE));
      } else if (SyntaxQuestions.isLogical(node)) {
        parts =
            narrowness.mindsLeftOperand() || node.text().equals("&&")
                ? node.children()
                : List.of(node.child(Role.RIGHT));
      } else if (node.is(Kind.ASSIGNMENT) && node.text().equals("=")) {
        parts = List.of(node.child(Role.VALUE));
      }
    }
    parts.forEach(it -> addLeaves(assertedPart(it), whole, leaves));
    if (parts.isEmpty()) {
      leaves.add(node);
    }
  }

  /** The expression without the parentheses that have no assertion. */
  private Node assertedPart(Node expression) {
    Node node = expression;
    while (node.is(Kind.PARENTHESIZED) && Claim.at(node, scene.choices()) == null) {
      node = node.children().get(0);
    }
    return node;
  }

  private void link(Object from, Object to, int cost) {
    graph.add(from, to, cost);
    neighbours.computeIfAbsent(from, unused -> new ArrayList<>()).add(to);
    neighbours.computeIfAbsent(to, unused -> new ArrayList<>()).add(from);
  }

  /** Whether tsc sees it as narrow, with its assertion if it has one. */
  private boolean isNarrow(Node value) {
    Claim claim = Claim.at(value, scene.choices());
    if (claim != null) {
      return narrowness.holdsOf(claim.isCast() ? claim.type() : scene.present(seen(value)));
    }
    Type declared = scene.declared(value);
    return narrowness.holdsOf(seen(value)) || (declared != null && narrowness.holdsOf(declared));
  }

  private Type seen(Node value) {
    Type told = scene.history().seenAt(value);
    return told != null ? told : claims.view().seen(value).type();
  }

  private @Nullable List<Choice> assertionOf(Node value) {
    return Edits.canCast(value) ? narrowness.assertOf(value, seen(value)) : null;
  }

  /** The vertices of the set that hang together with the first. */
  private Set<Object> partAround(Object first, Set<Object> all, Set<Object> visited) {
    List<Object> part = new ArrayList<>(List.of(first));
    for (int i = 0; i < part.size(); i++) {
      neighbours.getOrDefault(part.get(i), List.of()).stream()
          .filter(it -> all.contains(it) && visited.add(it))
          .forEach(part::add);
    }
    return new LinkedHashSet<>(part);
  }

  /** Null where nothing would be written differently but for the assertions. */
  private @Nullable Trial trialOf(Set<Object> part) {
    List<Claim> needless = new ArrayList<>();
    List<Choice> changes = new ArrayList<>();
    List<Node> places = new ArrayList<>();
    for (Object vertex : part) {
      if (vertex instanceof Node value) {
        Optional.ofNullable(claims.at(value)).filter(narrowness::implies).ifPresent(needless::add);
      } else if (vertex instanceof Conduit conduit) {
        changes.addAll(retypings.getOrDefault(conduit, List.of()));
        places.addAll(conduit.reads());
        places.addAll(conduit.values());
        Optional.ofNullable(conduit.declaration())
            .map(it -> it.is(Kind.PARAMETER) ? it.enclosingFunction() : it)
            .ifPresent(places::add);
        conduit.values().stream()
            .map(this::assertedPart)
            .filter(it -> !part.contains(it) && !isNarrow(it))
            .forEach(it -> changes.addAll(Objects.requireNonNullElse(assertionOf(it), List.of())));
      }
    }
    return changes.isEmpty() ? null : Trial.replacing(needless, changes, places);
  }
}
