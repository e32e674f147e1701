package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Names the global object where a sloppy function, called without a receiver, got it as {@code
 * this}.
 */
final class SloppyThis {
  private static final String REASON = "in strict code, a plain call leaves `this` undefined";

  private SloppyThis() {}

  static void fix(Fixes fixes) {
    Map<Node, List<Node>> byFunction = new LinkedHashMap<>();
    for (Node use : fixes.all(Kind.THIS)) {
      Node function = Fixes.ownerOfThis(use);
      if ((function.is(Kind.FUNCTION_DECLARATION) || function.is(Kind.FUNCTION_EXPRESSION))
          && !function.has(Flag.STRICT)) {
        byFunction.computeIfAbsent(function, unused -> new ArrayList<>()).add(use);
      }
    }
    byFunction.forEach(
        (function, uses) -> {
          List<Node> mentions = mentionsOf(fixes, function);
          long plain = mentions.stream().filter(SloppyThis::isCalledPlainly).count();
          // A constructor that guards against a missing `new` takes the same path either way.
          if (plain > 0 && uses.stream().noneMatch(SloppyThis::isTestedForClass)) {
            String text = Fixes.text(plain == mentions.size() ? "globalObject" : "thisOrGlobal");
            uses.forEach(use -> fixes.change(Edits.replace(use, text), REASON));
          }
        });
  }

  /** The expressions whose value is the function, as far as names show. */
  static List<Node> mentionsOf(Fixes fixes, Node function) {
    List<Node> mentions = new ArrayList<>();
    Node holder = function.parent();
    Node variable = holder.is(Kind.DECLARATOR) ? holder.child(Role.TARGET) : null;
    if (function.is(Kind.FUNCTION_EXPRESSION) && variable == null) {
      mentions.add(function);
    }
    for (Node name : Arrays.asList(function.find(Role.NAME), variable)) {
      Symbol symbol = name == null ? null : fixes.bindings().symbolOf(name);
      if (symbol != null) {
        mentions.addAll(symbol.references());
        if (symbol.scope().is(Kind.PROGRAM) && fixes.globals().isScript(fixes.unit())) {
          // Other scripts can call it in any way.
          mentions.add(symbol.declaration());
        }
      }
    }
    return mentions;
  }

  private static boolean isCalledPlainly(Node mention) {
    Node callee = mention.withParentheses();
    Node parent = callee.parent();
    if (parent.is(Kind.MEMBER) && List.of("call", "apply").contains(parent.text())) {
      Node receiver = parent.parent().find(Role.ARGUMENT);
      return isCallee(parent)
          && (receiver == null
              || receiver.is(Kind.NULL)
              || (receiver.is(Kind.IDENTIFIER) && receiver.text().equals("undefined")));
    }
    return isCallee(callee);
  }

  private static boolean isCallee(Node node) {
    return node.role() == Role.CALLEE && node.parent().is(Kind.CALL);
  }

  private static boolean isTestedForClass(Node use) {
    return use.parent().is(Kind.BINARY) && use.parent().text().equals("instanceof");
  }
}
