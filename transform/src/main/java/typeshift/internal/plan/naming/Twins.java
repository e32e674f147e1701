package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the invented interfaces that are the same, which become one, and those that are nearly the
 * same, of which one extends the other. Neither changes what any type admits.
 */
final class Twins {
  /**
   * An interface in terms of another.
   *
   * @param wrapper what it extends the base in
   * @param omitted the base's members that it lacks, or has in another type
   * @param inherited its own members that it need not list
   */
  record Descent(Declaration base, Wrapper wrapper, List<String> omitted, List<String> inherited) {
    int saving() {
      return 2 * (inherited.size() - omitted.size()) - (wrapper == Wrapper.NONE ? 0 : 1);
    }
  }

  /** The mapped type around a base. */
  enum Wrapper {
    NONE,
    PARTIAL,
    REQUIRED
  }

  /** How deep two types are told apart. If that is not enough, none are merged. */
  private static final int ROUNDS = 24;

  /** With fewer members, two interfaces in different files may be alike by chance. */
  private static final int TELLING_MEMBERS = 3;

  private static final int FILES_WITH_ONE_NOUN = 3;
  private static final int MAX_OMITTED = 3;
  private static final int LINES_OF_BASE = 4;

  /** How many interfaces with one member in common are tried as a base. */
  private static final int BASES_TRIED = 16;

  private final Map<Declaration, Members> shapes = new LinkedHashMap<>();
  private final Map<Declaration, Declaration> leaders = new HashMap<>();
  private final Map<Declaration, Descent> descents = new HashMap<>();
  private final Map<Declaration, Members> written = new HashMap<>();
  private final Set<Declaration> bases = new HashSet<>();
  private final Map<String, List<Declaration>> byMember = new HashMap<>();
  private final Map<Property, String> keys = new HashMap<>();

  /** What a file's small shapes with those members are called in other files too. */
  private final Map<List<Object>, List<Object>> concepts = new HashMap<>();

  private final TypeKeys typeKeys;
  private final ToIntFunction<Declaration> layers;

  /**
   * Relates the shapes. Of equal ones, the earliest gives its name.
   *
   * @param spelledOut what a name stands for that is never printed, or else that name
   * @param layers how far out each is made, as in a test. None extends one from further out
   */
  Twins(
      Map<Declaration, Members> all,
      List<Declaration> aliases,
      Function<Type.Named, Type> spelledOut,
      ToIntFunction<Declaration> layers) {
    this.layers = layers;
    shapes.putAll(all);
    typeKeys =
        new TypeKeys(
            it -> spelledOut.apply(new Type.Named(leaderOf(it.declaration()), it.arguments())));
    findConcepts(TypeName::noun, FILES_WITH_ONE_NOUN);
    findConcepts(TypeName::toString, 2);
    mergeEqual(Stream.concat(shapes.keySet().stream(), aliases.stream()).toList());
    shapes.keySet().removeAll(leaders.keySet());
    findFamilies();
    findBases();
  }

  /** The declaration that is written for this one. */
  Declaration leaderOf(Declaration declaration) {
    Declaration leader = leaders.get(declaration);
    return leader == null ? declaration : leaderOf(leader);
  }

  @Nullable Descent descentOf(Declaration declaration) {
    return descents.get(declaration);
  }

  void merge(Declaration type, Declaration other) {
    leaders.put(type, other);
    descents.remove(other);
    descents.values().removeIf(it -> it.base().equals(type) || it.base().equals(other));
  }

  void setApart(Declaration type) {
    descents.remove(type);
  }

  Map<Declaration, Boolean> inheritorsOf(Declaration base, String member) {
    Map<Declaration, Boolean> heirs = new LinkedHashMap<>();
    for (Declaration shape : shapes.keySet()) {
      Descent descent = descents.get(shape);
      if (descent != null && descent.base().equals(base) && descent.inherited().contains(member)) {
        heirs.put(shape, descent.wrapper() == Wrapper.PARTIAL);
      }
    }
    return heirs;
  }

  /**
   * Takes all with the same outline for one, and parts them until those that are left agree. So
   * types that refer to themselves, or to each other, are merged too.
   */
  private void mergeEqual(List<Declaration> all) {
    List<Declaration> alike = regroup(all, this::outlineOf);
    for (int round = 0; round < ROUNDS; round++) {
      int merged = leaders.size();
      alike = regroup(alike, it -> List.of(leaderOf(it), contentsOf(it)));
      if (leaders.size() == merged) {
        return;
      }
    }
    leaders.clear();
  }

  /** Lets the first with each key lead, and gives those that share their key. */
  private List<Declaration> regroup(List<Declaration> all, Function<Declaration, Object> key) {
    Map<Object, List<Declaration>> groups = new LinkedHashMap<>();
    all.forEach(it -> groups.computeIfAbsent(key.apply(it), unused -> new ArrayList<>()).add(it));
    groups.values().removeIf(group -> group.size() == 1);
    leaders.clear();
    groups
        .values()
        .forEach(group -> group.stream().skip(1).forEach(it -> leaders.put(it, group.get(0))));
    return groups.values().stream().flatMap(List::stream).toList();
  }

