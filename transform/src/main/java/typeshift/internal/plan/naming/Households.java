package typeshift.internal.plan.naming;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Places all the planned types at once. Types that refer to each other share a file, and a type's
 * file counts as a user of those that it mentions.
 */
final class Households {
  private final Catalogue catalogue;
  private final Map<Declaration, Set<Unit>> users;
  private final Map<Declaration, List<Declaration>> mentions;
  private final Map<Declaration, Integer> numbers = new HashMap<>();
  private final List<Declaration> open = new ArrayList<>();

  /** Each comes before those that it mentions. */
  private final Deque<List<Declaration>> groups = new ArrayDeque<>();

  private Households(
      Catalogue catalogue,
      Map<Declaration, Set<Unit>> users,
      Map<Declaration, List<Declaration>> mentions) {
    this.catalogue = catalogue;
    this.users = users;
    this.mentions = mentions;
  }

  /**
   * Gives each type its home.
   *
   * @param users the files whose own code has each type; it is added to
   * @param mentions the planned types in each declaration's text
   */
  static void settle(
      Catalogue catalogue,
      Map<Declaration, Set<Unit>> users,
      Map<Declaration, List<Declaration>> mentions) {
    Households all = new Households(catalogue, users, mentions);
    for (Declaration declaration : mentions.keySet()) {
      Unit home = catalogue.fixedHomeOf(declaration);
      if (home != null) {
        all.numbers.put(declaration, Integer.MAX_VALUE);
        all.moveIn(declaration, home);
      }
    }
    mentions.keySet().forEach(all::visit);
    all.groups.forEach(all::place);
  }

  /** Tarjan's search. It gives the lowest number of an open type that this one reaches. */
  private int visit(Declaration declaration) {
    int own = open.size();
    Integer known = numbers.putIfAbsent(declaration, own);
    if (known != null) {
      return known;
    }
    open.add(declaration);
    int lowest = own;
    for (Declaration next : mentions.getOrDefault(declaration, List.of())) {
      lowest = Math.min(lowest, visit(next));
    }
    if (lowest == own) {
      List<Declaration> group = open.subList(own, open.size());
      group.forEach(it -> numbers.put(it, Integer.MAX_VALUE));
      groups.push(List.copyOf(group));
      group.clear();
    }
    return lowest;
  }

  private void place(List<Declaration> group) {
    Set<Unit> all = new LinkedHashSet<>();
    group.forEach(it -> all.addAll(users.getOrDefault(it, Set.of())));
    Unit home = catalogue.places().of(originOf(group), all);
    group.forEach(it -> moveIn(it, home));
  }

  private void moveIn(Declaration declaration, Unit home) {
    catalogue.place(declaration, home);
    for (Declaration next : mentions.getOrDefault(declaration, List.of())) {
      users.computeIfAbsent(next, unused -> new LinkedHashSet<>()).add(home);
    }
  }

  /** A literal in the file that has most of those of the types, and of their variants. */
  private static Node originOf(List<Declaration> group) {
    Map<SourceFile, List<Node>> literals = new LinkedHashMap<>();
    for (Declaration member : group) {
      List<Declaration> made = new ArrayList<>(List.of(member));
      for (Type variant : Types.alternatives(member.body())) {
        if (variant instanceof Type.Named named
            && named.declaration().home() instanceof Declaration.Home.Invented) {
          made.add(named.declaration());
        }
      }
      made.stream()
          .map(Catalogue::originOf)
          .filter(it -> it.is(Kind.OBJECT))
          .forEach(it -> literals.computeIfAbsent(it.file(), unused -> new ArrayList<>()).add(it));
    }
    return literals.isEmpty()
        ? Catalogue.originOf(group.get(0))
        : Collections.max(literals.values(), (one, other) -> one.size() - other.size()).get(0);
  }
}
