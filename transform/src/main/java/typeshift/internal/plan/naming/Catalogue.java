package typeshift.internal.plan.naming;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.ImpliedShape;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SymbolTables;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.LazyDeclaration;
import typeshift.internal.types.Type;

/**
 * The types that the plan may declare, with their names and files. A survey of all that would be
 * written settles which are inline and which get an alias; after that, names stay as they are.
 */
public final class Catalogue {
  private static final int INLINE_WIDTH = 40;

  /** How wide a type without a name may be if it is written once, twice, and so on. */
  private static final List<Integer> WIDTHS = List.of(80, 64, 56, 48, 40);

  /** How often the survey met a type without a name, and what it was called there. */
  private static final class Sightings {
    final Node first;
    int width;
    final Map<AliasNames.Hint, Integer> hints = new LinkedHashMap<>();
    int count;

    Sightings(Node first, int width) {
      this.first = first;
      this.width = width;
    }
  }

  private final Facts facts;
  private final Namer namer;
  private final SymbolTables symbolTables;
  private final Map<Declaration, String> suggested = new HashMap<>();
  private final Map<Declaration, String> names = new HashMap<>();
  private final Map<Declaration, Unit> homes = new HashMap<>();
  private final Map<Declaration, Declaration> constructors = new HashMap<>();
  private final Map<Declaration, Declaration> constructed = new HashMap<>();
  private final Map<Declaration, Integer> counts = new LinkedHashMap<>();
  private final Map<Declaration, Integer> widths = new HashMap<>();
  private final Map<Type, Sightings> sightings = new LinkedHashMap<>();
  private final Map<Type, Declaration> aliases = new HashMap<>();
  private final Set<Declaration> inline = new HashSet<>();
  private boolean settled;

  public Catalogue(Facts facts) {
    this.facts = facts;
    this.namer = new Namer(facts);
    this.symbolTables = new SymbolTables(facts);
  }

  public SymbolTables symbolTables() {
    return symbolTables;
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

  /** Ends the survey. The types that are used most get the first pick of the names. */
  public void settle() {
    settled = true;
    List<Declaration> byUse = new ArrayList<>(counts.keySet());
    byUse.sort(Comparator.comparingInt(this::claim).reversed());
    for (Declaration declaration : byUse) {
      if (isSmall(declaration)) {
        inline.add(declaration);
      } else {
        nameOf(declaration);
        if (declaration.home() instanceof Declaration.Home.Invented
            && declaration.typeParameters().isEmpty()
            && declaration.bases().isEmpty()
            && !Kinds.membersOf(declaration.body()).properties().isEmpty()) {
          aliases.putIfAbsent(declaration.body(), declaration);
        }
      }
    }
    sightings.forEach(
        (type, seen) -> {
          if (seen.width > widthAllowed(seen.count)) {
            aliases.putIfAbsent(type, alias(type, seen));
          }
        });
    sightings.clear();
  }

  private static int widthAllowed(int count) {
    return WIDTHS.get(Math.min(count, WIDTHS.size()) - 1);
  }

  private int claim(Declaration declaration) {
    return declaration.home() instanceof Declaration.Home.Code
        ? Integer.MAX_VALUE
        : counts.getOrDefault(declaration, 0);
  }

  private boolean isSmall(Declaration declaration) {
    if (!(declaration.home() instanceof Declaration.Home.Invented)
        || declaration instanceof LazyDeclaration
        || declaration.form() == Declaration.Form.ALIAS
        || constructed.containsKey(declaration)
        || !declaration.typeParameters().isEmpty()
        || !declaration.bases().isEmpty()
        || !(declaration.body() instanceof Type.Structure structure)) {
      return false;
    }
    int size = structure.members().properties().size();
    boolean isUsedOnce = counts.getOrDefault(declaration, 0) == 1;
    boolean refersToItself =
        Kinds.mentions(
            structure,
            it -> it instanceof Type.Named named && named.declaration().equals(declaration));
    return !refersToItself
        && widths.getOrDefault(declaration, 0) <= INLINE_WIDTH
        && (size == 0 || (isUsedOnce && size <= 2 && !isWorthNaming(declaration, size)));
  }

  /** What callers must build is named, so that they can refer to it. */
  private boolean isWorthNaming(Declaration shape, int size) {
    return wantedFor(shape).matches(".*(Options|Props)")
        || (size > 1
            && !originOf(shape).is(Kind.OBJECT)
            && originOf(shape).enclosingFunction().parent().is(Kind.EXPORT_DECLARATION));
  }

  private static Declaration alias(Type type, Sightings seen) {
    String hint = AliasNames.of(type, seen.hints);
    InferredDeclaration alias =
        new InferredDeclaration(
            hint, Declaration.Form.ALIAS, new Declaration.Home.Invented(seen.first));
    alias.define(List.of(), type);
    return alias;
  }

  public void count(Declaration declaration) {
    counts.merge(declaration, 1, Integer::sum);
  }

  public void measure(Declaration declaration, int width) {
    widths.put(declaration, width);
  }

  void sight(Type type, int width, AliasNames.Hint hint, Node at) {
    Sightings seen = sightings.computeIfAbsent(type, unused -> new Sightings(at, width));
    seen.count++;
    seen.width = Math.max(seen.width, width);
    seen.hints.merge(hint, 1, Integer::sum);
  }

  /** Whether the survey has seen enough of the type to know that it gets an alias. */
  boolean willAlias(Type type) {
    Sightings seen = sightings.get(type);
    return seen != null && seen.width > widthAllowed(seen.count);
  }

  @Nullable Declaration aliasOf(Type type) {
    return aliases.get(type);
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

  /** The file that declares the type: where it was found if it is used there, or its first user. */
  Unit homeOf(Declaration declaration, Collection<Unit> users) {
    return homes.computeIfAbsent(
        declaration,
        unused -> {
          Unit origin = facts.program().unitOf(originOf(declaration));
          boolean isClass =
              declaration.home() instanceof Declaration.Home.Code
                  || constructed.containsKey(declaration);
          // The program should not need its tests to compile.
          Path root = facts.program().project().root();
          List<Unit> proper =
              users.stream().filter(it -> !FileNames.isTest(it.path(), root)).toList();
          // Only vue-tsc finds a type in a component.
          List<Unit> plain = proper.stream().filter(it -> !it.syntax().isEmbedded()).toList();
          Collection<Unit> hosts = !plain.isEmpty() ? plain : proper.isEmpty() ? users : proper;
          return origin.isMigrated()
                  && (isClass || declaration instanceof ImpliedShape || hosts.contains(origin))
              ? origin
              : hosts.iterator().next();
        });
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
}
