package typeshift.internal.infer.effects;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.LaterName;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the statements at which the life of a variable can be cut in two: an assignment that every
 * later use follows, or the first element of another kind in a local array.
 */
final class LaterNames {
  private final Traces traces;
  private final IrEdits rewrites;
  private final Set<Node> reshaped;
  private final List<LaterName> found = new ArrayList<>();

  /** A variable whose uses are reshaped has second names already. */
  LaterNames(Traces traces, IrEdits rewrites, Set<Node> reshaped) {
    this.traces = traces;
    this.rewrites = rewrites;
    this.reshaped = reshaped;
  }

  List<LaterName> find() {
    // `eval` and `with` look a variable up by its name.
    Set<Unit> dynamic =
        traces.index.program.units().stream()
            .filter(
                unit ->
                    !unit.syntax().nodes(Kind.WITH).isEmpty()
                        || unit.syntax().nodes(Kind.CALL).stream()
                            .anyMatch(
                                call -> unit.bindings().isGlobal(call.child(Role.CALLEE), "eval")))
            .collect(Collectors.toSet());
    for (Body body : traces.index.bodies) {
      if (!body.unit().isMigrated()
          || body.hasFailed()
          || body.node().file().dialect().isTypeScript()
          || dynamic.contains(body.unit())) {
        continue;
      }
      for (Op op : body.ops()) {
        if (op.is(Code.STORE)
            && op.node() == op.symbol().declaration()
            && op.symbol().references().stream().noneMatch(reshaped::contains)) {
          // A write to a function expression's own name has no effect.
          boolean isOwnName = op.node().parent().is(Kind.FUNCTION_EXPRESSION);
          if (op.symbol().isReassigned() && body.parent() != null && !isOwnName) {
            assignments(op);
          } else if (!op.symbol().isReassigned() && op.operand(0).is(Code.NEW_ARRAY)) {
            elements(op);
          } else if (!op.symbol().isReassigned() && op.operand(0).is(Code.CALL)) {
            LaterName later = new OverwrittenLists(traces, rewrites).cut(op);
            if (later != null) {
              found.add(later);
            }
          }
        }
      }
    }
    return found;
  }

  private void assignments(Op first) {
    Symbol symbol = first.symbol();
    boolean isParameter = symbol.form() == Symbol.Form.PARAMETER;
    List<Node> names =
        Stream.concat(symbol.references().stream(), symbol.declarations().stream().skip(1))
            .sorted(Comparator.comparingInt(Node::start))
            .toList();
    // In sloppy code, `arguments` sees what is assigned to a parameter.
    if (symbol.isWrittenInClosure()
        || names.stream().anyMatch(LaterNames::namesFunction)
        || (isParameter && first.body().usesArguments())) {
      return;
    }
    List<Node> cuts =
        settledFor(symbol, names).stream().filter(name -> canCut(name, first)).toList();
    Map<Node, List<Node>> usesByCut = usesOf(cuts, names);
    for (Node start : cuts) {
      List<Node> uses =
          Stream.concat(
                  names.stream().filter(it -> isInClosureOf(start.parent(), it)),
                  usesByCut.getOrDefault(start, List.of()).stream())
              .toList();
      if (!uses.isEmpty()
          && uses.stream().noneMatch(it -> it.role() == Role.TARGET && !Targets.isAssigned(it))) {
        found.add(new LaterName(start, uses));
        if (symbol.isCaptured()) {
          showToClosures(start, symbol);
        }
        Stream.concat(Stream.of(start), uses.stream().filter(Targets::isAssigned))
            .map(traces.index::valueOf)
            .filter(it -> it != null && it.is(Code.STORE))
            .forEach(Rewiring::markRenamed);
      }
    }
  }

  /** A closure that is hoisted, or part of the new value, would otherwise read the old one too. */
  private void showToClosures(Node start, Symbol symbol) {
    Op store = Objects.requireNonNull(traces.index.valueOf(start));
    for (Op load : traces.index.looseLoads(symbol)) {
      if (load.body() != store.body()) {
        rewrites.later(() -> IrEdits.forward(traces.index, load, store));
      }
    }
  }

  private static boolean isInClosureOf(Node assignment, Node name) {
    return assignment.contains(name) && name.enclosingFunction() != assignment.enclosingFunction();
  }

  /** Gives each name to the last assignment before it whose block it is in. */
  private static Map<Node, List<Node>> usesOf(List<Node> cuts, List<Node> names) {
    Map<Node, List<Node>> uses = new HashMap<>();
    Set<Node> starts = new HashSet<>(cuts);
    Deque<Node> waiting = new ArrayDeque<>(cuts);
    Deque<Node> open = new ArrayDeque<>();
    for (Node name : names) {
      while (!waiting.isEmpty() && waiting.element().parent().end() <= name.start()) {
        open.push(waiting.remove());
      }
      while (!open.isEmpty() && !blockOf(open.element()).contains(name)) {
        open.pop();
      }
      if (!open.isEmpty() && !starts.contains(name)) {
        uses.computeIfAbsent(open.element(), unused -> new ArrayList<>()).add(name);
      }
    }
    return uses;
  }

