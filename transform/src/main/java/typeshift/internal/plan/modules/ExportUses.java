package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What a file does with {@code module.exports} and {@code exports}. */
final class ExportUses {
  /**
   * An assignment to {@code module.exports}.
   *
   * @param chain the outermost assignment of a chain such as {@code exports = module.exports = v}
   * @param value what the chain assigns
   */
  record Whole(Node assignment, Node chain, Node value) {
    /** The top-level statement that does nothing else, if there is one. */
    @Nullable Node statement() {
      Node holder = chain.parent();
      Node statement = holder.is(Kind.DECLARATOR) ? holder.parent() : holder;
      boolean plain = statement.is(Kind.EXPRESSION_STATEMENT) || statement.is(Kind.VARIABLES);
      return plain && statement.parent().is(Kind.PROGRAM) ? statement : null;
    }
  }

  private final Unit unit;

  /** The variable of {@code var exports = …} at the top level, which is Node's own. */
  private final @Nullable Symbol redeclared;

  final List<Whole> wholes = new ArrayList<>();

  /** The values assigned to each member, through {@code exports} or a variable that holds it. */
  final Map<String, List<Node>> added = new LinkedHashMap<>();

  /** The uses of {@code module.exports} other than the wholes. */
  final List<Node> moduleExports = new ArrayList<>();

  /** The uses of {@code exports}. */
  final List<Node> exports = new ArrayList<>();

  /** The uses of {@code module} for anything but its exports, such as {@code module.parent}. */
  final List<Node> module = new ArrayList<>();

  /** The first test of whether there is a {@code module} at all, as a UMD wrapper makes. */
  @Nullable Node probe;

  private final List<Node> aliased = new ArrayList<>();
  private boolean isPassedOn;

  ExportUses(Unit unit) {
    this.unit = unit;
    redeclared = WrapperNames.redeclared(unit, "exports");
    exports.addAll(usesOf("exports"));
    if (unit.syntax().text().contains("this.")) {
      unit.syntax().nodes(Kind.THIS).stream().filter(unit::isExportsAsThis).forEach(exports::add);
    }
    for (Node use : usesOf("module")) {
      Node member = use.parent();
      if (!"exports".equals(keyOf(member)) || use.role() != Role.OBJECT) {
        note(use, module);
      } else if (isPlainTarget(member)) {
        wholes.add(whole(member.parent()));
      } else {
        moduleExports.add(member);
      }
    }
    exports.forEach(use -> note(use, new ArrayList<>()));
    findAliases();
    Stream.concat(moduleExports.stream(), exports.stream())
        .sorted(Comparator.comparingInt(Node::start))
        .forEach(this::collectAdditions);
  }

  private List<Node> usesOf(String name) {
    Symbol own = WrapperNames.redeclared(unit, name);
    return own != null ? own.references() : unit.bindings().globals().getOrDefault(name, List.of());
  }

  /** Whether the use does more than test {@code module} or take a named member of it. */
  private static boolean passesOn(Node module) {
    return module.role() == Role.OBJECT
        ? keyOf(module.parent()) == null
        : !SyntaxQuestions.isTested(module) || module.parent().text().equals("||");
  }

  /** Finds {@code host.exports}, where {@code host} may be another name for {@code module}. */
  private void findAliases() {
    isPassedOn = module.stream().anyMatch(ExportUses::passesOn);
    Set<Node> known = new HashSet<>(usesOf("module"));
    for (Kind kind : List.of(Kind.MEMBER, Kind.INDEX)) {
      for (Node member : unit.syntax().nodes(kind)) {
        if ("exports".equals(keyOf(member))
            && (isPassedOn || member.firstLeaf().text().matches("require|arguments"))
            && !known.contains(member.child(Role.OBJECT))) {
          aliased.add(member);
        }
      }
    }
  }

  /** The values that may be assigned to the exports through another name for {@code module}. */
  List<Node> aliasedValues() {
    return aliased.stream()
        .filter(ExportUses::isPlainTarget)
        .map(it -> assignedValue(it.parent()))
        .toList();
  }

  /** Whether the exports may be replaced by something other than the wholes. */
  private boolean mayBeReplaced() {
    return isPassedOn
        || !aliased.isEmpty()
        || moduleExports.stream().anyMatch(Targets::isAssigned)
        || unit.bindings().globals().containsKey("eval");
  }

  /** Whether the file exports the object that Node gave it, as far as can be told. */
  boolean keepsFirstObject() {
    return !isEmpty() && sole() == null;
  }