  private Object outlineOf(Declaration declaration) {
    if (!shapes.containsKey(declaration)) {
      return "";
    }
    List<String> names = namesOf(declaration);
    if (names.size() >= TELLING_MEMBERS) {
      return names;
    }
    List<Object> place = placeOf(declaration);
    return concepts.getOrDefault(place, place);
  }

  private List<String> namesOf(Declaration shape) {
    return propertiesOf(shape).stream().map(Property::name).sorted().toList();
  }

  private List<Object> placeOf(Declaration shape) {
    return List.of(namesOf(shape), Catalogue.originOf(shape).file());
  }

  /** Small shapes are no chance likeness where several files call them by the same word. */
  private void findConcepts(Function<TypeName, String> word, int leastFiles) {
    Map<List<Object>, Set<List<Object>>> places = new LinkedHashMap<>();
    for (Declaration shape : shapes.keySet()) {
      String called = word.apply(TypeName.of(shape.name()));
      if (propertiesOf(shape).size() < TELLING_MEMBERS && !AliasNames.isVague(called)) {
        places
            .computeIfAbsent(List.of(namesOf(shape), called), it -> new HashSet<>())
            .add(placeOf(shape));
      }
    }
    places.values().removeIf(it -> it.size() < leastFiles);
    places.forEach((concept, all) -> all.forEach(it -> concepts.putIfAbsent(it, concept)));
  }

  private Object contentsOf(Declaration declaration) {
    Members members = shapes.get(declaration);
    return List.of(
        typeKeys.of(members == null ? declaration.body() : new Type.Structure(members)),
        declaration.bases().stream().map(typeKeys::of).toList(),
        declaration.typeParameters().stream().map(this::boundOf).toList());
  }

  private String boundOf(Type.Variable variable) {
    Type limit = Objects.requireNonNullElse(variable.constraint(), Type.Primitive.UNKNOWN);
    return variable.name() + typeKeys.of(limit);
  }

  /** The variants of a union, which end in one word, get a base for what they all have. */
  private void findFamilies() {
    Map<List<String>, List<Declaration>> families = new LinkedHashMap<>();
    for (Declaration shape : shapes.keySet()) {
      propertiesOf(shape).stream()
          .filter(it -> isTag(it) && shape.typeParameters().isEmpty() && shape.bases().isEmpty())
          .findFirst()
          .map(tag -> List.of(tag.name(), TypeName.of(shape.name()).noun()))
          .ifPresent(key -> families.computeIfAbsent(key, it -> new ArrayList<>()).add(shape));
    }
    families.forEach((key, family) -> giveBase(family, key.get(1)));
  }

  private void giveBase(List<Declaration> family, String noun) {
    Map<List<Object>, List<Property>> alike = new LinkedHashMap<>();
    family.stream()
        .flatMap(it -> propertiesOf(it).stream())
        .forEach(it -> alike.computeIfAbsent(exactKeyOf(it), key -> new ArrayList<>()).add(it));
    List<Property> common =
        alike.values().stream()
            .filter(it -> it.size() > 1 && 4 * it.size() >= 3 * family.size())
            .map(it -> it.get(0))
            .toList();
    List<Declaration> heirs =
        family.stream()
            .filter(
                it ->
                    propertiesOf(it).stream()
                        .map(this::exactKeyOf)
                        .toList()
                        .containsAll(common.stream().map(this::exactKeyOf).toList()))
            .toList();
    // The base must save more lines than it takes.
    if (common.size() < 2 || common.size() * (heirs.size() - 1) < LINES_OF_BASE) {
      return;
    }
    InferredDeclaration base =
        new InferredDeclaration("base " + noun, Declaration.Form.INTERFACE, heirs.get(0).home());
    base.define(List.of(), Types.object(common));
    List<String> names = common.stream().map(Property::name).toList();
    heirs.forEach(it -> descents.put(it, new Descent(base, Wrapper.NONE, List.of(), names)));
    bases.add(base);
  }

  private List<Object> exactKeyOf(Property property) {
    return List.of(keyOf(property), property.optional());
  }

  /** Whether another interface extends it, so that it needs a name. */
  boolean isBase(Declaration declaration) {
    return bases.contains(declaration);
  }

  /** A base comes earlier in the order than its heirs, so that none extends itself. */
  private void findBases() {
    List<Declaration> order = new ArrayList<>(shapes.keySet());
    order.removeIf(it -> !it.typeParameters().isEmpty() || !it.bases().isEmpty());
    order.sort(
        Comparator.<Declaration>comparingInt(it -> propertiesOf(it).size())
            .thenComparingLong(it -> propertiesOf(it).stream().filter(Property::optional).count()));

    for (Declaration shape : order) {
      chooseBase(shape, List.of(Wrapper.NONE, Wrapper.PARTIAL));
      if (canBeBase(membersOf(shape))) {
        propertiesOf(shape)
            .forEach(
                it -> byMember.computeIfAbsent(keyOf(it), key -> new ArrayList<>()).add(shape));
      }
    }
  }

