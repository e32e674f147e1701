package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SyntaxException;

/** Finds code that would do something else as strict code, which classes and ES modules are. */
final class Sloppy {
  private Sloppy() {}

  /** Checks a program or a function. */
  static void check(Node code, Bindings bindings) throws Obstacle {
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
        checkName(node, bindings);
      } else if (node.kind().isFunction()) {
        checkFunction(node, bindings);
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

  private static void checkName(Node name, Bindings bindings) throws Obstacle {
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

  private static void checkFunction(Node function, Bindings bindings) throws Obstacle {
    Node name = function.find(Role.NAME);
    Symbol symbol = name == null ? null : bindings.symbolOf(name);
    for (Node use : symbol == null ? List.<Node>of() : symbol.references()) {
      if (function.is(Kind.FUNCTION_DECLARATION) && !function.parent().contains(use)) {
        throw new Obstacle(use, "strict code cannot use a function outside its block");
      }
    }
    if (isOnlyCalled(function, symbol) && Forms.usesThis(function)) {
      throw new Obstacle(function, "`this` is the global object there, but not in strict code");
    }
    if (!function.is(Kind.ARROW) && !function.parameters().isEmpty()) {
      checkArguments(function, bindings);
    }
  }

  private static boolean isOnlyCalled(Node function, @Nullable Symbol symbol) {
    if (function.is(Kind.FUNCTION_DECLARATION)) {
      return symbol != null
          && !symbol.references().isEmpty()
          && symbol.references().stream().allMatch(Forms::isCalled);
    }
    return Forms.isCalled(function.parent().is(Kind.PARENTHESIZED) ? function.parent() : function);
  }

  /** In sloppy code a parameter and its element of {@code arguments} are one variable. */
  private static void checkArguments(Node function, Bindings bindings) throws Obstacle {
    int firstWrite =
        bindings.declaredIn(function).stream()
            .filter(symbol -> symbol.form() == Symbol.Form.PARAMETER)
            .flatMap(symbol -> symbol.writes().stream())
            .mapToInt(write -> write.parent().end())
            .min()
            .orElse(Integer.MAX_VALUE);
    for (Node use : Forms.within(function, node -> bindings.isGlobal(node, "arguments"))) {
      boolean isWrite = Forms.isReceiver(use) && Forms.isChanged(use.parent());
      if (isWrite || (use.start() > firstWrite && !use.parent().text().equals("length"))) {
        throw new Obstacle(use, "`arguments` follows the parameters only in sloppy code");
      }
    }
  }
}
