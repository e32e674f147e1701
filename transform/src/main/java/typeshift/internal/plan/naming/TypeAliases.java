package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a name to each type that is too long, or too mixed, to be spelled out as often as it is.
 */
final class TypeAliases {
  /** How wide a type without a name may be if it is written once, twice, and so on. */
  private static final List<Integer> WIDTHS = List.of(80, 64, 56, 48, 40, 28);

  /** A union of so many kinds of value is a concept, once it is written twice. */
  private static final int MIXED_KINDS = 3;

  private static final int MAX_VARIABLES = 2;

  /** How many of the unions that start with one member are looked at, to find a part of another. */
  private static final int PARTS_TRIED = 32;

  /** How often the survey met a type without a name, and what it was called there. */
  private static final class Sightings {
    final Type type;
    final Node first;
    final Map<AliasNames.Hint, Integer> hints = new LinkedHashMap<>();
    int width;
    int count;

    Sightings(Type type, Node first) {
      this.type = type;
      this.first = first;
    }

    boolean needsName() {
      if (type instanceof Type.Named
          || type instanceof Type.ArrayOf
          || !freeVariables(type).isEmpty()) {
        return width > WIDTHS.get(0);
      }
      return width > WIDTHS.get(Math.min(count, WIDTHS.size()) - 1)
          || (count > 1 && (isMixed(type) || isFamily(type, count)));
    }
  }

  private final Map<Type, Sightings> sightings = new LinkedHashMap<>();
  private final Map<Type, Declaration> names = new HashMap<>();
  private final Map<Type, List<Type.Union>> unionsByMember = new HashMap<>();
  private final Set<Declaration> coined = new HashSet<>();
  private final Set<Declaration> retired = new HashSet<>();

  /** Whether a type of that form can be too long to stand in place. */
  static boolean mayName(Type type) {
    return type instanceof Type.Union
        || type instanceof Type.Structure
        || type instanceof Type.Tuple
        || type instanceof Type.Intersection
        || type instanceof Type.ArrayOf
        || (type instanceof Type.Named named && !named.arguments().isEmpty());
  }

  /** The type parameters that an alias of the type must take. */
  static List<Type.Variable> freeVariables(Type type) {
    if (!Parts.hasVariables(type)) {
      return List.of();
    }
    Set<Type.Variable> found = new LinkedHashSet<>();
    Set<Type.Variable> bound = new HashSet<>();
    Parts.any(
        type,
        part -> {
          if (part instanceof Type.Variable variable) {
            found.add(variable);
          } else if (part instanceof Type.Mapped mapped) {
            bound.add(mapped.key());
          } else if (part instanceof Type.Conditional choice) {
            bound.addAll(choice.inferred());
          }
          Members members = Kinds.membersOf(part);
          members.calls().forEach(it -> bound.addAll(it.typeParameters()));
          members.constructs().forEach(it -> bound.addAll(it.typeParameters()));
          return false;
        });
    found.removeAll(bound);
    // One with a default must come last.
    return found.stream().sorted(Comparator.comparing(it -> it.fallback() != null)).toList();
  }

  private static boolean isMixed(Type type) {
    return Types.alternatives(type).stream().map(TypeAliases::kindOf).distinct().count()
        >= MIXED_KINDS;
  }

  /** Whether it is a union of the variants of one thing. A pair must be written more often. */
  private static boolean isFamily(Type type, int count) {
    List<Type> all = Types.alternatives(type);
    return (all.size() > 2 || (count > 2 && all.stream().allMatch(Namer::isShape)))
        && !AliasNames.sharedNoun(type).isEmpty();
  }

  private static String kindOf(Type type) {
    if (type instanceof Type.Tuple || type instanceof Type.ArrayOf) {
      return "list";
    }
    return Kinds.widened(type) instanceof Type.Primitive primitive
            && primitive != Type.Primitive.OBJECT
        ? primitive.name()
        : Kinds.membersOf(type).calls().isEmpty() ? "object" : "function";
  }

  void sight(Type type, int width, AliasNames.Hint hint, Node at) {
    List<Type.Variable> variables = freeVariables(type);
    if (variables.size() <= MAX_VARIABLES
        && variables.stream().allMatch(TypeAliases::standsAlone)) {
      Sightings seen = sightings.computeIfAbsent(type, unused -> new Sightings(type, at));
      seen.count++;
      seen.width = Math.max(seen.width, width);
      seen.hints.merge(hint, 1, Integer::sum);
    }
  }

  private static boolean standsAlone(Type.Variable variable) {
    Type limit = variable.constraint();
    return !variable.isHole()
        && (variable.fallback() == null || variable.fallback() == Type.Primitive.UNKNOWN)
        && (limit == null || !Parts.hasVariables(limit));
  }

  /** Whether the survey has seen enough of the type to know that it gets an alias. */
  boolean willName(Type type) {
    Sightings seen = sightings.get(type);
    return seen != null && seen.needsName();
  }

  /** Lets a declaration's name stand for its body, wherever that is spelled out. */
  void adopt(Type body, Declaration declaration) {
    if (names.putIfAbsent(body, declaration) == null
        && body instanceof Type.Union union
        && union.members().size() > 2
        && declaration.typeParameters().isEmpty()) {
      unionsByMember.computeIfAbsent(union.members().get(0), it -> new ArrayList<>()).add(union);
    }
  }

  /** Ends the survey. The new aliases come with how often each is written. */
  Map<Declaration, Integer> settle() {
    Map<Declaration, Integer> made = new LinkedHashMap<>();
    for (Sightings seen : sightings.values()) {
      if (seen.needsName() && !names.containsKey(seen.type)) {
        InferredDeclaration alias =
            new InferredDeclaration(
                AliasNames.of(seen.type, seen.hints),
                Declaration.Form.ALIAS,
                new Declaration.Home.Invented(seen.first));
        alias.parameterize(freeVariables(seen.type));
        alias.define(List.of(), seen.type);
        adopt(seen.type, alias);
        coined.add(alias);
        made.put(alias, seen.count);
      }
    }
    sightings.clear();
    return made;
  }

  @Nullable Declaration of(Type type) {
    return names.get(type);
  }

  /** The largest union with a name that makes up most of this one. */
  Type.@Nullable Union partOf(Type.Union union) {
    if (union.members().size() <= 2) {
      return null;
    }
    Set<Type> members = new HashSet<>(union.members());
    return union.members().stream()
        .flatMap(it -> unionsByMember.getOrDefault(it, List.of()).stream().limit(PARTS_TRIED))
        .filter(it -> it.members().size() < members.size())
        .filter(it -> 2 * it.members().size() >= members.size())
        .filter(it -> members.containsAll(it.members()))
        .max(Comparator.comparingInt(it -> it.members().size()))
        .orElse(null);
  }

  /**
   * Forgets the aliases, for a new survey, but for those that stay. Repairs may still refer to the
   * others.
   */
  void reopen(Predicate<Declaration> stays) {
    coined.stream().filter(stays.negate()).forEach(retired::add);
    coined.removeAll(retired);
    names.values().retainAll(coined);
    unionsByMember.clear();
  }

  /** Whether it is an alias of an earlier survey, which is written as what it stands for. */
  boolean isRetired(Declaration declaration) {
    return retired.contains(declaration);
  }
}