  private void note(Node use, List<Node> others) {
    if (!use.parent().is(Kind.UNARY) || !use.parent().text().equals("typeof")) {
      others.add(use);
    } else if (probe == null || use.start() < probe.start()) {
      probe = use;
    }
  }

  private static Whole whole(Node assignment) {
    Node chain = assignment;
    while (isPlainAssignment(chain.parent()) && chain.role() == Role.VALUE) {
      chain = chain.parent();
    }
    return new Whole(assignment, chain, assignedValue(assignment));
  }

  private static Node assignedValue(Node assignment) {
    Node value = assignment;
    while (isPlainAssignment(value)) {
      value = value.child(Role.VALUE);
    }
    return value;
  }

  private void collectAdditions(Node holder) {
    Node parent = holder.parent();
    String key = holder.role() == Role.OBJECT ? keyOf(parent) : null;
    if (key != null && isPlainTarget(parent)) {
      added.computeIfAbsent(key, unused -> new ArrayList<>()).add(assignedValue(parent.parent()));
    } else if (parent.is(Kind.DECLARATOR) && holder.role() == Role.VALUE) {
      Symbol alias = unit.bindings().symbolOf(parent.child(Role.TARGET));
      if (alias != null && !alias.isReassigned() && !alias.equals(redeclared)) {
        alias.references().forEach(this::collectAdditions);
      }
    }
  }

  /** The name in {@code a.name} or {@code a["name"]}. */
  static @Nullable String keyOf(Node access) {
    if (access.is(Kind.MEMBER)) {
      return access.text();
    }
    boolean named = access.is(Kind.INDEX) && access.child(Role.KEY).is(Kind.STRING);
    return named ? access.child(Role.KEY).text() : null;
  }

  private static boolean isPlainAssignment(Node node) {
    return node.is(Kind.ASSIGNMENT) && node.text().equals("=");
  }

  private static boolean isPlainTarget(Node node) {
    return node.role() == Role.TARGET && isPlainAssignment(node.parent());
  }

  @Nullable Symbol redeclared() {
    return redeclared;
  }

  /**
   * The one assignment of the whole, if it is a statement at the top level and there is no other.
   */
  @Nullable Whole sole() {
    return wholes.size() == 1
            && wholes.get(0).statement() != null
            && aliased.isEmpty()
            && moduleExports.stream().noneMatch(Targets::isAssigned)
        ? wholes.get(0)
        : null;
  }

  boolean isEmpty() {
    return wholes.isEmpty() && moduleExports.isEmpty() && exports.isEmpty();
  }

  /** Whether the exports are read or added to, and not only assigned. */
  boolean isUsedAgain() {
    return !moduleExports.isEmpty() || exports.stream().anyMatch(use -> !isPlainTarget(use));
  }

  boolean assignsExports() {
    return redeclared != null || exports.stream().anyMatch(Targets::isAssigned);
  }

  /** Whether {@code exports} and {@code module.exports} are sure to end up as the same value. */
  boolean endsInStep() {
    long writes = exports.stream().filter(Targets::isAssigned).count();
    if (wholes.isEmpty()) {
      return writes == 0 && redeclared == null && !mayBeReplaced();
    }
    Whole whole = sole();
    return whole != null
        && writes == 1
        && redeclared == null
        && exports.stream().anyMatch(use -> isPlainTarget(use) && isInChain(use.parent(), whole));
  }

  private static boolean isInChain(Node assignment, Whole whole) {
    return whole.chain().contains(assignment) && assignedValue(assignment).equals(whole.value());
  }

  /** The first place that uses the exports; there must be one. */
  Node first() {
    return Stream.of(
            wholes.stream().map(Whole::assignment), moduleExports.stream(), exports.stream())
        .flatMap(nodes -> nodes)
        .min(Comparator.comparingInt(Node::start))
        .orElseThrow();
  }

  /**
   * Whether the file may reach its exports as the top-level {@code this}, or pass on its module.
   */
  boolean mayUseThis() {
    return mayBeReplaced()
        || unit.syntax().nodes(Kind.THIS).stream().anyMatch(Unit::isTopLevelThis)
        || usesOf("arguments").stream().anyMatch(Unit::isTopLevelThis);
  }

  /** Whether the file exports only if it finds itself under CommonJS, as a UMD wrapper does. */
  boolean isUniversal() {
    return probe != null && !isEmpty() && sole() == null;
  }
}
