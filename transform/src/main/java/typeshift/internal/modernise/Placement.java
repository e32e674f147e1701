package typeshift.internal.modernise;

import java.util.List;
import java.util.stream.Stream;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.flow.Forms;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Checks that a class can stand where its function does: it is not hoisted, and is strict. */
final class Placement {
  private final Constructor constructor;
  private final Bindings bindings;

  private Placement(Constructor constructor) {
    this.constructor = constructor;
    this.bindings = constructor.unit.bindings();
  }

  static void checkDeclaration(Constructor constructor) throws Obstacle {
    Node name = constructor.symbol.declaration();
    Node list = constructor.list();
    if (constructor.symbol.isReassigned()) {
      throw new Obstacle(name, "its name is given another value");
    }
    if (!list.is(Kind.PROGRAM) && !(list.is(Kind.BLOCK) && list.parent().kind().isFunction())) {
      throw new Obstacle(name, "it is declared in a block, which a class would not reach beyond");
    }
    if (list.is(Kind.PROGRAM)
        && constructor.unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG) {
      throw new Obstacle(name, "it is a global of a page, and a class is no property of `window`");
    }
    if (constructor.declaration.is(Kind.VARIABLES)) {
      Node ownName = constructor.function.find(Role.NAME);
      Symbol self = ownName == null ? null : constructor.unit.bindings().symbolOf(ownName);
      if (constructor.declaration.children().size() > 1) {
        throw new Obstacle(name, "it shares its declaration with other variables");
      }
      if (self != null && !self.references().isEmpty()) {
        throw new Obstacle(self.declaration(), "it refers to itself by a second name");
      }
    }
  }

  /** Checks the rest, and notes the parent's call and the exports that must move. */
  static void check(Constructor constructor, Schedule schedule, boolean isInCycle) throws Obstacle {
    Placement placement = new Placement(constructor);

    placement.checkBody();
    placement.checkHoisting(schedule);
    if (isInCycle) {
      placement.checkCycle();
    }
    if (constructor.parent != null) {
      placement.checkParent(constructor.parent);
      placement.findParentCall(constructor.parent);
    }
  }

  private void checkBody() throws Obstacle {
    Node function = constructor.function;
    for (Node node : Forms.within(function, unused -> true)) {
      boolean testsThis =
          node.is(Kind.BINARY)
              && node.text().equals("instanceof")
              && node.child(Role.LEFT).is(Kind.THIS)
              && constructor.isNamedBy(node.child(Role.RIGHT));
      if (testsThis || (node.text().equals("new.target") && !Forms.isReceiver(node))) {
        throw new Obstacle(node, "it is written to be called without `new`");
      }
      Node result = node.is(Kind.RETURN) ? node.find(Role.VALUE) : null;
      if (result != null && !result.is(Kind.THIS) && node.enclosingFunction().equals(function)) {
        throw new Obstacle(node, "it returns a value, so it may be called without `new`");
      }
    }
  }

  private void checkHoisting(Schedule schedule) throws Obstacle {
    Node statement = constructor.statement;
    for (Node use : constructor.symbol.references()) {
      if (!schedule.runsBefore(use, statement) || use.parent().is(Kind.EXPORT_NAMED)) {
        continue;
      }
      Node user = Forms.statementIn(constructor.list(), use);
      if (isMovableExport(user, use)) {
        constructor.earlyExports.add(user);
      } else if (!constructor.links.contains(user)) {
        throw new Obstacle(use, "it is used before its declaration, and a class is not hoisted");
      }
    }
    Node owner = statement.enclosingFunction();
    for (Node exit : Forms.within(constructor.list(), node -> node.is(Kind.RETURN))) {
      if (exit.start() < statement.start() && exit.enclosingFunction().equals(owner)) {
        throw new Obstacle(exit, "it stands below a `return`, and a class is not hoisted");
      }
    }
  }

