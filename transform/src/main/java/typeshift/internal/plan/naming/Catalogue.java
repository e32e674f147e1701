package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.ImpliedShape;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SymbolTables;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.LazyDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * The types that the plan may declare, with their names and files. A survey of all that would be
 * written settles which are inline and which get an alias; after that, names stay as they are,
 * until the repairs are done and a last survey names what they have left.
 */
public final class Catalogue {
  private static final int INLINE_WIDTH = 40;
  private static final int USES_IN_PLACE = 3;

  private final Facts facts;
  private final Namer namer;
  private final SymbolTables symbolTables;
  private final GlobalValues globals;
  private final Map<Declaration, String> suggested = new HashMap<>();
  private final Map<Declaration, String> names = new HashMap<>();
  private final Map<Declaration, Unit> homes = new HashMap<>();
  private final Map<Declaration, Declaration> constructors = new HashMap<>();
  private final Map<Declaration, Declaration> constructed = new HashMap<>();
  private final Map<Declaration, Integer> counts = new LinkedHashMap<>();
  private final Map<Declaration, Integer> widths = new HashMap<>();
  private final Set<Declaration> inline = new HashSet<>();
  private final TypeAliases aliases = new TypeAliases();
  private final TypeHomes places;
  private final @Nullable JsonAliases json;
  private Twins twins = new Twins(Map.of(), List.of(), it -> it, it -> 0);
  private boolean settled;

  /** For a writer that places the types itself. */
  public Catalogue(Facts facts) {
    this(facts, new TypeHomes(facts.program(), unit -> List.of(), null), null);
  }

  public Catalogue(Facts facts, TypeHomes places) {
    this(facts, places, new JsonAliases(facts, places));
  }

  private Catalogue(Facts facts, TypeHomes places, @Nullable JsonAliases json) {
    this.json = json;
    this.facts = facts;
    this.namer = new Namer(facts);
    this.symbolTables = new SymbolTables(facts);
    this.globals = new GlobalValues(facts);
    this.places = places;
  }

  public SymbolTables symbolTables() {
    return symbolTables;
  }

  GlobalValues globals() {
    return globals;
  }

  Facts facts() {
    return facts;
  }

  /** Asks for another name than the one that inference gave the shape. */
  public void suggest(Declaration shape, String name) {
    suggested.put(shape, name);
  }

  private String wantedFor(Declaration declaration) {
    return suggested.getOrDefault(declaration, declaration.name());
  }

  public boolean isSettled() {
    return settled;
  }

  /**
   * Starts a new survey, in which like shapes are related.
   *
   * @param printed the declarations that the choices lead to
   */
  public void reopen(Collection<Declaration> printed, Choices choices) {
    Function<Declaration, Members> members =
        it -> Bodies.instanceSide(it, choices, facts.algebra());
    Map<Declaration, Members> shapes = new LinkedHashMap<>();
    printed.stream()
        .filter(it -> isShape(it) && !inline.contains(it))
        .sorted(Comparator.comparingInt(this::layerOf).thenComparingInt(this::faultsOfName))
        .forEach(it -> shapes.put(it, members.apply(it)));
    Set<Declaration> wasInline = Set.copyOf(inline);
    // An alias whose members a repair has changed no longer stands for its body.
    Predicate<Declaration> isRepaired = it -> !members.apply(it).equals(Kinds.membersOf(it.body()));
    aliases.reopen(isRepaired);
    twins =
        new Twins(
            shapes,
            printed.stream().filter(this::isInferredAlias).filter(isRepaired.negate()).toList(),
            it ->
                wasInline.contains(it.declaration())
                    ? new Type.Structure(members.apply(it.declaration()))
                    : unfolded(it),
            this::layerOf);
    shapes.keySet().forEach(this::deriveFromSpread);
    nameTwins(shapes.keySet());
    Stream.of(names, homes, counts, widths).forEach(Map::clear);
    inline.clear();
    namer.forget();
    settled = false;
  }

  /**
   * The one type for {@code ReadFileOptions} and {@code WriteFileOptions} is {@code FileOptions}.
   */
  private void nameTwins(Collection<Declaration> shapes) {
    Map<Declaration, List<TypeName>> wanted = new LinkedHashMap<>();
    shapes.forEach(
        it ->
            wanted
                .computeIfAbsent(leaderOf(it), unused -> new ArrayList<>())
                .add(TypeName.of(wantedFor(it))));
    wanted.forEach(
        (leader, all) -> {
          TypeName shared = all.stream().reduce(TypeName::sharedWith).orElseThrow();
          if (all.size() > 1 && shared.words().size() > 1) {
            suggest(leader, shared.toString());
          }
        });
  }

