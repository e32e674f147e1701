package typeshift.internal.modernise;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.modernise.Referent.Act;
import typeshift.internal.modernise.Referent.Sort;
import typeshift.internal.modernise.Referent.Usage;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where each value of a project goes, and what is done with it there. */
final class ValueFlow {
  private final FlowGraph graph = new FlowGraph();
  private final Map<Node, PointsTo> values = new HashMap<>();
  private final ExportedObjects modules;
  private final Set<String> lockedOutside = new HashSet<>();

  ValueFlow(Program program, Loads loads) {
    modules = new ExportedObjects(program, loads, graph);
    for (Unit unit : program.units()) {
      if (!FileNames.isDeclarations(unit.path())) {
        new FileFlow(unit, graph, modules, values).read();
        graph.solve();
      }
    }
    // A locked object that has escaped may come back as anything foreign.
    for (Referent object : graph.madeByProject()) {
      if (object.was(Act.ESCAPED)) {
        object.usages(Act.LOCKED).forEach(usage -> lockedOutside.add(usage.name()));
      }
    }
  }

  Set<Referent> of(Node expression) {
    return values.getOrDefault(expression, graph.none).members;
  }

  /** The function that a declaration, an expression or a method makes. */
  Referent function(Node node) {
    return graph.made(node, Sort.FUNCTION, "");
  }

  /** Whether a function may be called on no object, or is handed by itself to code that might. */
  boolean mayLackReceiver(Node node) {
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
  boolean isPrimitive(Referent value) {
    return value == graph.primitive;
  }

  /** Whether the object may refuse a write of the property, which is any if the name is empty. */
  boolean isLocked(Referent object, String name) {
    if (graph.isWorld(object)) {
      return name.isEmpty()
          ? !lockedOutside.isEmpty()
          : lockedOutside.contains(name) || lockedOutside.contains("");
    }
    return object.usages(Act.LOCKED).anyMatch(usage -> name.isEmpty() || usage.mayName(name));
  }

  /** Whether a function gives an object that does not descend from its prototype. */
  boolean returnsOtherObject(Referent function) {
    Node site = function.site;
    return site == null
        || Forms.within(site, node -> node.is(Kind.RETURN) && node.enclosingFunction().equals(site))
            .stream()
            .flatMap(exit -> exit.children().stream())
            .flatMap(result -> of(result).stream())
            .anyMatch(it -> it.sort != Sort.PRIMITIVE && !familyOf(site).contains(it));
  }

  Set<Referent> prototypesOf(Node function) {
    return graph.property(function(function), "prototype").members;
  }

  /** The prototypes of a constructor, and all that inherit from them. */
  List<Referent> familyOf(Node function) {
    return prototypesOf(function).stream()
        .flatMap(prototype -> prototype.heirs.members.stream())
        .filter(member -> member.site != null)
        .distinct()
        .toList();
  }

  Set<Referent> exportsOf(Unit unit) {
    return modules.exportsOf(unit).members;
  }

  /** The namespace that ES modules see around the exports of a CommonJS file. */
  Referent namespaceAround(Unit unit) {
    return modules.namespaceAround(unit);
  }

  /** What the package's users hand in, which may be anything that was handed to them. */
  Referent fromUsers() {
    return graph.users;
  }

  /** The functions of the project that may run when this node does, before the next one. */
  List<Node> runBy(Node node) {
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
  boolean isSteady(Node object, String name) {
    return of(object).stream()
        .flatMap(value -> value.lineage.members.stream())
        .allMatch(owner -> isSteady(owner, name));
  }

  private static boolean isSteady(Referent owner, String name) {
    return owner.sort == Sort.PRIMITIVE
        || (!owner.was(Act.ESCAPED)
            && (owner.site != null || !owner.path.isEmpty())
            && owner
                .usages(Act.CHANGED, Act.LOCKED)
                .filter(usage -> usage.mayName(name))
                .allMatch(usage -> isWhileItIsMade(usage, owner)));
  }

  private static boolean isWhileItIsMade(Usage usage, Referent owner) {
    return owner.site != null
        && !usage.at().is(Kind.METHOD)
        && usage.at().file().equals(owner.site.file())
        && usage.at().enclosingFunction().is(Kind.PROGRAM);
  }

  static Stream<Usage> all(Collection<Referent> values, Act... acts) {
    return values.stream().flatMap(value -> value.usages(acts));
  }
}