  private static Node blockOf(Node target) {
    return target.parent().parent().parent();
  }

  /** Whether nothing that the rest of the block assigns is read after it, or in a later round. */
  private boolean staysInBlock(Node start, Symbol symbol) {
    Node block = blockOf(start);
    Predicate<Node> isInside = it -> it.start() >= start.parent().end() && block.contains(it);
    Deque<Op> pending = new ArrayDeque<>();
    Stream.concat(
            Stream.of(start),
            Stream.concat(symbol.writes().stream(), symbol.declarations().stream())
                .filter(isInside))
        .map(traces.index::valueOf)
        .filter(Objects::nonNull)
        .forEach(pending::add);
    Set<Op> held = new HashSet<>(pending);
    for (Op value = pending.poll(); value != null; value = pending.poll()) {
      for (Op user : value.users()) {
        if (!user.is(Code.PHI) && !isInside.test(user.node())) {
          return false;
        } else if ((user.is(Code.PHI) || user.is(Code.NARROW) || user.is(Code.LOAD))
            && held.add(user)) {
          pending.add(user);
        }
      }
    }
    // An exception can leave the block at any point.
    return !symbol.isCaptured()
        && !symbol
            .owner()
            .contains(
                start.enclosing(
                    it -> it.is(Kind.TRY) && isUsedAfter(it.children().get(0), symbol)));
  }

  private static boolean isUsedAfter(Node guarded, Symbol symbol) {
    return symbol.references().stream().anyMatch(it -> it.start() >= guarded.end());
  }

  /**
   * The assignments that no closure stands in the way of. A closure must see one value only: it
   * cannot run before the last assignment.
   */
  private List<Node> settledFor(Symbol symbol, List<Node> names) {
    List<Node> writes =
        names.stream().filter(it -> Targets.isAssigned(it) || it.role() == Role.TARGET).toList();
    List<Node> captured =
        names.stream().filter(it -> it.enclosingFunction() != symbol.owner()).toList();
    if (captured.isEmpty() || writes.isEmpty()) {
      return writes;
    }
    Node last = writes.get(writes.size() - 1);
    Set<Node> visited = new HashSet<>();
    boolean isSettled =
        captured.stream().allMatch(it -> runsAfter(it, last.parent(), symbol, visited));
    return isSettled ? List.of(last) : List.of();
  }

  private boolean runsAfter(Node use, Node assignment, Symbol symbol, Set<Node> visited) {
    if (use.start() < assignment.end()) {
      return isDefaultCallback(use, assignment);
    }
    Node hoisted =
        use.enclosing(
            it ->
                (it.is(Kind.FUNCTION_DECLARATION) && it.enclosingFunction() == symbol.owner())
                    || it == symbol.owner());
    if (hoisted == symbol.owner() || !visited.add(hoisted)) {
      return true;
    }
    Symbol function = traces.index.program.symbolOf(hoisted.child(Role.NAME));
    return function != null
        && function.references().stream()
            .allMatch(it -> runsAfter(it, assignment, symbol, visited));
  }

  /**
   * Whether the use is in a function of the literal, in {@code x = Object.assign({ f() {} }, x)}.
   */
  private static boolean isDefaultCallback(Node use, Node assignment) {
    if (!isInClosureOf(assignment, use)) {
      return false;
    }
    Node function =
        use.enclosing(
            it ->
                it.kind().isFunction() && it.enclosingFunction() == assignment.enclosingFunction());
    Node literal = (function.parent().is(Kind.PROPERTY) ? function.parent() : function).parent();
    Node value = assignment.child(Role.VALUE);
    return literal.is(Kind.OBJECT)
        && !function.has(Flag.GETTER)
        && !function.has(Flag.SETTER)
        && (literal == value
            || (literal.parent() == value
                && value.is(Kind.CALL)
                && value.child(Role.CALLEE).source().equals("Object.assign")));
  }

  private boolean canCut(Node name, Op first) {
    Node assignment = name.parent();
    Symbol symbol = first.symbol();
    Op store = name.role() == Role.TARGET ? traces.index.valueOf(name) : null;
    boolean isStatement =
        assignment.is(Kind.DECLARATOR)
            || (assignment.is(Kind.ASSIGNMENT)
                && assignment.text().equals("=")
                && assignment.parent().is(Kind.EXPRESSION_STATEMENT));
    Node block = blockOf(name);
    if (store == null
        || !store.is(Code.STORE)
        || !isStatement
        || !block.is(Kind.BLOCK)
        || (block != symbol.scope()
            && block.parent() != symbol.owner()
            && !staysInBlock(name, symbol))) {
      return false;
    }
    return mayDiffer(first, store.operand(0).origin());
  }

