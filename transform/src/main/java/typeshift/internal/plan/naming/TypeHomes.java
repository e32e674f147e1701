package typeshift.internal.plan.naming;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Chooses the file that declares a type, so that its imports run the way the project's own do. */
public final class TypeHomes {
  private static final Pattern OUTER_FOLDER =
      Pattern.compile("(^|.*/)(bin|cli|scripts?|tools|examples?|demos?|bench(marks?)?)/.*");

  private static final int HOSTS_TRIED = 8;

  private final Program program;
  private final Function<Unit, List<Node>> specifiers;
  private final @Nullable Unit typesFile;
  private final Map<Unit, List<Unit>> imports = new HashMap<>();
  private final Map<Unit, Set<Unit>> reached = new HashMap<>();

  /** A file's place in the order of loading, which has what it imports before it. */
  private final Map<Unit, Integer> ranks = new HashMap<>();

  /**
   * Knows the project's imports.
   *
   * @param specifiers the strings that a file imports or requires
   * @param typesFile the home of all the types that several files use, if there is one
   */
  public TypeHomes(
      Program program, Function<Unit, List<Node>> specifiers, @Nullable Path typesFile) {
    this.specifiers = specifiers;
    this.program = program;
    this.typesFile =
        program.units().stream()
            .filter(it -> it.isMigrated() && it.file().target().equals(typesFile))
            .findAny()
            .orElse(null);
  }

  /** The home of a type that was found at the node, and that the users write. */
  Unit of(Node origin, Collection<Unit> users) {
    if (users.size() == 1) {
      return users.iterator().next();
    }
    if (typesFile != null) {
      return typesFile;
    }
    int layer = users.stream().mapToInt(this::layerOf).min().orElseThrow();
    List<Unit> hosts = users.stream().filter(it -> layerOf(it) == layer).toList();
    Unit maker = program.unitOf(origin);
    boolean isMadeThere = origin.is(Kind.OBJECT) && maker.isMigrated() && layerOf(maker) <= layer;
    boolean isBelowAll =
        hosts.contains(maker)
            ? hosts.stream().noneMatch(it -> isAbove(maker, it))
                && (isMadeThere || hosts.stream().anyMatch(it -> isAbove(it, maker)))
            : isMadeThere && hosts.stream().allMatch(it -> isAbove(it, maker));
    return isBelowAll ? maker : lowestOf(hosts);
  }

  /** The one that most of the others import already, if it imports none of them. */
  private Unit lowestOf(List<Unit> hosts) {
    Map<Unit, Integer> importers = new HashMap<>();
    hosts.forEach(
        host -> Set.copyOf(importsOf(host)).forEach(it -> importers.merge(it, 1, Integer::sum)));
    Comparator<Unit> byRank = Comparator.comparingInt(this::rankOf);
    return hosts.stream()
        .sorted(
            Comparator.<Unit>comparingInt(it -> -importers.getOrDefault(it, 0))
                .thenComparing(byRank))
        .limit(HOSTS_TRIED)
        .filter(host -> hosts.stream().noneMatch(it -> isAbove(host, it)))
        .findFirst()
        .orElseGet(() -> Collections.min(hosts, byRank));
  }

  /**
   * The library needs nothing from its commands and examples, nor those from a test. Only vue-tsc
   * finds a type in a component.
   */
  int layerOf(Unit unit) {
    Path root = program.project().root();
    if (FileNames.isTest(unit.path(), root)) {
      return 3;
    }
    return unit.syntax().isEmbedded()
        ? 2
        : OUTER_FOLDER.matcher(FileNames.relative(root, unit.path())).matches() ? 1 : 0;
  }

  /** Whether the statement is one of those that a file opens with. */
  boolean loadsModule(Node statement) {
    return specifiers.apply(program.unitOf(statement)).stream()
        .anyMatch(it -> statement.contains(it) && it.enclosingFunction().is(Kind.PROGRAM));
  }

  private boolean isAbove(Unit upper, Unit lower) {
    return reachedFrom(upper).contains(lower) && !reachedFrom(lower).contains(upper);
  }

  private List<Unit> importsOf(Unit unit) {
    return imports.computeIfAbsent(
        unit,
        unused ->
            specifiers.apply(unit).stream()
                .map(program::imported)
                .filter(Objects::nonNull)
                .toList());
  }

  private Set<Unit> reachedFrom(Unit start) {
    return reached.computeIfAbsent(
        start,
        unused -> {
          Set<Unit> seen = new HashSet<>();
          Deque<Unit> pending = new ArrayDeque<>(List.of(start));
          while (!pending.isEmpty()) {
            importsOf(pending.pop()).stream().filter(seen::add).forEach(pending::push);
          }
          return seen;
        });
  }

  int rankOf(Unit unit) {
    if (ranks.isEmpty()) {
      Set<Unit> started = new HashSet<>();
      Deque<Unit> pending = new ArrayDeque<>(program.units());
      while (!pending.isEmpty()) {
        Unit next = pending.getFirst();
        if (started.add(next)) {
          importsOf(next).stream().filter(it -> !started.contains(it)).forEach(pending::push);
        } else {
          ranks.putIfAbsent(pending.pop(), ranks.size());
        }
      }
    }
    return ranks.getOrDefault(unit, 0);
  }
}