  /** {@code { ...stats, name }} extends the written type that it copies. */
  private void deriveFromSpread(Declaration shape) {
    Node literal = originOf(shape);
    for (Node spread : literal.is(Kind.OBJECT) ? literal.children() : List.<Node>of()) {
      if (spread.is(Kind.SPREAD)
          && current(Kinds.present(facts.solution().typeAt(spread.children().get(0))))
              instanceof Type.Named source
          && source.declaration().typeParameters().isEmpty()
          && Bodies.canBeNamed(source)
          && (jsonTextOf(source.declaration()) != null
              || !(source.declaration().home() instanceof Declaration.Home.Invented))
          && source.declaration().form() != Declaration.Form.CLASS
          && !(facts.algebra().unfold(source) instanceof Type.Union)) {
        twins.offerBase(shape, source.declaration(), facts.algebra().members(source));
      }
    }
  }

  private boolean isInferredAlias(Declaration declaration) {
    return declaration instanceof InferredDeclaration
        && declaration.home() instanceof Declaration.Home.Invented
        && declaration.form() == Declaration.Form.ALIAS
        && declaration.typeParameters().isEmpty()
        && jsonTextOf(declaration) == null
        && !aliases.isRetired(declaration);
  }

  private int layerOf(Declaration shape) {
    return places.layerOf(facts.program().unitOf(originOf(shape)));
  }

  private int faultsOfName(Declaration shape) {
    TypeName name = TypeName.of(wantedFor(shape));
    return name.isVague() ? TypeName.MAX_LETTERS : name.words().size();
  }

  /** The type as it is now written: with one name for twins, and none from an earlier survey. */
  Type current(Type type) {
    if (Kinds.isGlobal(type, "Awaited") && isNoPromise(Parts.of(type).get(0))) {
      return current(Parts.of(type).get(0));
    }
    if (type instanceof Type.Named named) {
      Declaration leader = leaderOf(named.declaration());
      return leader.equals(named.declaration())
          ? unfolded(named)
          : new Type.Named(leader, named.arguments());
    }
    if (type instanceof Type.Structure) {
      return json == null ? type : json.named(type);
    }
    List<Type> parts = Parts.of(type);
    List<Type> now =
        type instanceof Type.Union || type instanceof Type.ArrayOf
            ? parts.stream().map(this::current).toList()
            : parts;
    if (now.equals(parts)) {
      return type;
    }
    return type instanceof Type.ArrayOf array
        ? new Type.ArrayOf(now.get(0), array.readonly())
        : Types.union(now);
  }

  private boolean isNoPromise(Type type) {
    return !Kinds.mentionsVariable(type)
        && Types.alternatives(type).stream()
            .allMatch(it -> facts.algebra().property(it, "then") == null);
  }

  /** What an alias for a part of a JSON file is declared as; null for other declarations. */
  @Nullable TypeText jsonTextOf(Declaration declaration) {
    return json == null ? null : json.textOf(declaration);
  }

  private Type unfolded(Type.Named named) {
    Declaration alias = named.declaration();
    return aliases.isRetired(alias)
        ? current(
            Algebras.replace(
                alias.body(), Algebras.bind(alias.typeParameters(), named.arguments())))
        : named;
  }

  public Declaration leaderOf(Declaration declaration) {
    return twins.leaderOf(declaration);
  }

  Twins.@Nullable Descent descentOf(Declaration declaration) {
    return twins.descentOf(declaration);
  }

  /** Ends the survey. The types that are used most get the first pick of the names. */
  public void settle() {
    settled = true;
    for (Declaration declaration : counts.keySet()) {
      if (isSmall(declaration)) {
        inline.add(declaration);
      } else if (standsForItsBody(declaration) && jsonTextOf(declaration) == null) {
        aliases.adopt(current(declaration.body()), declaration);
      }
    }
    Map<Declaration, Integer> coined = aliases.settle();
    coined.keySet().stream()
        .filter(it -> it.typeParameters().isEmpty() && it.body() instanceof Type.Structure)
        .forEach(it -> twins.admit(it, Kinds.membersOf(it.body())));
    counts.putAll(coined);
    counts.keySet().stream()
        .filter(it -> !inline.contains(it))
        .sorted(Comparator.comparingInt(this::claim).reversed())
        .forEach(this::nameOf);
  }

  private static boolean standsForItsBody(Declaration declaration) {
    return declaration.home() instanceof Declaration.Home.Invented
        && declaration.typeParameters().isEmpty()
        && declaration.bases().isEmpty()
        && (declaration.body() instanceof Type.Union
            || !Kinds.membersOf(declaration.body()).properties().isEmpty());
  }

  private int claim(Declaration declaration) {
    return declaration.home() instanceof Declaration.Home.Code
        ? Integer.MAX_VALUE
        : counts.getOrDefault(declaration, 0);
  }

  private boolean isShape(Declaration declaration) {
    return declaration.home() instanceof Declaration.Home.Invented
        && !(declaration instanceof LazyDeclaration)
        && declaration.form() != Declaration.Form.ALIAS
        && !constructed.containsKey(declaration)
        && declaration.body() instanceof Type.Structure;
  }