  /** A default, as in {@code x = x || 1}, is one more value that the variable may start with. */
  private boolean mayDiffer(Op first, Op value) {
    boolean isEmpty =
        (value.is(Code.NEW_OBJECT) || value.is(Code.NEW_ARRAY))
            && value.node().children().isEmpty()
            && Index.partsOf(value).isEmpty();
    boolean mayKeep =
        value.is(Code.PHI)
            && value.operands().stream()
                .map(Op::origin)
                .anyMatch(it -> it == first.origin() || it.is(Code.PHI) || it.is(Code.PARAMETER));
    if (mayKeep
        || value.is(Code.PARAMETER)
        || isEmpty
        || Outcomes.isNullish(traces.rough.of(value))) {
      return false;
    }
    Outline before = traces.outlines.of(first.origin(), null);
    return first.symbol().form() == Symbol.Form.PARAMETER
        || first.origin().is(Code.ELEMENT)
        || traces.rough.differ(traces.rough.of(first), traces.rough.of(value))
        || (value.is(Code.NEW_OBJECT)
            && before.isComplete()
            && !before.fields().isEmpty()
            && Collections.disjoint(
                before.fields().keySet(), traces.outlines.of(value, null).fields().keySet()));
  }

  private void elements(Op variable) {
    Op array = variable.operand(0);
    TrackedObject root = traces.roots.holding(array);
    if (root == null
        || !new Closures(traces, root).deferred().isEmpty()
        || variable.node().parent().parent().parent().is(Kind.EXPORT_DECLARATION)) {
      return;
    }
    List<ObjectUse> uses =
        root.uses.stream()
            .filter(it -> it.path().isEmpty() && it.op() != variable)
            .sorted(Comparator.comparingInt(it -> it.op().node().end()))
            .toList();
    List<Type> held = new ArrayList<>(array.operands().stream().map(traces.rough::of).toList());
    boolean isRead = false;
    for (ObjectUse use : uses) {
      boolean adds =
          use.form() == ObjectUse.Form.RECEIVE
              && String.valueOf(use.op().name()).matches("push|unshift");
      List<Type> added =
          adds ? use.op().arguments().stream().map(traces.rough::of).toList() : List.of();
      Node statement =
          use.op()
              .node()
              .enclosing(
                  it ->
                      it.parent() == variable.symbol().scope()
                          || it.parent().parent() == variable.symbol().scope()
                              && it.parent().is(Kind.BLOCK)
                          || it.is(Kind.PROGRAM));
      if (adds && isRead && traces.rough.differ(Types.union(held), Types.union(added))) {
        cutArray(variable, use.op(), statement);
        return;
      }
      // Other code that holds the array would see the later elements too.
      if (use.form() == ObjectUse.Form.NAME
          || use.form() == ObjectUse.Form.PASS
          || (use.form() == ObjectUse.Form.KEEP
              && !use.op().is(Code.READ)
              && !use.op().is(Code.SPREAD))) {
        return;
      }
      held.addAll(added);
      isRead |= !adds;
    }
  }

  private void cutArray(Op variable, Op adding, Node statement) {
    List<Node> later =
        variable.symbol().references().stream()
            .filter(it -> it.start() >= statement.start())
            .toList();
    if (later.isEmpty()
        || statement.is(Kind.PROGRAM)
        || !adding.node().contains(later.get(0))
        || later.stream().anyMatch(it -> it.enclosingFunction() != variable.symbol().owner())) {
      return;
    }
    found.add(new LaterName(later.get(0), later));
    rewrites.later(
        () -> {
          Rewiring code = Rewiring.before(adding, variable.node());
          Op grown = code.add(Code.NEW_ARRAY, code.add(Code.SPREAD, variable));
          for (Op user : List.copyOf(variable.users())) {
            if (!user.isSynthetic() && user.node().end() > statement.start()) {
              Rewiring.replace(user, user.operands().indexOf(variable), grown);
            }
          }
          later.forEach(name -> Rewiring.note(traces.index.fileOf(name), name, grown));
        });
  }

  /**
   * An anonymous function or class takes its {@code name} from the variable that it is assigned to.
   */
  private static boolean namesFunction(Node name) {
    Node value = name.role() == Role.TARGET ? name.parent().find(Role.VALUE) : null;
    return value != null
        && (value.unparenthesized().kind().isFunction()
            || value.unparenthesized().kind().isClass());
  }
}