  /** Finds a base for a type that is named only now, such as a long one in a cast. */
  void admit(Declaration latecomer, Members members) {
    written.put(latecomer, members);
    chooseBase(latecomer, List.of(Wrapper.values()));
  }

  private void chooseBase(Declaration shape, List<Wrapper> wrappers) {
    Set<Declaration> candidates = new LinkedHashSet<>();
    for (Property property : propertiesOf(shape)) {
      List<Declaration> having = byMember.getOrDefault(keyOf(property), List.of());
      candidates.addAll(having.subList(Math.max(0, having.size() - BASES_TRIED), having.size()));
    }
    candidates.stream()
        .filter(base -> layers.applyAsInt(base) <= layers.applyAsInt(shape))
        .flatMap(base -> wrappers.stream().map(it -> descent(shape, base, it)))
        .filter(it -> isWorthIt(it, shape))
        .max(Comparator.comparingInt(Descent::saving))
        .ifPresent(it -> descents.putIfAbsent(shape, it));
  }

  /** Lets the shape extend a type that people wrote, if it has enough of that type's members. */
  void offerBase(Declaration shape, Declaration base, Members members) {
    if (shapes.containsKey(shape)
        && shape.typeParameters().isEmpty()
        && shape.bases().isEmpty()
        && canBeBase(members)) {
      written.put(base, members);
      Stream.of(descent(shape, base, Wrapper.NONE), descent(shape, base, Wrapper.PARTIAL))
          .filter(it -> isWorthIt(it, shape))
          .max(Comparator.comparingInt(Descent::saving))
          .ifPresent(it -> descents.put(shape, it));
    }
  }

  private Members membersOf(Declaration shape) {
    return Objects.requireNonNull(shapes.getOrDefault(shape, written.get(shape)));
  }

  private List<Property> propertiesOf(Declaration shape) {
    return membersOf(shape).properties();
  }

  private String keyOf(Property property) {
    return keys.computeIfAbsent(property, it -> it.name() + it.readonly() + typeKeys.of(it.type()));
  }

  private static boolean canBeBase(Members members) {
    return members.properties().size() >= TELLING_MEMBERS
        && members.calls().isEmpty()
        && members.constructs().isEmpty()
        && members.indexes().isEmpty();
  }

  private Descent descent(Declaration shape, Declaration base, Wrapper wrapper) {
    List<String> omitted = new ArrayList<>();
    List<String> inherited = new ArrayList<>();
    for (Property theirs : propertiesOf(base)) {
      Property own = membersOf(shape).named(theirs.name());
      boolean isOptional = wrapper == Wrapper.NONE ? theirs.optional() : wrapper == Wrapper.PARTIAL;
      boolean losesUndefined =
          wrapper == Wrapper.REQUIRED
              && Types.alternatives(theirs.type()).contains(Type.Primitive.UNDEFINED);
      if (own == null
          || losesUndefined
          || !narrows(own, theirs)
          || (own.optional() && !isOptional)) {
        omitted.add(theirs.name());
      } else if (own.optional() == isOptional && keyOf(own).equals(keyOf(theirs))) {
        inherited.add(own.name());
      }
    }
    return new Descent(base, wrapper, omitted, inherited);
  }

  /** Whether the heir may list the member again, with no {@code Omit}. */
  private boolean narrows(Property own, Property theirs) {
    return keyOf(own).equals(keyOf(theirs))
        || (own.readonly() == theirs.readonly()
            && (theirs.type() == Type.Primitive.UNKNOWN
                || Types.alternatives(theirs.type()).containsAll(Types.alternatives(own.type()))));
  }

  private boolean isWorthIt(Descent descent, Declaration shape) {
    int inherited = descent.inherited().size();
    Members base = membersOf(descent.base());
    if (descent.omitted().isEmpty() && descent.wrapper() == Wrapper.NONE) {
      return inherited >= TELLING_MEMBERS && 5 * inherited >= 2 * propertiesOf(shape).size();
    }
    // A mapped type would make a method a property, and one variant is no kind of another.
    return inherited > TELLING_MEMBERS
        && 2 * inherited >= propertiesOf(shape).size()
        && descent.omitted().size() <= Math.min(MAX_OMITTED, inherited / 2)
        && base.properties().stream().noneMatch(Property::method)
        && base.properties().stream()
            .filter(it -> descent.omitted().contains(it.name()))
            .noneMatch(it -> it.name().startsWith("[") || isTag(it));
  }

  private static boolean isTag(Property property) {
    return Types.alternatives(property.type()).stream().allMatch(Type.Literal.class::isInstance);
  }
}
