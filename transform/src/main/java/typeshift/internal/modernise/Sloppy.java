package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.Referent;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SyntaxException;

/** Finds code that would do something else as strict code, which classes and ES modules are. */
final class Sloppy {

  /** Foreign objects that take any property. */
  private static final Pattern OPEN = Pattern.compile("|.*:.*|global(This)?|process.*|.*prototype");

  private static final Pattern GUARD =
      Pattern.compile(
          "if\\s*\\(!\\s*\\(this instanceof (?!Object\\))[\\w$]+\\)\\)[\\s{]*return new ");

  private final Bindings bindings;
  private final ValueFlow flow;

  Sloppy(Bindings bindings, ValueFlow flow) {
    this.bindings = bindings;
    this.flow = flow;
  }

  /** Checks a program or a function. */
  void check(Node code) throws Obstacle {
    if (code.is(Kind.PROGRAM) || !code.has(Flag.STRICT)) {
      checkSyntax(code);
    }
    if (code.has(Flag.STRICT)) {
      return;
    }
    List<Node> nodes = new ArrayList<>();
    code.walk(node -> !node.has(Flag.STRICT) && nodes.add(node));
    for (Node node : nodes) {
      if (node.is(Kind.IDENTIFIER)) {
        checkName(node);
      } else if (node.kind().isFunction()) {
        checkFunction(node);
      } else if (Forms.isAccess(node) && Forms.isChanged(node) && mayFail(node)) {
        throw new Obstacle(node, "this write may fail, which strict code does not do quietly");
      }
    }
  }

  private static void checkSyntax(Node code) throws Obstacle {
    boolean isFile = code.is(Kind.PROGRAM);
    int start = isFile ? 0 : code.child(Role.PARAMETERS).start();
    String head =
        isFile
            ? ""
            : "(class { "
                + (code.has(Flag.ASYNC) ? "async " : "")
                + (code.has(Flag.GENERATOR) ? "*m" : "m");
    String text = head + code.file().text().substring(start, code.end()) + (isFile ? "" : "})");
    try {
      Parser.parse(code.file().path(), text, isFile ? Dialect.MODULE : Dialect.SCRIPT);
    } catch (SyntaxException refusal) {
      Node at = code.file().nodeAt(start + Math.max(0, refusal.start() - head.length()));
      throw new Obstacle(at, String.valueOf(refusal.getMessage()));
    }
  }

  private void checkName(Node name) throws Obstacle {
    if (bindings.symbolOf(name) != null) {
      return;
    }
    if (Targets.isAssigned(name) && !name.text().equals("exports")) {
      throw new Obstacle(name, "it assigns `" + name.text() + "` without declaring it");
    }
    if (name.text().equals("eval") && Forms.isCalled(name)) {
      throw new Obstacle(name, "the code that `eval` runs would become strict");
    }
    if (name.text().equals("arguments") && Forms.memberName(name.parent()).equals("callee")) {
      throw new Obstacle(name, "strict code has no `arguments.callee`");
    }
  }

  private void checkFunction(Node function) throws Obstacle {
    for (Node name : function.children(Role.NAME)) {
      Symbol symbol = bindings.symbolOf(name);
      if (function.is(Kind.FUNCTION_EXPRESSION) && symbol != null && symbol.isReassigned()) {
        throw new Obstacle(name, "strict code cannot assign to a function's own name");
      }
      if (function.is(Kind.FUNCTION_DECLARATION)) {
        checkBlock(function, name.text());
      }
    }
    Obstacle.ifAny(
        flow.function(function)
            .usages(Act.READ)
            .filter(it -> it.name().matches("caller|arguments")),
        "a strict function has no `caller` or `arguments`");
    if (Forms.usesThis(function)
        && !guardsItsReceiver(function)
        && flow.mayLackReceiver(function)) {
      throw new Obstacle(function, "`this` may be the global object there, but not in strict code");
    }
    if (!function.is(Kind.ARROW) && !function.parameters().isEmpty()) {
      checkArguments(function);
    }
  }

  /**
   * Whether it starts with {@code if (!(this instanceof A)) return new A()}, in either mode alike.
   */
  private static boolean guardsItsReceiver(Node function) {
    return function.child(Role.BODY).children().stream()
        .limit(1)
        .anyMatch(first -> GUARD.matcher(first.source()).lookingAt());
  }

  private static void checkBlock(Node function, String name) throws Obstacle {
    Node block = function.parent();
    if (block.is(Kind.PROGRAM) || block.parent().kind().isFunction()) {
      return;
    }
    List<Node> others = new ArrayList<>();
    function
        .enclosingFunction()
        .walk(
            node -> {
              if (node.is(Kind.IDENTIFIER) && node.text().equals(name)) {
                others.add(node);
              }
              return !node.equals(block);
            });
    if (!others.isEmpty()) {
      throw new Obstacle(others.get(0), "strict code cannot use a function outside its block");
    }
  }

  /** In sloppy code a parameter and its element of {@code arguments} are one variable. */
  private void checkArguments(Node function) throws Obstacle {
    String reason = "`arguments` follows the parameters only in sloppy code";
    int firstWrite =
        bindings.declaredIn(function).stream()
            .filter(symbol -> symbol.form() == Symbol.Form.PARAMETER)
            .mapToInt(Sloppy::firstWrite)
            .min()
            .orElse(Integer.MAX_VALUE);
    for (Node use : Forms.within(function, node -> bindings.isGlobal(node, "arguments"))) {
      Obstacle.ifAny(ValueFlow.all(flow.of(use), Act.CHANGED), reason);
      boolean isReadAtOnce =
          use.start() < firstWrite
              && use.enclosingFunction().equals(function)
              && (Forms.isReceiver(use) || use.role() == Role.ARGUMENT);
      if (firstWrite < Integer.MAX_VALUE
          && !isReadAtOnce
          && !use.parent().text().equals("length")) {
        throw new Obstacle(use, reason);
      }
    }
  }

  /** Where the first assignment ends. One in a closure or a loop may run before anything. */
  private static int firstWrite(Symbol parameter) {
    return Stream.concat(parameter.writes().stream(), parameter.declarations().stream().skip(1))
        .mapToInt(
            write ->
                write
                        .enclosing(it -> it.kind().isFunction() || it.find(Role.BODY) != null)
                        .equals(parameter.owner())
                    ? write.parent().end()
                    : 0)
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private boolean mayFail(Node access) {
    return flow.of(access.child(Role.OBJECT)).stream()
        .anyMatch(
            object ->
                flow.mayRefuse(object, access)
                    || flow.mayRefuseUnseen(object, access)
                    || object.lineage().stream().anyMatch(owner -> isReadOnly(owner, access)));
  }

  private boolean isReadOnly(Referent owner, Node access) {
    return switch (owner.sort) {
      case FUNCTION -> mayName(access, "name", "length");
      case COLLECTION -> mayName(access, "size", "byteLength", "buffer");
      case PRIMITIVE -> flow.isPrimitive(owner) || mayName(access, "global", "source", "flags");
      case FOREIGN -> !OPEN.matcher(owner.path).matches();
      case OBJECT, PROMISE -> false;
    };
  }

  private boolean mayName(Node access, String... names) {
    return Stream.of(names).anyMatch(name -> flow.mayHaveKey(access, name));
  }
}
