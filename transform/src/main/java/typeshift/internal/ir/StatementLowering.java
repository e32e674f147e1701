package typeshift.internal.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.HookVariables;
import typeshift.internal.bind.MergedClasses;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Lowers statements, and keeps track of where {@code break} and {@code continue} go. */
final class StatementLowering {
  /** A statement that jumps can leave, and the paths that have jumped. */
  record Exit(Node statement, List<@Nullable State> breaks, List<@Nullable State> continues) {}

  private final Lowerer lowerer;
  private final Graph graph;
  private final Deque<Exit> exits = new ArrayDeque<>();

  StatementLowering(Lowerer lowerer) {
    this.lowerer = lowerer;
    this.graph = lowerer.graph;
  }

  void lowerAll(List<Node> statements) {
    statements.forEach(this::hoist);
    statements.forEach(this::lower);
  }

  private void hoist(Node statement) {
    Node node = statement;
    if (node.is(Kind.EXPORT_DECLARATION) || node.is(Kind.EXPORT_DEFAULT)) {
      node = node.child(Role.VALUE);
    }
    if (node.is(Kind.FUNCTION_DECLARATION) && node.find(Role.BODY) != null) {
      Op function = lowerer.hoist(node);
      Node name = node.find(Role.NAME);
      if (name != null && lowerer.lowered.valueOf(name) == null) {
        lowerer.store(name, function);
      }
    }
  }

  void lower(Node node) {
    switch (node.kind()) {
      case BLOCK -> lowerAll(node.children());
      case EXPRESSION_STATEMENT -> lowerer.value(node.child(Role.VALUE));
      case VARIABLES -> node.children().forEach(this::declarator);
      case FUNCTION_DECLARATION -> function(node);
      case CLASS_DECLARATION -> classDeclaration(node);
      case IF -> conditional(node);
      case FOR, FOR_IN, FOR_OF, WHILE, DO_WHILE -> new Loops(lowerer, this).lower(node);
      case SWITCH -> switchOn(node);
      case LABELLED -> labelled(node);
      case BREAK, CONTINUE -> jump(node);
      case RETURN, THROW -> exit(node);
      case TRY -> new Exceptions(lowerer, this).lower(node);
      case WITH -> {
        lowerer.value(node.child(Role.OBJECT));
        lower(node.child(Role.BODY));
      }
      case EXPORT_DECLARATION -> lower(node.child(Role.VALUE));
      case EXPORT_DEFAULT -> exportDefault(node.child(Role.VALUE));
      case EXPORT_ASSIGNMENT ->
          graph.emit(Code.EXPORTS, node, lowerer.value(node.child(Role.VALUE)));
      case ENUM -> lowerer.store(node.child(Role.NAME), graph.emit(Code.UNKNOWN, node));
      case NAMESPACE -> namespace(node);
      default -> {}
    }
  }

  private void classDeclaration(Node node) {
    if (!lowerer.body.unit().file().steering().isReworked()
        || MergedClasses.constructorOf(node) == null) {
      new ClassLowering(lowerer).lower(node);
    }
  }

  private void namespace(Node node) {
    Node code = node.find(Role.BODY);
    if (code != null && !node.has(Flag.DECLARE)) {
      lower(code);
    }
  }

  private void exportDefault(Node value) {
    switch (value.kind()) {
      case FUNCTION_DECLARATION, CLASS_DECLARATION, INTERFACE -> lower(value);
      default -> lowerer.value(value);
    }
  }

  private void function(Node node) {
    if (node.find(Role.BODY) != null) {
      hoist(node);
      lowerer.defineFunction(lowerer.hoist(node));
    }
  }

  private void declarator(Node node) {
    Node value = node.find(Role.VALUE);
    Node target = node.child(Role.TARGET);
    if (value != null && !HookVariables.hasPlaceholder(node, lowerer.bindings.symbolOf(target))) {
      new Assignments(lowerer).assign(target, lowerer.value(value));
    } else if (node.parent().has(Flag.DECLARE)) {
      lowerer.store(target, graph.emit(Code.UNKNOWN, node));
    } else if (!node.parent().text().equals("var")) {
      lowerer.store(target, graph.unassigned(node));
    }
  }

  private void conditional(Node first) {
    List<@Nullable State> ends = new ArrayList<>();
    Node node = first;
    while (node != null && node.is(Kind.IF)) {
      Conditions.Branches tested = new Conditions(lowerer).branch(node.child(Role.TEST));
      graph.branchFrom(tested.whenTrue());
      lower(node.child(Role.THEN));
      ends.add(graph.here());
      graph.branchFrom(tested.whenFalse());
      node = node.find(Role.ELSE);
    }
    if (node != null) {
      lower(node);
    }
    ends.add(graph.here());
    graph.join(first, ends);
  }

  private void switchOn(Node node) {
    Node subject = node.child(Role.VALUE);
    Op value = lowerer.value(subject);
    List<Node> cases = node.children(Role.ITEM);
    cases.forEach(clause -> clause.children(Role.ITEM).forEach(this::hoist));
    Map<Node, State> entries = new HashMap<>();
    for (Node clause : cases) {
      Node label = clause.find(Role.TEST);
      if (label != null) {
        Op equal = graph.emit(Code.OPERATE, label, value, lowerer.value(label)).named("===");
        List<ConditionFacts.Fact> facts =
            new ConditionFacts(lowerer).equality(subject, label, true);
        Conditions.Branches tested =
            new Conditions(lowerer).split(label, equal, Test.of(Test.Form.TRUTHY), facts);
        entries.put(clause, tested.whenTrue());
      }
    }
    State unmatched = graph.leave();
    Exit exit = enter(node);
    for (Node clause : cases) {
      boolean isDefault = clause.find(Role.TEST) == null;
      graph.join(clause, graph.here(), isDefault ? unmatched : entries.get(clause));
      unmatched = isDefault ? null : unmatched;
      clause.children(Role.ITEM).forEach(this::lower);
    }
    exit.breaks.add(graph.here());
    leave(exit, unmatched);
  }

  private void labelled(Node node) {
    Exit exit = enter(node);
    lower(node.child(Role.BODY));
    leave(exit, graph.here());
  }

  Exit enter(Node statement) {
    Exit exit = new Exit(statement, new ArrayList<>(), new ArrayList<>());
    exits.push(exit);
    return exit;
  }

  /** Goes on after the statement, where its breaks meet its normal end. */
  void leave(Exit exit, @Nullable State end) {
    exits.pop();
    exit.breaks.add(end);
    graph.join(exit.statement, exit.breaks);
  }

  private void jump(Node node) {
    for (Exit exit : exits) {
      if (isTarget(exit.statement, node)) {
        (node.is(Kind.BREAK) ? exit.breaks : exit.continues).add(graph.leave());
        return;
      }
    }
  }

  private static boolean isTarget(Node statement, Node jump) {
    if (jump.text().isEmpty()) {
      return !statement.is(Kind.LABELLED) && (jump.is(Kind.BREAK) || !statement.is(Kind.SWITCH));
    }
    Node label = jump.is(Kind.BREAK) ? statement : statement.parent();
    return label.is(Kind.LABELLED) && label.text().equals(jump.text());
  }

  private void exit(Node node) {
    Node value = node.find(Role.VALUE);
    Op result = value == null ? graph.unassigned(node) : lowerer.value(value);
    graph.emit(node.is(Kind.RETURN) ? Code.RETURN : Code.THROW, node, result);
    graph.leave();
  }
}