  /**
   * Whether the statement only exports the constructor, and nothing needs that before the class.
   */
  private boolean isMovableExport(Node statement, Node use) {
    Node value = statement.is(Kind.EXPRESSION_STATEMENT) ? statement.child(Role.VALUE) : statement;
    boolean isWhole = false;
    for (; Forms.isPlainAssignment(value); value = value.child(Role.VALUE)) {
      Node target = value.child(Role.TARGET);
      isWhole |= Forms.isExports(target, bindings);
      if (!isWhole
          && !(Forms.isAccess(target) && Forms.isExports(target.child(Role.OBJECT), bindings))) {
        return false;
      }
    }
    if (!value.equals(use) || constructor.declaration.is(Kind.VARIABLES)) {
      return false;
    }
    for (Node other : exportsBeforeClass()) {
      Node access = other.parent();
      boolean isOtherExport = !isWhole && Forms.isReceiver(other) && Targets.isAssigned(access);
      if (other.start() >= statement.end() && !isOtherExport) {
        return false;
      }
    }
    return true;
  }

  private List<Node> exportsBeforeClass() {
    return Stream.of("exports", "module")
        .flatMap(name -> bindings.globals().getOrDefault(name, List.of()).stream())
        .map(use -> use.text().equals("module") ? use.parent() : use)
        .filter(use -> use.start() < constructor.statement.start())
        .toList();
  }

  private void checkCycle() throws Obstacle {
    boolean isExportedEarly = constructor.unit.hasModuleSyntax() || !exportsBeforeClass().isEmpty();
    if (isExportedEarly && constructor.list().is(Kind.PROGRAM)) {
      throw new Obstacle(
          constructor.symbol.declaration(),
          "its file is in a cycle of imports, where another may use it before its declaration");
    }
  }

  private void checkParent(Node parent) throws Obstacle {
    Node root = Forms.rootOf(parent);
    if (Forms.requiredName(root, bindings) != null) {
      return;
    }
    Symbol symbol = root.is(Kind.IDENTIFIER) ? bindings.symbolOf(root) : null;
    if (symbol == null) {
      throw new Obstacle(parent, "`super()` would let `" + root.text() + "` make the object");
    }
    boolean isLater =
        symbol.declaration().start() > constructor.statement.start()
            && constructor.list().contains(symbol.declaration());
    if (symbol.isReassigned() || (isLater && symbol.form() != Symbol.Form.IMPORT)) {
      throw new Obstacle(parent, "its parent may not be ready where the class would stand");
    }
  }

  private void findParentCall(Node parent) throws Obstacle {
    Node function = constructor.function;
    Node call =
        function.child(Role.BODY).children().stream()
            .filter(statement -> statement.is(Kind.EXPRESSION_STATEMENT))
            .map(statement -> statement.child(Role.VALUE))
            .filter(expression -> callsOnThis(expression, parent))
            .findFirst()
            .orElse(null);
    if (call == null && !isEventEmitter(parent)) {
      throw new Obstacle(parent, "it does not always call its parent, as a subclass must");
    }
    int end = call == null ? function.child(Role.BODY).start() : call.end();
    for (Node node : Forms.within(function, it -> it.is(Kind.THIS) || it.is(Kind.RETURN))) {
      boolean isTheCalls = node.parent().equals(call) && Forms.isFirstArgument(node);
      if (node.start() < end && !isTheCalls) {
        throw new Obstacle(
            node, "a subclass must call its parent before it uses `this` or returns");
      }
    }
    constructor.parentCall = call;
  }

  private static boolean callsOnThis(Node call, Node parent) {
    if (!call.is(Kind.CALL) || !call.child(Role.CALLEE).is(Kind.MEMBER)) {
      return false;
    }
    Node callee = call.child(Role.CALLEE);
    List<Node> arguments = call.children(Role.ARGUMENT);
    boolean spreadsArguments =
        callee.text().equals("apply")
            && arguments.size() == 2
            && arguments.get(1).text().equals("arguments");
    return (callee.text().equals("call") || spreadsArguments)
        && callee.child(Role.OBJECT).source().equals(parent.source())
        && !arguments.isEmpty()
        && arguments.get(0).is(Kind.THIS);
  }

  /** Node's emitter only sets up what its methods otherwise set up on first use. */
  private boolean isEventEmitter(Node parent) {
    return Origins.of(parent, bindings).matches("events(\\.EventEmitter)?");
  }
}
