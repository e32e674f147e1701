package typeshift.internal.flow;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.flow.Referent.Usage;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where each value of a project goes, and what is done with it there. */
public final class ValueFlow {
  /** A set with this many members has most likely been through a shared helper. */
  private static final int MIXED = 8;

  private static final int FEW = 4;

  private final FlowGraph graph;
  private final Map<Node, PointsTo> values = new HashMap<>();
  private final Map<Node, PointsTo> theirInstances = new HashMap<>();
  private final ExportedObjects modules;
  private final List<Referent> lockedOutside;

  /** For a rewrite that must be shown to be safe, and that a value which escapes rules out. */
  public static ValueFlow thorough(Program program, Loads loads) {
    return new ValueFlow(program, loads, 24);
  }

  /** For finding what sloppy code relies on, where a large set says little. */
  public static ValueFlow quick(Program program) {
    return new ValueFlow(program, new Loads(program), MIXED);
  }

  private ValueFlow(Program program, Loads loads, int capacity) {
    graph = new FlowGraph(capacity);
    modules = new ExportedObjects(program, loads, graph);
    for (Unit unit : program.units()) {
      if (!FileNames.isDeclarations(unit.path())) {
        new FileFlow(unit, graph, modules, values).read();
        graph.solve();
      }
    }
    lockedOutside =
        graph.madeByProject().stream()
            .filter(it -> it.isWatched && it.sort != Sort.FUNCTION && it.was(Act.ESCAPED))
            .toList();
  }

  public Set<Referent> of(Node expression) {
    return values.getOrDefault(expression, graph.none).members;
  }

  /** The function that a declaration, an expression or a method makes. */
  public Referent function(Node node) {
    return graph.made(node, Sort.FUNCTION, "");
  }

  /** Whether a function is seen to be called on null or undefined, as a plain call does. */
  public boolean mayGetNothing(Node function) {
    return graph.receiverOf(function(function)).members.contains(graph.nothing);
  }

  public boolean mayGetPrimitive(Node function) {
    // Strings and numbers reach every shared helper, so they count only where little else does.
    Set<Referent> receivers = graph.receiverOf(function(function)).members;
    return receivers.contains(graph.primitive)
        && receivers.size() <= FEW
        && receivers.stream().noneMatch(graph::isWorld);
  }

  /** Follows a call that only types can show: on a primitive, or else on nothing. */
  public void assumeCall(Referent function, boolean onPrimitive) {
    graph.add(graph.receiverOf(function), onPrimitive ? graph.primitive : graph.nothing);
    graph.solve();
  }

  /** Whether a function may be called on no object, or is handed by itself to code that might. */
  public boolean mayLackReceiver(Node node) {
    Referent function = function(node);
    return graph.receiverOf(function).members.stream().anyMatch(it -> it.sort == Sort.PRIMITIVE)
        || function.usages(Act.ESCAPED).anyMatch(usage -> isOperand(function, usage.at()));
  }

  private boolean isOperand(Referent value, Node at) {
    Node operation = at.role() == Role.TARGET ? at.parent() : at;
    return at.equals(value.site)
        || operation.children().stream().anyMatch(operand -> of(operand).contains(value));
  }

  /** Whether it stands for strings, numbers and the like, and not for null or parsed data. */
  public boolean isPrimitive(Referent value) {
    return value == graph.primitive;
  }

  /** Whether the expression is seen to give a primitive or parsed data. */
  public boolean mayBePrimitive(Node expression) {
    Set<Referent> values = of(expression);
    return values.size() < MIXED
        && (values.contains(graph.primitive) || values.contains(graph.blank));
  }

  /** Whether the project locks the object against that write to, or deletion of, a member. */
  public boolean mayRefuse(Referent object, Node member) {
    String name = Forms.memberName(member);
    // Where a helper has mixed many objects, only a key that this one has speaks for it.
    boolean isMixed = of(member.child(Role.OBJECT)).size() >= MIXED;
    return graph
        .locking
        .locksAgainst(object, member)
        .anyMatch(
            lock ->
                lock.name().isEmpty()
                    ? !isMixed || name.isEmpty() || has(object, name)
                    : mayHaveKey(member, lock.name()));
  }

  private boolean has(Referent object, String name) {
    return object.lineage().stream().anyMatch(it -> !graph.property(it, name).members.isEmpty());
  }

