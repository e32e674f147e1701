package typeshift.internal.decide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.naming.Catalogue;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Says the types of a second solution of a program with the declarations of the first, which the
 * plan has named and placed. Each solution has its own, so they are matched by their site.
 */
final class Counterparts {
  /** A declaration of the second solution, and the one that stands for it in the first. */
  record Pair(Declaration first, Declaration second) {}

  /** Stands for a declaration that the first solution lacks. */
  private static final Type UNMATCHED = new Type.Variable("unmatched");

  /** Types share their parts, so to go through a large one may take exponential time. */
  private static final int MOST_PARTS = 80;

  private final Catalogue catalogue;
  private final Set<Declaration> known = new HashSet<>();
  private final Map<Declaration.Home, List<Declaration>> byHome = new HashMap<>();
  private final Map<Set<String>, Declaration> byNames = new HashMap<>();
  private final Map<Declaration, Optional<Declaration>> matches = new HashMap<>();
  private final Map<Declaration, Type> unfolded = new HashMap<>();
  private final Deque<Pair> unvisited = new ArrayDeque<>();

  /** The decided types may name declarations that only the plan has made. */
  Counterparts(Facts first, Catalogue catalogue, Collection<Type> decided) {
    this.catalogue = catalogue;
    Deque<Type> pending = new ArrayDeque<>(decided);
    for (Unit unit : first.program().units()) {
      for (Node node : unit.syntax().nodes()) {
        Declaration instances = first.solution().classOf(node);
        pending.add(
            instances == null ? first.solution().typeAt(node) : Kinds.instanceOf(instances));
        if (node.kind().isFunction()) {
          pending.add(Types.function(first.solution().signatureOf(node)));
        }
      }
    }
    Set<Type> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Type type = pending.poll(); type != null; type = pending.poll()) {
      if (seen.add(type)) {
        pending.addAll(Parts.of(type));
        Declaration it = declarationOf(type);
        if (it != null && known.add(it)) {
          byHome.computeIfAbsent(it.home(), unused -> new ArrayList<>()).add(it);
          if (it instanceof InferredDeclaration) {
            byNames.putIfAbsent(namesOf(it), it);
            pending.add(it.body());
            pending.addAll(it.bases());
          }
        }
      }
    }
  }

  private static @Nullable Declaration declarationOf(Type type) {
    if (type instanceof Type.Named named) {
      return named.declaration();
    }
    return type instanceof Type.ValueOf value ? value.declaration() : null;
  }

  private static Set<String> namesOf(Declaration declaration) {
    return Kinds.membersOf(declaration.body()).properties().stream()
        .map(Property::name)
        .collect(Collectors.toSet());
  }

  /**
   * The later type in the first solution's terms. Null if it is as before, or cannot be said: the
   * two solutions share no type parameters.
   */
  @Nullable Type change(Type before, Type after) {
    if (Parts.exceed(before, MOST_PARTS)
        || Parts.exceed(after, MOST_PARTS)
        || before.equals(after)) {
      return null;
    }
    Type said = said(after);
    return Kinds.mentionsVariable(said) || plain(said).equals(plain(before)) ? null : said;
  }

  /** Notes that two declarations are one. */
  void pair(Declaration first, Declaration second) {
    if (matches.putIfAbsent(second, Optional.of(first)) == null) {
      unvisited.add(new Pair(first, second));
    }
  }

  /** The next of the pairs that the types so far have led to; null if there is none. */
  @Nullable Pair nextPair() {
    return unvisited.poll();
  }

  /** The type without what only naming tells apart: twins, and invented aliases. */
  Type plain(Type type) {
    if (!(type instanceof Type.Named named)) {
      return Parts.map(type, this::plain);
    }
    Declaration leader = catalogue.leaderOf(named.declaration());
    Type name = Parts.map(new Type.Named(leader, named.arguments()), this::plain);
    // The name stays within the alias itself, and for a large one.
    if (isInventedAlias(leader) && unfolded.putIfAbsent(leader, name) == null) {
      Type body = Parts.exceed(leader.body(), MOST_PARTS) ? name : plain(leader.body());
      unfolded.put(leader, Parts.exceed(body, MOST_PARTS) ? name : body);
    }
    return unfolded.getOrDefault(leader, name);
  }

  private static boolean isInventedAlias(Declaration it) {
    return it instanceof InferredDeclaration
        && it.form() == Declaration.Form.ALIAS
        && it.typeParameters().isEmpty();
  }

  private Type said(Type type) {
    Declaration second = declarationOf(type);
    if (second == null || known.contains(second)) {
      return Parts.map(type, this::said);
    }
    Declaration first =
        matches
            .computeIfAbsent(
                second, it -> it instanceof InferredDeclaration ? match(it) : matchWritten(it))
            .orElse(null);
    if (first == null) {
      return UNMATCHED;
    }
    return type instanceof Type.Named named
        ? Parts.map(new Type.Named(first, named.arguments()), this::said)
        : new Type.ValueOf(first);
  }

  /**
   * One that no type of the first solution has can be named all the same, unless it needs
   * declaring.
   */
  private Optional<Declaration> matchWritten(Declaration second) {
    Declaration.Home home = second.home();
    return byHome.getOrDefault(home, List.of()).stream()
        .filter(it -> it.name().equals(second.name()) && it.form() == second.form())
        .findFirst()
        .or(
            () ->
                home instanceof Declaration.Home.Doc || home instanceof Declaration.Home.Invented
                    ? Optional.empty()
                    : Optional.of(second));
  }

  /** Several shapes can share a site, and the first site of a shape may have gone to another. */
  private Optional<Declaration> match(Declaration second) {
    Set<String> names = namesOf(second);
    Optional<Declaration> first =
        byHome.getOrDefault(second.home(), List.of()).stream()
            .filter(it -> it.form() == second.form())
            .filter(it -> it.typeParameters().size() == second.typeParameters().size())
            .filter(it -> names.isEmpty() || !Collections.disjoint(namesOf(it), names))
            .max(
                Comparator.<Declaration>comparingLong(
                        it -> namesOf(it).stream().filter(names::contains).count())
                    .thenComparing(it -> it.name().equals(second.name())))
            .or(
                () ->
                    Optional.ofNullable(names.isEmpty() ? null : byNames.get(names))
                        .filter(it -> it.form() == second.form() && it.typeParameters().isEmpty()));
    first.ifPresent(it -> unvisited.add(new Pair(it, second)));
    return first;
  }
}
