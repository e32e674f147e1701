package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Follows the type of an expression back, to the nearest trials that may have changed it. */
final class Blame {
  /** How many expressions are looked at for one error. */
  private static final int REACH = 200;

  /** So many steps back, another trial is as likely to have caused an error as the nearest. */
  private static final int NEAR = 4;

  private final Facts facts;
  private final Map<Node, List<List<Trial>>> trails = new HashMap<>();
  private final List<Trial> all;
  private final Map<Node, List<Trial>> at = new HashMap<>();
  private final Map<Node, Set<Trial>> below = new HashMap<>();

  Blame(Collection<Trial> trials, Facts facts) {
    this.facts = facts;
    all = List.copyOf(trials);
    for (Trial trial : all) {
      for (Node place : Stream.concat(trial.places().stream(), retypedBy(trial)).toList()) {
        at.computeIfAbsent(place.unparenthesized(), unused -> new ArrayList<>()).add(trial);
        Node node = place;
        while (below.computeIfAbsent(node, unused -> new LinkedHashSet<>()).add(trial)) {
          node = node.parent();
        }
      }
    }
  }

  /** tsc marks the name of a variable whose value does not suit its new type. */
  private static Stream<Node> retypedBy(Trial trial) {
    return trial.choices().stream()
        .filter(Choice.Annotate.class::isInstance)
        .map(it -> ((Choice.Annotate) it).node())
        .filter(it -> it.is(Kind.DECLARATOR))
        .map(it -> it.child(Role.TARGET));
  }

  Collection<Trial> below(Node node) {
    return below.getOrDefault(node, Set.of());
  }

  /** Failing a trail, those that stand nearest in the text; then those of the imported files. */
  Collection<Trial> suspects(Node marked) {
    List<Trial> nearest =
        trail(marked).stream().filter(it -> !it.isEmpty()).findFirst().orElse(null);
    if (nearest != null) {
      return nearest;
    }
    Node near = below.containsKey(marked) ? marked : marked.enclosing(below::containsKey);
    if (below.containsKey(near)) {
      return below(near);
    }
    List<Trial> imported =
        marked.file().nodes(Kind.STRING).stream()
            .filter(it -> it.role() == Role.SOURCE || facts.isRequire(it.parent()))
            .map(facts.program()::imported)
            .filter(Objects::nonNull)
            .flatMap(it -> below(it.root()).stream())
            .toList();
    return imported.isEmpty() ? all : imported;
  }

  /** The suspects of an error, and the trials a little further back that may have caused it too. */
  Set<Trial> near(Node marked) {
    Set<Trial> found = new LinkedHashSet<>(suspects(marked));
    trail(marked).forEach(found::addAll);
    return found;
  }

  /** The trials at the expression, then those at what its type is made from, step by step. */
  private List<List<Trial>> trail(Node marked) {
    return trails.computeIfAbsent(marked, this::follow);
  }

  private List<List<Trial>> follow(Node marked) {
    List<List<Trial>> steps = new ArrayList<>();
    Set<Node> visited = new HashSet<>();
    List<Node> level = subjects(marked);
    boolean isFound = false;
    while (!level.isEmpty() && visited.size() < REACH && (!isFound || steps.size() < NEAR)) {
      List<Node> fresh = level.stream().map(Node::unparenthesized).filter(visited::add).toList();
      List<Trial> found =
          fresh.stream().flatMap(it -> at.getOrDefault(it, List.of()).stream()).toList();
      level = new ArrayList<>(steps.isEmpty() ? context(marked) : List.of());
      for (Node node : fresh) {
        level.addAll(sources(node));
      }
      steps.add(found);
      isFound |= !found.isEmpty();
    }
    return steps;
  }

  /** The expressions that an error is about. tsc marks a place for the value that it gets. */
  private static List<Node> subjects(Node marked) {
    Node parent = marked.parent();
    if (marked.is(Kind.NAME) && parent.is(Kind.MEMBER)) {
      return List.of(parent, parent.child(Role.OBJECT));
    }
    boolean isPlace =
        marked.role() == Role.TARGET
            || marked.role() == Role.NAME
            || (marked.role() == Role.KEY && !parent.is(Kind.INDEX));
    Node value = (isPlace ? parent : marked).find(Role.VALUE);
    return value != null
        ? List.of(marked, value)
        : isPlace ? List.of(marked, parent) : List.of(marked);
  }

  /** What decides the type that the expression must have. */
  private static List<Node> context(Node marked) {
    Node node = marked.withParentheses();
    Node parent = node.parent();
    if (node.role() == Role.ARGUMENT && !parent.is(Kind.IMPORT_CALL)) {
      return List.of(parent.child(Role.CALLEE));
    }
    return parent.is(Kind.INDEX) || parent.is(Kind.BINARY) ? parent.children() : List.of();
  }

  /** The expressions that the type of this one is made from. */
  private List<Node> sources(Node node) {
    if (node.is(Kind.IDENTIFIER)) {
      Symbol symbol = facts.symbolOf(node);
      return symbol == null ? List.of() : with(valuesOf(symbol), node);
    } else if (node.kind().isFunction()) {
      return node.find(Role.BODY) == null ? List.of() : SyntaxQuestions.returnedBy(node);
    } else if (node.is(Kind.MEMBER)) {
      return with(node.children(), node);
    } else if (node.is(Kind.CONDITIONAL)) {
      return List.of(node.child(Role.THEN), node.child(Role.ELSE));
    }
    return node.kind().isClass() || node.is(Kind.PROGRAM) ? List.of() : node.children();
  }

  /** The nodes, and the functions that the expression can be. */
  private List<Node> with(List<Node> nodes, Node expression) {
    List<Node> functions = facts.solution().functionsAt(expression);
    return Stream.concat(nodes.stream(), functions.stream().limit(REACH)).toList();
  }

  private static List<Node> valuesOf(Symbol symbol) {
    return Stream.concat(symbol.declarations().stream(), symbol.writes().stream())
        .limit(REACH)
        .map(Blame::originOf)
        .filter(Objects::nonNull)
        .toList();
  }

  private static @Nullable Node originOf(Node name) {
    if (name.role() == Role.NAME) {
      return name.parent();
    }
    Node holder =
        name.enclosing(
            it ->
                it.is(Kind.DECLARATOR)
                    || it.is(Kind.ASSIGNMENT)
                    || it.is(Kind.PARAMETER)
                    || Statements.isListed(it));
    if (holder.is(Kind.PARAMETER)) {
      // A callback's parameters have their types from the function that it is passed to.
      return context(holder.enclosingFunction()).stream().findFirst().orElse(null);
    }
    boolean inLoopHead = holder.is(Kind.DECLARATOR) && holder.parent().role() == Role.TARGET;
    return (inLoopHead ? holder.parent().parent() : holder).find(Role.VALUE);
  }
}