  /**
   * Whether a member that is written may have that name. A computed key is taken to be one that the
   * source of a copy has, as in {@code to[key] = from[key]}, or else a string of the same file.
   */
  public boolean mayHaveKey(Node member, String name) {
    Node key = member.child(Role.KEY);
    if (!Forms.memberName(member).isEmpty() || key.is(Kind.NUMBER)) {
      return key.text().equals(name);
    }
    Node value = member.parent().find(Role.VALUE);
    if (value != null
        && value.is(Kind.INDEX)
        && value.child(Role.KEY).source().equals(key.source())) {
      return of(value.child(Role.OBJECT)).stream()
          .anyMatch(
              source ->
                  source.sort == Sort.FUNCTION
                      ? source
                          .usages(Act.LISTED)
                          .anyMatch(
                              it ->
                                  Forms.calleeName(it.at()).matches(".*[oO]wn(Keys|PropertyNames)"))
                      : source.site != null
                          && !graph.property(source, name).members.isEmpty()
                          && !source.was(Act.READ_ONLY));
    }
    return !key.is(Kind.BINARY)
        && !key.is(Kind.TEMPLATE)
        && graph.locking.stringsIn(member.file()).contains(name);
  }

  /** The same for a locked object that has escaped, and may come back as anything foreign. */
  public boolean mayRefuseUnseen(Referent object, Node member) {
    return graph.isWorld(object) && lockedOutside.stream().anyMatch(it -> mayRefuse(it, member));
  }

  /** Whether a function gives an object that does not descend from its prototype. */
  public boolean returnsOtherObject(Referent function) {
    Node site = function.site;
    return site == null
        || Forms.within(site, node -> node.is(Kind.RETURN) && node.enclosingFunction().equals(site))
            .stream()
            .flatMap(exit -> exit.children().stream())
            .flatMap(result -> of(result).stream())
            .anyMatch(it -> it.sort != Sort.PRIMITIVE && !familyOf(site).contains(it));
  }

  public Set<Referent> prototypesOf(Node function) {
    return graph.property(function(function), "prototype").members;
  }

  /** The prototypes of a constructor, and all that inherit from them. */
  public List<Referent> familyOf(Node function) {
    return prototypesOf(function).stream()
        .flatMap(prototype -> prototype.heirs.members.stream())
        .filter(member -> member.site != null)
        .distinct()
        .toList();
  }

  /** The objects that other code gets if it constructs the function, which it has been given. */
  public Stream<Referent> instancesOf(Node node) {
    Referent function = function(node);
    if (function.code == null || !(function.was(Act.PUBLISHED) || function.was(Act.ESCAPED))) {
      return Stream.empty();
    }
    if (!theirInstances.containsKey(node)) {
      PointsTo made = new PointsTo();
      theirInstances.put(node, made);
      function.code.accept(
          new Invocation(node, true, graph.none, List.of(), graph.users.alone, made, 1));
      graph.solve();
    }
    return List.copyOf(theirInstances.getOrDefault(node, graph.none).members).stream();
  }

  public Set<Referent> exportsOf(Unit unit) {
    return modules.exportsOf(unit).members;
  }

  /** The namespace that ES modules see around the exports of a CommonJS file. */
  public Referent namespaceAround(Unit unit) {
    return modules.namespaceAround(unit);
  }

  /** What the package's users hand in, which may be anything that was handed to them. */
  public Referent fromUsers() {
    return graph.users;
  }

  /** The functions of the project that may run when this node does, before the next one. */
  public List<Node> runBy(Node node) {
    Stream<Referent> functions = graph.callees.getOrDefault(node, Set.of()).stream();
    return Stream.concat(functions, accessorsOf(node).stream())
        .map(it -> it.site)
        .filter(Objects::nonNull)
        .toList();
  }

  private Set<Referent> accessorsOf(Node node) {
    boolean isPart = node.is(Kind.PROPERTY) && node.parent().is(Kind.OBJECT_PATTERN);
    String name = isPart ? Forms.keyName(node) : Forms.memberName(node);
    return name.isEmpty() ? Set.of() : graph.accessors.getOrDefault(name, Set.of());
  }

  /** Whether reading the property has no effect, and gives the same once its module has loaded. */
  public boolean isSteady(Node object, String name) {
    return of(object).stream()
        .flatMap(value -> value.lineage.members.stream())
        .allMatch(owner -> isSteady(owner, name));
  }

  private static boolean isSteady(Referent owner, String name) {
    return owner.sort == Sort.PRIMITIVE
        || (!owner.was(Act.ESCAPED)
            && (owner.site != null || !owner.path.isEmpty())
            && owner
                .usages(Act.CHANGED, Act.READ_ONLY)
                .filter(usage -> usage.mayName(name))
                .allMatch(usage -> isWhileItIsMade(usage, owner)));
  }

  private static boolean isWhileItIsMade(Usage usage, Referent owner) {
    return owner.site != null
        && !usage.at().is(Kind.METHOD)
        && usage.at().file().equals(owner.site.file())
        && usage.at().enclosingFunction().is(Kind.PROGRAM);
  }

  public static Stream<Usage> all(Collection<Referent> values, Act... acts) {
    return values.stream().flatMap(value -> value.usages(acts));
  }
}