  private boolean isSmall(Declaration declaration) {
    if (!isShape(declaration)
        || !declaration.typeParameters().isEmpty()
        || !declaration.bases().isEmpty()
        || descentOf(declaration) != null
        || twins.isBase(declaration)
        || !(declaration.body() instanceof Type.Structure structure)) {
      return false;
    }
    int size = structure.members().properties().size();
    boolean isUsedOnce = counts.getOrDefault(declaration, 0) == 1;
    boolean refersToItself =
        Kinds.mentions(
            structure,
            it -> it instanceof Type.Named named && named.declaration().equals(declaration));
    // One member says more than a name such as `Value` does.
    boolean isNameless =
        size == 1
            && TypeName.of(wantedFor(declaration)).isVague()
            && !TypeName.of(wantedFor(declaration)).noun().matches("Item|Entry")
            && counts.getOrDefault(declaration, 0) <= USES_IN_PLACE;
    return !refersToItself
        && widths.getOrDefault(declaration, 0) <= INLINE_WIDTH
        && (size == 0
            || isNameless
            || (isUsedOnce && size <= 2 && !isWorthNaming(declaration, size)));
  }

  /** What callers must build is named, so that they can refer to it. */
  private boolean isWorthNaming(Declaration shape, int size) {
    return wantedFor(shape).matches(".*(Options|Props)")
        || (size > 1
            && !originOf(shape).is(Kind.OBJECT)
            && originOf(shape).enclosingFunction().parent().is(Kind.EXPORT_DECLARATION));
  }

  public void count(Declaration declaration) {
    counts.merge(declaration, 1, Integer::sum);
  }

  public void measure(Declaration declaration, int width) {
    widths.put(declaration, width);
  }

  TypeAliases aliases() {
    return aliases;
  }

  boolean isInline(Declaration declaration) {
    return inline.contains(declaration);
  }

  /** The interface that describes a class itself, where {@code typeof} cannot. */
  Declaration constructorOf(Declaration instances) {
    return constructors.computeIfAbsent(
        instances,
        unused -> {
          Declaration made =
              new InferredDeclaration(
                  instances.name() + "Constructor",
                  Declaration.Form.INTERFACE,
                  new Declaration.Home.Invented(originOf(instances)));
          constructed.put(made, instances);
          return made;
        });
  }

  /** The class that a constructor interface describes; null for other declarations. */
  public @Nullable Declaration constructedBy(Declaration declaration) {
    return constructed.get(declaration);
  }

  public String nameOf(Declaration declaration) {
    if (!settled) {
      return wantedFor(declaration);
    }
    return names.computeIfAbsent(
        declaration,
        unused ->
            declaration.home() instanceof Declaration.Home.Code code
                ? namer.forInstances(declaration, code.node())
                : namer.fresh(wantedFor(declaration), declaration, originOf(declaration)));
  }

  /** The file that declares the type. One that only a repair needs is placed when it is met. */
  Unit homeOf(Declaration declaration, Collection<Unit> users) {
    return homes.computeIfAbsent(
        declaration,
        unused ->
            Objects.requireNonNullElseGet(
                fixedHomeOf(declaration), () -> places.of(originOf(declaration), users)));
  }

  /** A class's own types stay with it, and a model's with its schema. */
  @Nullable Unit fixedHomeOf(Declaration declaration) {
    Unit origin = facts.program().unitOf(originOf(declaration));
    boolean isFixed =
        declaration.home() instanceof Declaration.Home.Code
            || constructed.containsKey(declaration)
            || jsonTextOf(declaration) != null
            || declaration instanceof ImpliedShape;
    return isFixed && origin.isMigrated() ? origin : null;
  }

  TypeHomes places() {
    return places;
  }

  void place(Declaration declaration, Unit home) {
    homes.put(declaration, home);
  }

  public static Node originOf(Declaration declaration) {
    if (declaration.home() instanceof Declaration.Home.Invented invented) {
      return invented.firstUse();
    }
    if (declaration.home() instanceof Declaration.Home.Doc doc) {
      return doc.file().root();
    }
    return ((Declaration.Home.Code) declaration.home()).node();
  }

  boolean hasGiven(String name) {
    return namer.hasGiven(name);
  }

  /** The types that have got a name so far, by that name. */
  public Map<String, Declaration> named() {
    Map<String, Declaration> all = new HashMap<>();
    names.forEach((declaration, name) -> all.put(name, declaration));
    return all;
  }

  /** Gives a type the name that a reviewer chose. False if something else has it. */
  public boolean rename(Declaration type, String name) {
    boolean isFree = name.equals(names.get(type)) || namer.takeChosen(name);
    if (isFree) {
      names.put(type, name);
    }
    return isFree;
  }

  /** From now on the other type is written in the place of this one. */
  public void merge(Declaration type, Declaration other) {
    twins.merge(type, other);
  }

  /** From now on the interface lists all of its members, and extends no other for their sake. */
  public void setApart(Declaration type) {
    twins.setApart(type);
  }

  /** The interface from which this one gets the member; null if it lists that itself. */
  public @Nullable Declaration baseThatGives(Declaration heir, String member) {
    Twins.Descent descent = descentOf(heir);
    return descent != null && descent.inherited().contains(member) ? descent.base() : null;
  }

  /** The interfaces that get the member from this one, each with whether it is optional there. */
  public Map<Declaration, Boolean> inheritorsOf(Declaration base, String member) {
    return twins.inheritorsOf(base, member);
  }
}
